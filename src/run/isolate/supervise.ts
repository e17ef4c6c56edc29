// Checks one law, through as many processes as it ends. See search/supervisor.ts for the search's side of this.
import type { Counterexample, Finding } from '../../outcome.js';
import type { Checkpoint, Death } from '../../search/supervisor.js';
import { type CheckJob, type Fatality, type News, type Results, type Step, stepKey, tail } from '../protocol.js';
import type { Lane } from './pool.js';

/** Shrinking ends when it has spent this long on cases that each cost a process. */
const MOST_SHRINKING_MS = 15_000;
/** After that, only confirming, printing and generalizing are left to die in. More means that the search is not repeating itself. */
const MOST_LATE_DEATHS = 6;
const NOTHING_CHECKED = { cases: 0, discarded: 0, exhaustive: false, durationMs: 0 };

type Checked = Results['check'];

export async function supervise(lane: Lane, file: string, law: string, options: CheckJob['options']): Promise<Checked> {
  const started = performance.now();
  const inquest = new Inquest(options);
  for (;;) {
    const wasShared = lane.isUsed(file);
    const running = lane.run(file, { type: 'check', law, ...inquest.nextAttempt() }, (news) => inquest.hear(news));
    if (inquest.isShrinkingDeath) lane.keepSpare();
    const ending = await running;
    if (ending.type === 'refused') {
      return { finding: { ...NOTHING_CHECKED, status: 'error', message: ending.problem.message } };
    }
    if (ending.type === 'done' && !inquest.hasDeaths) return inquest.conclude(ending.result);
    const checked = ending.type === 'done' ? inquest.conclude(ending.result) : inquest.record(ending, wasShared);
    if (checked) return { ...checked, finding: { ...checked.finding, durationMs: performance.now() - started } };
  }
}

/** What is known of a law from one process to the next. */
class Inquest {
  hasDeaths = false;
  private readonly deaths: Required<Fatality>[] = [];
  /** A death on the first, unwatched attempt, which has yet to be seen again. */
  private suspected: Death | undefined;
  private announceFrom = 0;
  private announced: Step | undefined;
  private checkpoint: Checkpoint | undefined;
  private hasJustFound = false;
  private shrinkingEnds = Number.POSITIVE_INFINITY;
  private mostShrinks: number | undefined;
  private lateDeaths = 0;
  private readonly outputs = new Map<string, string>();
  private speaker = '';
  /** The step whose output goes with the counterexample. */
  private shown = '';

  constructor(private readonly options: CheckJob['options']) {}

  get isShrinkingDeath(): boolean {
    return this.checkpoint?.death !== undefined && this.mostShrinks === undefined;
  }

  nextAttempt(): Pick<CheckJob, 'options' | 'history'> {
    const { options, deaths, announceFrom, checkpoint, mostShrinks } = this;
    this.announced = undefined;
    this.speaker = '';
    this.hasJustFound = false;
    if (!this.hasDeaths) return { options };
    // A watched search is slower, and must not run out of time before it is back at the fatal step.
    const timeMs = options.timeMs && 3 * options.timeMs;
    return { options: { ...options, timeMs, resume: checkpoint, mostShrinks }, history: { deaths, announceFrom } };
  }

  hear(news: News): void {
    if (news.type === 'found') {
      this.checkpoint = news.checkpoint;
      this.hasJustFound = true;
      this.shrinkingEnds = performance.now() + MOST_SHRINKING_MS;
    } else if (news.type === 'step') {
      this.announced = news.step;
      if (news.step.phase === 'confirm') this.shown = stepKey(news.step);
    } else if (news.step?.phase === 'search' || news.step?.phase === 'confirm') {
      const key = stepKey(news.step);
      const earlier = key === this.speaker ? this.outputs.get(key) : '';
      if (this.speaker.startsWith('search') && this.speaker !== this.shown) this.outputs.delete(this.speaker);
      this.outputs.set(key, tail(earlier + news.text));
      this.speaker = key;
    }
  }

  /** Takes note of a death. Gives the verdict if another attempt would tell no more. */
  record({ death, step: told }: Fatality, wasShared: boolean): Checked | undefined {
    const wasWatched = this.hasDeaths;
    this.hasDeaths = true;
    // Only a timeout is sure of its step without being watched, and seeing it again would cost the whole wait.
    if (!wasWatched && death.kind !== 'timeout') {
      // Memory may have been filled by the laws that ran before.
      this.suspected = death.cause === 'memory' && wasShared ? undefined : death;
      this.announceFrom = this.announced?.phase === 'search' ? this.announced.index : 0;
      return undefined;
    }
    // A process that was ended from outside its code has told no step, so it died in the one that it last announced.
    const step = told ?? (death.kind === 'timeout' ? undefined : this.announced);
    // What an earlier case left behind went off after the fatal one was found. The next process skips the search.
    if (step?.phase === 'search' && this.hasJustFound) return undefined;
    if (!step || this.deaths.some((earlier) => stepKey(earlier.step) === stepKey(step))) return this.unpinned(death);
    this.deaths.push({ death, step });
    if (step.phase === 'search') {
      this.shown = stepKey(step);
      this.announceFrom = step.index;
    }
    if (step.phase === 'shrink' && this.mostShrinks === undefined) {
      if (performance.now() > this.shrinkingEnds) this.mostShrinks = step.index + 1;
      return undefined;
    }
    return ++this.lateDeaths > MOST_LATE_DEATHS ? this.unpinned(death) : undefined;
  }

  conclude(checked: Checked): Checked {
    const { finding } = checked;
    if (finding.counterexample) {
      const counterexample = { ...finding.counterexample, output: this.outputs.get(this.shown) };
      return { ...checked, finding: { ...finding, counterexample } };
    }
    const death = this.deaths[0]?.death ?? this.suspected;
    if (!death || finding.status === 'error') return checked;
    return { ...checked, finding: failure(finding, death, { nonDeterministic: true }) };
  }

  private unpinned(death: Death): Checked {
    const notes = [
      'It could not be tied to one case. Look at what the shapes run, and at what earlier cases leave behind.',
    ];
    const { progress, found } = this.checkpoint ?? {};
    return { finding: failure({ ...NOTHING_CHECKED, ...progress }, death, { notes }), found };
  }
}

function failure(progress: Omit<Finding, 'status'>, death: Death, more: Partial<Counterexample>): Finding {
  const { kind, message, thrownAt } = death;
  const counterexample = { kind, inputs: {}, message, thrownAt, notes: [], ...more };
  return { ...progress, status: 'failed', exhaustive: false, message: undefined, counterexample };
}
