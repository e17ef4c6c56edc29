// Putting the user's equality or order to values that are not yet a case.
import { Build, DISCARD } from '../../shape/build.js';
import type { Kind, Source } from '../../shape/kind.js';
import type { Recipe } from '../../shape/recipe.js';

export type Test = (a: unknown, b: unknown) => boolean;

/** A recipe, with its value once some test has needed that. */
export interface Candidate {
  readonly recipe: Recipe;
  built?: { readonly value: unknown };
}

export type Holds = (a: Candidate, b: Candidate) => boolean;

/** Thrown when a test throws or hangs, so that those two values become a case at once, which reports it. */
export class Trouble {
  constructor(readonly pair: readonly [Candidate, Candidate]) {}
}

/** A test of values as a test of candidates, run where a hang is watched for. */
export function probing(test: Test, kind: Kind, source: Source): Holds {
  const built = (one: Candidate): unknown => {
    one.built ??= { value: kind.build(one.recipe, new Build()) };
    return one.built.value;
  };
  return (a, b) => {
    let answer: boolean | undefined;
    source.probe(() => {
      try {
        answer = test(built(a), built(b));
      } catch (thrown) {
        if (thrown === DISCARD) answer = false;
      }
      return true;
    });
    if (answer === undefined) throw new Trouble([a, b]);
    return answer;
  };
}

/** How many small values are kept from case to case, and with how many of them a new one is compared. */
const KEPT = 300;
const COMPARED = 100;

/** Small values from earlier cases. Among so many, some are related in ways that no variation would think of. */
export class Pool {
  private readonly kept: Candidate[] = [];

  constructor(private readonly source: Source) {}

  /** What `test` gives for the first of some of the values for which it gives anything. */
  find<T>(test: (other: Candidate, index: number) => T | false): T | undefined {
    const { kept } = this;
    const start = this.source.below(kept.length);
    for (let step = 0; step < Math.min(kept.length, COMPARED); step++) {
      const index = (start + step) % kept.length;
      const found = test(kept[index], index);
      if (found) return found;
    }
    return undefined;
  }

  add(added: Candidate, place = this.source.below(this.kept.length + 1)): void {
    this.kept.splice(place, 0, added);
    if (this.kept.length > KEPT) this.kept.splice(this.source.below(KEPT), 1);
  }

  /**
   * Adds a value to a pool that is kept in order, which tests transitivity on every three at once: should one on either
   * side of its place disagree, that one, the neighbour between them and the new value are a counterexample.
   */
  addInOrder(added: Candidate, isAtMost: Holds): Candidate[] | undefined {
    const { kept } = this;
    let [place, end] = [0, kept.length];
    while (place < end) {
      const middle = (place + end) >> 1;
      if (isAtMost(kept[middle], added)) place = middle + 1;
      else end = middle;
    }
    const cycle = this.find((other, index) =>
      index < place
        ? !isAtMost(other, added) && [other, kept[place - 1], added]
        : !isAtMost(added, other) && [added, kept[place], other],
    );
    if (!cycle) this.add(added, place);
    return cycle;
  }
}
