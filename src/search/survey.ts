export { type Budget, CaseGenerator as Survey } from './generate/stages/generator.js';
