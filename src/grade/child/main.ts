// The process in which mutants run: the one that checks laws, with the jobs of grading added.
import { onCustomJob } from '../../run/child/main.js';
import type { GradeJob } from '../jobs.js';
import { compare } from './compare.js';
import { record } from './record.js';
import { ORIGINAL, runtime } from './runtime.js';
import { tryMutant } from './try.js';

onCustomJob(async (request, context) => {
  const job = request as GradeJob;
  try {
    if (job.type === 'record') return await record(job, context);
    return await (job.type === 'try' ? tryMutant(job, context) : compare(job, context));
  } finally {
    runtime.on = ORIGINAL;
    runtime.limitSteps();
  }
});
