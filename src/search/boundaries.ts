// Closes in on the points where the user's code turns from accepting to rejecting, in value and in length.
import { Build, DISCARD } from '../shape/build.js';
import { type Axis, clamp } from '../shape/kind.js';
import { ANY } from '../shape/kinds/anything.js';
import { partsOf, type Recipe, recipeKey } from '../shape/recipe.js';
import type { Site } from '../shape/sites.js';
import { type Place, placesIn } from './places.js';
import type { Trials } from './trials.js';

/** `broke` is worth running as a case; `too much` means that a longer value would only test the machine. */
type Answer = 'accepted' | 'rejected' | 'broke' | 'too much';

/** Steps by which accepted numbers may be spaced, as even numbers and multiples of five are. */
const STRIDES = [2n, 3n, 4n, 5n, 6n, 7n, 8n, 10n, 12n, 15n, 16n, 20n, 25n, 30n, 50n, 60n, 64n, 100n, 1000n, 1024n];
const PLACES_PER_ROLE = 4;
/** A bound that moves with the rest of the case, as the last day does with the month, is sought from more places. */
const PLACES_PER_MOVING_BOUND = 128;
/** Lengths are followed further than this only at the first place with each role, and only for the first few roles. */
const SHORT_STRETCH = 300n;
const LONG_STRETCHES = 5;
/** Once a value takes this long to build, one twice as long is not tried. */
const SLOW_MS = 100;

/** The cases on either side of each boundary that can be reached from the given ones, in at most `probes` builds. */
export function* boundaryCases(trials: Trials, from: readonly Recipe[], probes: number): Generator<Recipe> {
  const kind = trials.law.variables;
  const lastStep = trials.steps + probes;
  const given = new Set<string>();
  /** For each role, axis and direction: the positions at which the answer has turned. */
  const turns = new Map<string, Set<bigint>>();
  let longStretches = 0;
  for (const place of placesIn(kind, from, PLACES_PER_MOVING_BOUND)) {
    const isExtra = place.nth >= PLACES_PER_ROLE;
    if ((isExtra && place.site.kind.span) || isTypeParameter(place.site)) continue;
    const mayStretch = !place.site.kind.span || (place.nth === 0 && longStretches++ < LONG_STRETCHES);
    for (const [nth, axis] of place.site.kind.axes(place.site.recipe).entries()) {
      const max = mayStretch ? axis.max : clamp(axis.max, axis.min, axis.position + SHORT_STRETCH);
      for (const direction of [1n, -1n]) {
        if (trials.steps > lastStep) return;
        const key = `${place.role} ${nth} ${direction}`;
        const positions = turns.get(key) ?? new Set();
        if (isExtra && positions.size < 2) continue;
        const line = new Line(trials, place, { ...axis, max }, direction);
        for (const recipe of line.boundaries()) if (given.size < given.add(recipeKey(recipe)).size) yield recipe;
        if (line.lastAccepted !== undefined) turns.set(key, positions.add(line.lastAccepted));
      }
    }
  }
}

/** Code that takes anything at all has no bounds on what is inside it. */
function isTypeParameter({ kind, parent }: Site): boolean {
  return kind === ANY || (parent !== undefined && isTypeParameter(parent));
}

/** The cases at each distance from one case, along one axis in one direction. */
class Line {
  /** The position at the boundary, once that has been reached from inside. */
  lastAccepted: bigint | undefined;
  private readonly room: bigint;
  private readonly isLength: boolean;

  constructor(
    private readonly trials: Trials,
    private readonly place: Place,
    private readonly axis: Axis,
    private readonly direction: bigint,
  ) {
    this.isLength = place.site.kind.span !== undefined;
    this.room = direction > 0n ? axis.max - axis.position : axis.position - axis.min;
  }

  *boundaries(): Generator<Recipe> {
    if (this.room <= 0n) return;
    const home = this.ask(0n);
    const turn = this.firstTurn(home, 1n);
    if (turn === undefined) return;
    if (home === 'accepted') this.lastAccepted = this.axis.position + this.direction * (turn - 1n);
    yield* [this.at(turn - 1n), this.at(turn)];
    if (turn > 1n || home !== 'accepted') return;
    const stride = STRIDES.find((stride) => stride <= this.room && this.ask(stride) === home);
    const far = stride && this.firstTurn(home, stride);
    if (stride && far) yield* [this.at(far - stride), this.at(far - stride + 1n), this.at(far - 1n), this.at(far)];
  }

  /** A distance, in whole strides, at which the answer is not `home` although it was a stride earlier. */
  private firstTurn(home: Answer, stride: bigint): bigint | undefined {
    const last = this.room / stride;
    let near = 0n;
    let far = 1n;
    for (let answer = this.ask(stride); ; answer = this.ask(far * stride)) {
      if (answer === 'too much' || (answer === home && far === last)) return undefined;
      if (answer !== home) break;
      near = far;
      far = far * (this.isLength ? 2n : 4n);
      if (far > last) far = last;
    }
    while (far - near > 1n) {
      const middle = (near + far) / 2n;
      if (this.ask(middle * stride, false) === home) near = middle;
      else far = middle;
    }
    return far * stride;
  }

  private at(distance: bigint): Recipe {
    return this.place.with(this.axis.at(this.axis.position + this.direction * distance));
  }

  private ask(distance: bigint, isGrowing = true): Answer {
    const recipe = this.at(distance);
    const started = performance.now();
    const answer = this.trials.step() ? 'broke' : this.answerTo(recipe);
    const isSlow = isGrowing && this.isLength && distance > 0n && performance.now() - started > SLOW_MS;
    return isSlow && answer !== 'broke' ? 'too much' : answer;
  }

  private answerTo(recipe: Recipe): Answer {
    const build = new Build(undefined, undefined, true);
    try {
      this.trials.law.variables.build(partsOf(recipe), build);
      return build.rejections === 0 ? 'accepted' : 'rejected';
    } catch (thrown) {
      if (thrown === DISCARD) return 'rejected';
      return this.isLength && thrown instanceof RangeError ? 'too much' : 'broke';
    }
  }
}
