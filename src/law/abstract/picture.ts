import type { Guide } from '../../value/guide.js';
import { print } from '../../value/print.js';
import { Snapshot } from '../../value/snapshot.js';
import { copy } from '../../value/transform.js';
import { areSurelyEqual } from '../../value/twin.js';
import { copyTree, isSameData, NO_TREE } from './data.js';

/** A view, a value or some arguments as they were at one moment. */
export class Picture {
  /** A copy for models to read. There is none of a value that has no view. */
  readonly data: unknown;
  /** Sees inside the instances that a copy shares with the original. */
  private readonly snapshot: Snapshot | undefined;

  constructor(
    readonly seen: unknown,
    isCopied = true,
    readonly guide?: Guide,
  ) {
    const tree = isCopied ? copyTree(seen) : NO_TREE;
    this.data = tree !== NO_TREE ? tree : isCopied ? copy(seen) : undefined;
    this.snapshot = tree === NO_TREE ? new Snapshot(seen) : undefined;
  }

  was(): unknown {
    return this.snapshot ? this.snapshot.was() : this.data;
  }

  /** Whether what is seen now is beyond doubt what was seen then. */
  matches(now: unknown): boolean {
    const { snapshot } = this;
    return snapshot ? !snapshot.hasChanged() && areSurelyEqual(this.seen, now, undefined) : isSameData(this.data, now);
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
