// Checks the law of throughput.laws.ts without adtlaws, in a process of its own.
import fc from 'fast-check';
import { orderedWorkload } from './meter.js';

const { arbitrary, enlarged, bare, holds, cases } = orderedWorkload();

const chosen = { default: arbitrary, enlarged }[process.argv[2]];

if (chosen) {
  fc.assert(fc.property(chosen, holds), { numRuns: cases, seed: 0 });
} else {
  for (let done = 0; done < cases; done++) if (!holds(bare())) throw new Error('The law does not hold.');
}
