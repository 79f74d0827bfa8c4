export { generate, type Generated, type Recipe } from './generate.js';
export { FAMILIES, type Family } from './table.js';
