import { PHASES } from '../../search/supervisor.js';
import type { Step } from '../protocol.js';

const NO_PHASE = -1;

enum Slot {
  Serial,
  Limit,
  Phase,
  Index,
  Turns,
}

/** What the main thread is doing, in memory that the watchdog can read while that thread is stuck. */
export class StepTimer {
  private readonly slots: Float64Array;

  constructor(readonly memory = new SharedArrayBuffer(5 * Float64Array.BYTES_PER_ELEMENT)) {
    this.slots = new Float64Array(memory);
  }

  /** Restarts the clock. This runs twice for each case, so it reads no time and takes the phase as a number. */
  start(limit: number, phase = NO_PHASE, index = 0): void {
    const { slots } = this;
    slots[Slot.Serial]++;
    slots[Slot.Limit] = limit;
    slots[Slot.Phase] = phase;
    slots[Slot.Index] = index;
  }

  stop(): void {
    this.start(Number.POSITIVE_INFINITY);
  }

  countTurn(): void {
    this.slots[Slot.Turns]++;
  }

  /** Grows as long as the main thread's event loop is turning. */
  get turns(): number {
    return this.slots[Slot.Turns];
  }

  get serial(): number {
    return this.slots[Slot.Serial];
  }

  get limit(): number {
    return this.slots[Slot.Limit];
  }

  get step(): Step | undefined {
    const phase = this.slots[Slot.Phase];
    return phase === NO_PHASE ? undefined : { phase: PHASES[phase], index: this.slots[Slot.Index] };
  }
}
