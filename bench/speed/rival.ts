// Checks the law of throughput.laws.ts without adtlaws, in a process of its own.
import fc from 'fast-check';
import { orderedWorkload } from './meter.js';

const { arbitrary, bare, holds, cases } = orderedWorkload();

if (process.argv[2] === 'fast-check') {
  fc.assert(fc.property(arbitrary, holds), { numRuns: cases, seed: 0 });
} else {
  for (let done = 0; done < cases; done++) if (!holds(bare())) throw new Error('The law does not hold.');
}
