import { DIMENSIONS } from './dimensions.js';

const dimension = DIMENSIONS.find(({ name }) => name === process.env.DIMENSION);
if (!dimension) throw new Error('This file is run by: npm run bench -- growth memory');

export const suites = dimension.suites(Number(process.env.AMOUNT));
