export { correctionsIn, type Correction } from './corrections.js';
