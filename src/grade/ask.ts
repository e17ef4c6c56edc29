import type { Ending } from '../run/isolate/child.js';
import type { Lane } from '../run/isolate/pool.js';
import type { News } from '../run/protocol.js';
import type { GradeJob, GradeResults } from './jobs.js';

/** Has a lane do one job of grading. A crash counts only in a process of its own, as an earlier mutant may have caused it. */
export async function ask<Job extends GradeJob>(
  lane: Lane,
  path: string,
  job: Job,
  onNews?: (news: News) => void,
): Promise<Ending<GradeResults[Job['type']]>> {
  const wasShared = lane.isUsed(path);
  const ending = await lane.run(path, { type: 'custom', request: job }, onNews);
  const isInDoubt = wasShared && ending.type === 'died' && ending.death.kind === 'crash';
  return isInDoubt ? ask(lane, path, job, onNews) : (ending as Ending<GradeResults[Job['type']]>);
}
