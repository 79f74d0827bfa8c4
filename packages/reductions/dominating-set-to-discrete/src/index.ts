export { dominatingSetToDiscrete } from './colored.js';
export { dominatingSetToDiscreteUncolored } from './uncolored.js';
