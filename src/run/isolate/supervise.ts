// Checks one law, through as many processes as it ends. See search/supervisor.ts for the search's side of this.
import { type Counterexample, type Finding, NO_PROGRESS, type Progress } from '../../outcome.js';
import { type Checkpoint, type Death, isExhausted } from '../../search/supervisor.js';
import { type CheckJob, type Fatality, type News, type Results, type Step, stepKey, tail } from '../protocol.js';
import type { Lane } from './pool.js';

/** A round that dies this often is not repeating itself. Shrinking, which is meant to die, ends itself sooner. */
const MOST_DEATHS = { shrinking: 100, otherwise: 12 };
const UNPINNED =
  'It could not be tied to one case. Look at what the shapes run, and at what earlier cases leave behind.';

type Checked = Results['check'];

export async function supervise(lane: Lane, file: string, law: string, options: CheckJob['options']): Promise<Checked> {
  const started = performance.now();
  const attempts = new Attempts(options);
  for (let isFirst = true; ; isFirst = false) {
    const wasShared = lane.isUsed(file);
    const running = lane.run(file, { type: 'check', law, ...attempts.next() }, (news) => attempts.hear(news));
    if (!isFirst) lane.keepSpare();
    const ending = await running;
    if (ending.type === 'died' && ending.isRetired) continue;
    if (ending.type === 'refused') {
      return { finding: { ...NO_PROGRESS, durationMs: 0, status: 'error', message: ending.problem.message } };
    }
    const checked = ending.type === 'done' ? attempts.conclude(ending.result) : attempts.record(ending, wasShared);
    if (checked && isFirst) return checked;
    if (checked) return { ...checked, finding: { ...checked.finding, durationMs: performance.now() - started } };
  }
}

/** What is known of a law from one process to the next. */
class Attempts {
  private hasDeaths = false;
  private checkpoint: Checkpoint;
  /** The deaths of the present round. */
  private deaths: Required<Fatality>[] = [];
  /** A death that the search has not taken up as a failure. If it never does, the law fails all the same. */
  private unexplained: Death | undefined;
  private announceFrom = 0;
  private announced: Step | undefined;
  private hasJustBegun = false;
  /** The step that printed last, and what it printed. */
  private output = { key: '', text: '' };

  constructor(private readonly options: CheckJob['options']) {
    this.checkpoint = { done: options.resume ?? [] };
  }

  next(): Pick<CheckJob, 'options' | 'history'> {
    const { deaths, announceFrom } = this;
    const options = { ...this.options, resume: this.checkpoint.done };
    this.announced = undefined;
    this.hasJustBegun = false;
    this.output = { key: '', text: '' };
    if (!this.hasDeaths) return { options };
    // A watched search is slower, and must not run out of time before it is back at the fatal step.
    return { options: { ...options, timeMs: options.timeMs && 3 * options.timeMs }, history: { deaths, announceFrom } };
  }

  hear(news: News): void {
    if (news.type === 'step') this.announced = news.step;
    else if (news.type === 'round') this.enter(news.checkpoint);
    else if (news.step) {
      const key = stepKey(news.step);
      this.output = { key, text: tail((key === this.output.key ? this.output.text : '') + news.text) };
    }
  }

  private enter(checkpoint: Checkpoint): void {
    if (checkpoint.done.length > this.checkpoint.done.length) {
      [this.deaths, this.announceFrom, this.announced, this.hasJustBegun] = [[], 0, undefined, true];
      this.output = { key: '', text: '' };
    }
    if (checkpoint.failing?.death) this.unexplained = undefined;
    this.checkpoint = checkpoint;
  }

  /** Takes note of a death. Gives the verdict if another attempt would tell no more. */
  record({ death, step: told }: Fatality, wasShared: boolean): Checked | undefined {
    const wasWatched = this.hasDeaths;
    const isSearching = this.checkpoint.failing === undefined;
    this.hasDeaths = true;
    // Only a timeout is sure of its step without being watched, and seeing it again would cost the whole wait.
    if (!wasWatched && death.kind !== 'timeout') {
      // Memory may have been filled by the laws that ran before.
      if (isSearching && !(death.cause === 'memory' && wasShared)) this.unexplained = death;
      this.announceFrom = this.announced?.phase === 'search' ? this.announced.index : 0;
      return undefined;
    }
    // A process that was ended from outside its code has told no step, so it died in the one that it last announced.
    const step = told ?? (death.kind === 'timeout' ? undefined : this.announced);
    // What a case of the round before left behind has gone off. The next process skips that round.
    if (step?.phase === 'search' && this.hasJustBegun && this.checkpoint.failing?.death) return undefined;
    if (!step || this.deaths.some((earlier) => stepKey(earlier.step) === stepKey(step))) return this.unpinned(death);
    const output = this.output.key === stepKey(step) ? this.output.text : undefined;
    this.deaths.push({ death: { ...death, output }, step });
    if (step.phase === 'search') this.announceFrom = step.index;
    if (step.phase === 'grow' && isExhausted(death)) this.unexplained = undefined;
    else if (isSearching) this.unexplained ??= death;
    const { length } = this.deaths.filter((one) => one.step.phase === step.phase);
    return length > MOST_DEATHS[step.phase === 'shrink' ? 'shrinking' : 'otherwise'] ? this.unpinned(death) : undefined;
  }

  conclude(checked: Checked): Checked {
    const { finding } = checked;
    if (!this.unexplained || finding.counterexample || finding.status === 'error') return checked;
    return { ...checked, finding: failure(finding, this.unexplained, { nonDeterministic: true }) };
  }

  private unpinned(death: Death): Checked {
    const { failing, settled } = this.checkpoint;
    if (settled) return { finding: { ...settled, durationMs: 0 } };
    return { finding: failure(failing?.progress ?? NO_PROGRESS, death, { notes: [UNPINNED], case: failing?.found }) };
  }
}

function failure(progress: Progress, death: Death, more: Partial<Counterexample>): Finding {
  const { kind, message, thrownAt } = death;
  const counterexample = { kind, inputs: {}, message, thrownAt, notes: [], ...more };
  const cleared = { exhaustive: false, message: undefined, warnings: undefined };
  return { durationMs: 0, ...progress, ...cleared, status: 'failed', counterexample };
}
