export { blank, Writer as Pen } from './writer.js';
