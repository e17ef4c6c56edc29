import { law } from 'adtlaws';
import { orderedWorkload } from './meter.js';

const { name, shape, holds, cases } = orderedWorkload();

export const measured = law(name, { value: shape }, ({ value }) => holds(value), { cases });
