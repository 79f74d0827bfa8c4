export {
  automorphismGroup,
  canonicalForm,
  cellStabilizer,
  findIsomorphism,
  type AutomorphismGroup,
  type AutomorphismOptions,
  type CanonicalForm,
} from './automorphisms.js';
export { componentClasses, type ComponentClass, type Symmetry } from './symmetry.js';
