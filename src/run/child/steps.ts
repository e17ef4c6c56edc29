import { AsyncLocalStorage } from 'node:async_hooks';
import { DEFAULTS } from '../../limits.js';
import { type Checkpoint, type Death, type Phase, type Supervisor, shrinkTimeout } from '../../search/supervisor.js';
import { type History, type Step, stepKey } from '../protocol.js';
import { send } from './channel.js';
import { Dial } from './dial.js';
import { Leftovers, turn } from './leftovers.js';
import { flushOutput } from './output.js';

/** A search of synchronous cases lets the event loop turn this often, and tells the parent how far it is. */
const STEPS_PER_TURN = 4096;
/** Phases that only add to a report. Each is dropped once it has cost a process. */
const EXTRAS: readonly Phase[] = ['generalize', 'converse'];

/** Causes of death that may show only after the case that set them off has returned. */
export function isStray({ cause }: Death): boolean {
  return cause === 'rejection' || cause === 'uncaught' || cause === 'late exit';
}

/**
 * Keeps track of one search. The first attempt at a law is made as cheaply as can be. After a death there is a
 * `history`, and then each step is announced and marks all that it starts, so that the next death can be pinned on it.
 */
export class Steps implements Supervisor {
  readonly leftovers = new Leftovers();
  /** The time for our own work between cases, which may also call the user's `flatMap` and arbitraries. */
  private readonly limitBetween: number;
  private readonly deaths: ReadonlyMap<string, Death>;
  private readonly origin = new AsyncLocalStorage<Step>();
  private checkpoint: Checkpoint | undefined;
  private phase: Phase | undefined;
  private phaseNumber = 0;
  private limit = 0;
  /** While a hang is shrunk, steps that no earlier process has got through have only a short time. */
  private hurriedAfter = Number.POSITIVE_INFINITY;
  private sinceTurn = 0;

  constructor(
    private readonly dial: Dial,
    private readonly timeout: number,
    private readonly history: History | undefined,
    resume: Checkpoint | undefined,
  ) {
    this.limitBetween = 3 * Math.max(timeout, DEFAULTS.timeout);
    this.deaths = new Map(history?.deaths.map(({ step, death }) => [stepKey(step), death]));
    this.checkpoint = resume;
    dial.start(this.limitBetween);
  }

  step(phase: Phase, index: number): Death | undefined {
    if (phase !== this.phase) this.enter(phase);
    const limit = index > this.hurriedAfter ? shrinkTimeout(this.timeout) : this.limit;
    this.dial.start(limit, this.phaseNumber, index);
    const isAnnounced = this.history
      ? phase !== 'search' || index >= this.history.announceFrom
      : phase === 'confirm' || index % STEPS_PER_TURN === STEPS_PER_TURN - 1;
    if (isAnnounced) send({ type: 'step', step: { phase, index } });
    if (!this.history) return undefined;
    this.origin.enterWith({ phase, index });
    return this.deaths.get(stepKey({ phase, index }));
  }

  settle(): Promise<void> | undefined {
    flushOutput();
    this.dial.start(this.limitBetween);
    const death = this.checkpoint?.death;
    if (death && isStray(death)) return this.leftovers.drain();
    if (++this.sinceTurn < STEPS_PER_TURN) return undefined;
    this.sinceTurn = 0;
    return turn();
  }

  found(checkpoint: Checkpoint): void {
    this.checkpoint = checkpoint;
    send({ type: 'found', checkpoint });
  }

  /** The step that started the code now running, where that is known. */
  get culprit(): Step | undefined {
    return this.origin.getStore() ?? this.dial.step;
  }

  /** Once the law has failed in another way, a stray error adds nothing. */
  get ignoresStrays(): boolean {
    return this.checkpoint !== undefined && !(this.checkpoint.death && isStray(this.checkpoint.death));
  }

  async finish(): Promise<void> {
    this.dial.start(this.limitBetween);
    await (this.checkpoint ? turn() : this.leftovers.drain());
    this.origin.disable();
  }

  private enter(phase: Phase): void {
    if (EXTRAS.includes(phase) && this.history?.deaths.some(({ step }) => step.phase === phase)) {
      throw new Error(`The ${phase} phase is dropped.`);
    }
    this.phase = phase;
    this.phaseNumber = Dial.numberOf(phase);
    const isShrinkingHang = phase === 'shrink' && this.checkpoint?.death?.kind === 'timeout';
    const lastFatal = this.history?.deaths.findLast(({ step }) => step.phase === phase)?.step.index ?? -1;
    this.hurriedAfter = isShrinkingHang ? lastFatal : Number.POSITIVE_INFINITY;
    this.limit = phase === 'explain' ? Math.max(this.timeout, DEFAULTS.timeout) : this.timeout;
  }
}
