import { AsyncLocalStorage } from 'node:async_hooks';
import { DEFAULTS } from '../../limits.js';
import {
  type Checkpoint,
  type Death,
  isExhausted,
  PHASES,
  type Phase,
  type Supervisor,
} from '../../search/supervisor.js';
import type { History, Step } from '../protocol.js';
import { send, vanish } from './channel.js';
import { Leftovers, turn } from './leftovers.js';
import { flushOutput, printedInStep } from './output.js';
import type { StepTimer } from './step-timer.js';

/** A search of synchronous cases lets the event loop turn this often, and tells the parent how far it is. */
const STEPS_PER_TURN = 4096;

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
  /** Whether the user's code has been stopped halfway. */
  isTainted = false;
  /** The time for our own work between cases, which may also call the user's `flatMap` and arbitraries. */
  private readonly limitBetween: number;
  private readonly origin = new AsyncLocalStorage<Step>();
  /** Those of the round that this process began with. */
  private deaths: History['deaths'];
  private hasBegun = false;
  private failing: Checkpoint['failing'];
  private readonly counts = PHASES.map(() => 0);
  private phase: Phase = PHASES[0];
  private phaseNumber = 0;
  private lastPrinted: string | undefined;
  private sinceTurn = 0;
  private overrun: Death | undefined;

  constructor(
    private readonly timer: StepTimer,
    private readonly timeout: number,
    private readonly history?: History,
  ) {
    this.limitBetween = 3 * Math.max(timeout, DEFAULTS.timeout);
    this.deaths = history?.deaths ?? [];
    timer.start(this.limitBetween);
  }

  begin(checkpoint: Checkpoint): void {
    this.failing = checkpoint.failing;
    this.counts.fill(0);
    this.overrun = undefined;
    if (this.hasBegun) this.deaths = [];
    this.hasBegun = true;
    if (checkpoint.done.length > 0) send({ type: 'round', checkpoint });
    if (!this.isTainted) return;
    send({ type: 'retired' });
    vanish();
  }

  step(phase: Phase, limit: number): Death | undefined {
    if (phase !== this.phase) [this.phase, this.phaseNumber] = [phase, PHASES.indexOf(phase)];
    const index = this.counts[this.phaseNumber]++;
    const time = phase === 'explain' ? Math.max(limit, DEFAULTS.timeout) : limit;
    if (!this.history) {
      this.timer.start(time, this.phaseNumber, index);
      if (index % STEPS_PER_TURN === STEPS_PER_TURN - 1) send({ type: 'step', step: { phase, index } });
      return undefined;
    }
    const deaths = this.deaths.filter(({ step }) => step.phase === phase);
    // A step that an earlier process got through in a short time must not run out of it now.
    const isRepeated = deaths.some(({ step }) => step.index > index);
    this.timer.start(isRepeated ? Math.max(time, this.timeout) : time, this.phaseNumber, index);
    if (phase !== 'search' || index >= this.history.announceFrom) send({ type: 'step', step: { phase, index } });
    this.origin.enterWith({ phase, index });
    const death = deaths.find(({ step }) => step.index === index)?.death;
    if (phase !== 'grow') return death;
    // Once a large value has used up the time or the memory, no more are tried.
    if (death && isExhausted(death)) this.overrun = death;
    return this.overrun ?? death;
  }

  renumber(phase: Phase, index: number): void {
    this.counts[PHASES.indexOf(phase)] = index;
  }

  settle(): Promise<void> | undefined {
    flushOutput();
    this.lastPrinted = printedInStep(this.timer);
    this.timer.start(this.limitBetween);
    const death = this.failing?.death;
    if (death && isStray(death)) return this.leftovers.drain();
    if (++this.sinceTurn < STEPS_PER_TURN) return undefined;
    this.sinceTurn = 0;
    return turn();
  }

  drain(): Promise<void> {
    this.timer.start(this.limitBetween);
    return this.leftovers.drain();
  }

  taint(): void {
    this.isTainted = true;
  }

  printed(): string | undefined {
    return this.lastPrinted;
  }

  /** The step that started the code now running, where that is known. */
  get culprit(): Step | undefined {
    return this.origin.getStore() ?? this.timer.step;
  }

  /** Once the law has failed in another way, a stray error adds nothing. */
  get ignoresStrays(): boolean {
    return this.failing !== undefined && !(this.failing.death && isStray(this.failing.death));
  }

  async finish(): Promise<void> {
    this.timer.start(this.limitBetween);
    if (this.hasBegun) await turn();
    this.origin.disable();
  }
}
