import type { Guide } from '../../value/guide.js';
import { isObject } from '../../value/inspect.js';
import { print } from '../../value/print.js';
import { Snapshot } from '../../value/snapshot.js';
import { copy } from '../../value/transform.js';
import { areSurelyEqual } from '../../value/twin.js';

/** A view, a value or some arguments as they were at one moment. */
export class Picture {
  /** A copy for models to read. There is none of a value that has no view. */
  readonly data: unknown;
  /** Sees what a copy cannot: changes inside instances, and in the order of keys. */
  private readonly snapshot: Snapshot | undefined;

  constructor(
    readonly seen: unknown,
    isCopied = true,
    readonly guide?: Guide,
  ) {
    const isFlat = !isObject(seen) || (Array.isArray(seen) && !seen.some(isObject));
    this.data = isCopied || isFlat ? copy(seen) : undefined;
    this.snapshot = isFlat ? undefined : new Snapshot(seen);
  }

  was(): unknown {
    return this.snapshot ? this.snapshot.was() : this.data;
  }

  /** Whether what is seen now is beyond doubt what was seen then. */
  matches(now: unknown): boolean {
    const { snapshot } = this;
    return !snapshot?.hasChanged() && areSurelyEqual(snapshot ? this.seen : this.data, now, undefined);
  }

  /** Whether it is beyond doubt not. A cache that has been filled since is no difference. */
  differsFrom(now: unknown): boolean {
    const { guide } = this;
    if (this.matches(now)) return false;
    const was = this.was();
    const isOrdered = now instanceof Map || now instanceof Set;
    return (isOrdered || !areSurelyEqual(was, now, guide)) && print(was, guide) !== print(now, guide);
  }
}
