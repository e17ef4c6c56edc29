import { types } from 'node:util';
import { Mistake, sortOf } from '../mistake.js';
import { classOf, isDate, isError, isMap, isSet } from './class.js';
import type { Difference, Step } from './difference.js';
import { type Callable, type Calls, type Guide, KEY, keepOpened, Term, VALUE } from './guide.js';
import { hash } from './hash.js';
import {
  builtInState,
  className,
  equalsMethod,
  hidesState,
  isObject,
  isPlain,
  isThenable,
  type Properties,
  visibleKeys,
} from './inspect.js';
import { copy } from './transform.js';

/**
 * - `usual`: 0 equals -0, a Buffer equals a Uint8Array, and an object needs no prototype.
 * - `restored`: the left is meant to be the right, back again. A Buffer may stand for a Uint8Array, but must stay one.
 * - `exact`: none of those, and a function only equals itself. No lawful equality tells such values apart.
 */
export type Strictness = 'usual' | 'restored' | 'exact';

/** Two values look alike, but have state that cannot be seen. */
export class Incomparable extends Mistake {
  constructor(
    readonly className: string,
    advice = 'Say how with shape.withEquals((a, b) => …), and give that shape to equal() or to the suite.',
  ) {
    super(`Cannot tell whether two ${className} values are equal: their state is not visible from outside. ${advice}`);
  }
}

type Outcome = Difference | undefined;

/** Where two values first differ, or `undefined` if they are equal. A promise only if the user's code gave one. */
export function difference(
  left: unknown,
  right: unknown,
  guide?: Guide,
  strictness: Strictness = 'usual',
): Outcome | Promise<Outcome> {
  if (left === right && strictness !== 'exact') return undefined;
  return new Comparison(strictness).find(left, right, guide);
}

/** Equality, for places that cannot wait for an answer. */
export function areEqual(left: unknown, right: unknown, guide?: Guide, strictness: Strictness = 'usual'): boolean {
  return (left === right && strictness !== 'exact') || new Comparison(strictness).decide(left, right, guide);
}

/** Parts deeper than this are put off until the stack has unwound, so depth has no limit. */
const DEEPEST = 300;
/** Most comparisons are over before this many pairs, or before any is put off, and so never pay for remembering them. */
const PAIRS_BEFORE_WATCHING_FOR_CYCLES = 20_000;
/** How many questions a function is asked, by how many calls it took to reach it. The last goes for all further ones. */
const QUESTIONS = [Infinity, 5, 2, 1];
/** Functions may give functions for ever, as those of an endless stream do. */
const MOST_CALLS = 5000;

/** The way to the place where a piece of work starts. */
interface Trail {
  readonly before: Trail | undefined;
  readonly steps: readonly Step[];
  readonly calls: number;
}

const NONE: readonly unknown[] = [];

type Collection = Map<unknown, unknown> | Set<unknown>;

class Comparison {
  /** The steps since `trail`, by depth. */
  private readonly steps: Step[] = [];
  private found: Outcome = undefined;
  private later: { trail: Trail; work: () => boolean }[] | undefined = undefined;
  private awaited: Promise<Outcome>[] | undefined = undefined;
  private pairs = 0;
  private calls = 0;
  /** The class of two instances that look alike but hide their state. It only matters if nothing else differs. */
  private undecidable: string | undefined = undefined;
  private assumed: Map<unknown, Set<unknown>> | undefined = undefined;

  /** A nested comparison tries one Map key against another, which may fail without failing the `outer` one. */
  constructor(
    private readonly strictness: Strictness,
    private trail?: Trail,
    private readonly outer?: Comparison,
  ) {}

  find(left: unknown, right: unknown, guide: Guide | undefined): Outcome | Promise<Outcome> {
    let isEqual = this.areIdentical(left, right) || this.compare(left, right, guide, 0);
    for (let index = 0; isEqual && this.later && index < this.later.length; index++) {
      this.trail = this.later[index].trail;
      isEqual = this.later[index].work();
    }
    if (this.awaited) return Promise.all(this.awaited).then((late) => this.conclude(this.found ?? late.find(Boolean)));
    return this.conclude(this.found);
  }

  decide(left: unknown, right: unknown, guide: Guide | undefined): boolean {
    const found = this.find(left, right, guide);
    if (!(found instanceof Promise)) return found === undefined;
    found.catch(() => {});
    throw new Mistake(
      'An async withEquals or match cannot be used here: keys, members and fields are compared at once.',
    );
  }

  private conclude(found: Outcome): Outcome {
    if (found || this.undecidable === undefined) return found;
    throw new Incomparable(this.undecidable);
  }

  private areIdentical(left: unknown, right: unknown): boolean {
    return left === right && (left !== 0 || this.strictness !== 'exact' || Object.is(left, right));
  }

  private compareAt(step: Step, left: unknown, right: unknown, guide: Guide | undefined, depth: number): boolean {
    if (this.areIdentical(left, right)) return true;
    this.steps[depth] = step;
    return this.compare(left, right, guide, depth + 1);
  }

  private compare(left: unknown, right: unknown, outer: Guide | undefined, depth: number): boolean {
    if (depth > DEEPEST) return this.compareLater(left, right, outer, depth);
    let guide = outer;
    while (guide?.pick && !guide.equals) {
      const picked = guide.pick(left);
      guide = picked === guide.pick(right) ? picked : undefined;
    }
    if (this.agree(left, right, guide, depth)) return true;
    this.found ??= { left, right, guide, path: pathOf(this.trailTo(depth)) };
    return false;
  }

  private compareLater(left: unknown, right: unknown, guide: Guide | undefined, depth: number): true {
    return this.putOff(this.trailTo(depth), () => this.compare(left, right, guide, 0));
  }

  private putOff(trail: Trail, work: () => boolean): true {
    this.later ??= [];
    this.later.push({ trail, work });
    return true;
  }

  private trailTo(depth: number): Trail {
    return { before: this.trail, steps: this.steps.slice(0, depth), calls: this.trail?.calls ?? 0 };
  }

  /** A pair met again is part of a cycle, or shared: if it differs, its first visit finds that. */
  private isAssumed(left: unknown, right: unknown): boolean {
    if (!this.outer && !this.later && ++this.pairs < PAIRS_BEFORE_WATCHING_FOR_CYCLES) return false;
    if (!isObject(left) && typeof left !== 'function') return false;
    for (let scope: Comparison | undefined = this; scope; scope = scope.outer) {
      if (scope.assumed?.get(left)?.has(right)) return true;
    }
    this.assumed ??= new Map();
    this.assumed.set(left, (this.assumed.get(left) ?? new Set()).add(right));
    return false;
  }

  private agree(left: unknown, right: unknown, guide: Guide | undefined, depth: number): boolean {
    if (guide?.equals) {
      return this.accept(guide.equals(left, right), 'The function given to withEquals', { left, right, guide }, depth);
    }
    if (this.isAssumed(left, right)) return true;
    if (guide?.open) {
      const one = guide.open(left);
      const other = guide.open(right);
      if (one instanceof Term && other instanceof Term) return this.agreeAsTerms(one, other, depth);
      return this.agreeOnceOpen([left, right], [one, other], depth);
    }
    if (guide?.calls && isCallable(left) && isCallable(right) && this.strictness !== 'exact') {
      return this.agreeAsFunctions(left, right, guide.calls, depth);
    }
    if (!isObject(left) || !isObject(right)) return Object.is(left, right);
    if (left instanceof Term) return right instanceof Term && this.agreeAsTerms(left, right, depth);
    return this.agreeAsObjects(left, right, guide, depth);
  }

  private agreeAsObjects(left: Properties, right: Properties, guide: Guide | undefined, depth: number): boolean {
    const { identity, layout } = classOf(left);
    const alike = identity === classOf(right).identity && this.mayStandFor(left, right);
    if (identity === 'Array' && Array.isArray(left)) {
      return alike && Array.isArray(right) && this.agreeInOrder(left, right, guide, depth);
    }
    const ask = equalsMethod(left);
    if (ask && (alike || (equalsMethod(right) && areRelated(left, right)))) {
      return this.accept(ask(right), `The equals method of ${className(left)}`, { left, right, guide }, depth);
    }
    if (!alike) return false;
    return layout === 'plain'
      ? this.agreeByKey(left, right, guide, depth)
      : this.agreeAsInstances(left, right, guide, depth);
  }

  private mayStandFor(left: object, right: object): boolean {
    if (this.strictness === 'exact') return Object.getPrototypeOf(left) === Object.getPrototypeOf(right);
    return this.strictness === 'usual' || !(right instanceof Buffer) || left instanceof Buffer;
  }

  private accept(answer: unknown, asked: string, pair: Omit<Difference, 'path'>, depth: number): boolean {
    if (!isThenable(answer)) return verdictOf(answer, asked);
    const found = { ...pair, path: pathOf(this.trailTo(depth)) };
    return this.waitFor(Promise.resolve(answer).then((late) => (verdictOf(late, asked) ? undefined : found)));
  }

  private waitFor(outcome: Promise<Outcome>): true {
    // It goes unread if the rest of the comparison throws.
    outcome.catch(() => {});
    this.awaited ??= [];
    this.awaited.push(outcome);
    return true;
  }

  private agreeOnceOpen(values: readonly unknown[], opening: readonly (Term | Promise<Term>)[], depth: number): true {
    const rest = new Comparison(this.strictness, this.trailTo(depth));
    const terms = opening.map(async (term, side) => keepOpened(values[side], await term));
    return this.waitFor(Promise.all(terms).then(([left, right]) => rest.find(left, right, undefined)));
  }

  private agreeAsTerms(left: Term, right: Term, depth: number): boolean {
    return left.name === right.name && this.agreeInOrder(left.fields, right.fields, left.guide, depth);
  }

  private agreeInOrder(
    left: ArrayLike<unknown>,
    right: ArrayLike<unknown>,
    guide: Guide | undefined,
    depth: number,
  ): boolean {
    if (left.length !== right.length) return false;
    const part = guide?.part;
    for (let index = 0; index < left.length; index++) {
      if (this.areIdentical(left[index], right[index])) continue;
      this.steps[depth] = index;
      if (!this.compare(left[index], right[index], part?.(index), depth + 1)) return false;
    }
    return true;
  }

  private agreeByKey(left: Properties, right: Properties, guide: Guide | undefined, depth: number): boolean {
    const keys = presentKeys(left, guide);
    const others = presentKeys(right, guide);
    if (keys.length !== others.length) return false;
    for (let index = 0; index < keys.length; index++) {
      if (keys[index] !== others[index] && !Object.hasOwn(right, keys[index])) return false;
    }
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      if (!this.compareAt(key, left[key], right[key], guide?.part?.(key), depth)) return false;
    }
    return true;
  }

  private agreeAsInstances(left: Properties, right: Properties, guide: Guide | undefined, depth: number): boolean {
    if (Array.isArray(left)) return left.length === right.length && this.agreeByKey(left, right, guide, depth);
    if (isCollection(left) && isCollection(right)) {
      return this.agreeAsCollections(left, right, guide, depth) && this.agreeByKey(left, right, guide, depth);
    }
    if (isDate(left) && isDate(right)) return Object.is(left.getTime(), right.getTime());
    if (ArrayBuffer.isView(left) && types.isTypedArray(left) && types.isTypedArray(right)) {
      return this.agreeInOrder(left, right, undefined, depth);
    }
    const state = builtInState(left);
    if (state) return areEqual(state, builtInState(right));
    if (isError(left) && left.message !== right.message) return false;
    if (hidesState(left)) this.undecidable ??= className(left);
    if (classOf(left).layout === 'promise') return true;
    const unlisted = isError(left) ? ['cause', 'errors'] : [];
    return (
      this.agreeByKey(left, right, guide, depth) &&
      unlisted.every((key) => this.compareAt(key, left[key], right[key], undefined, depth))
    );
  }

  private agreeAsCollections(left: Collection, right: Collection, guide: Guide | undefined, depth: number): boolean {
    if (left.size !== right.size) return false;
    const keyGuide = guide?.part?.(KEY);
    const valueGuide = guide?.part?.(VALUE);
    const hasValues = isMap(left);
    const entry = (from: Collection, key: unknown): unknown => (hasValues && isMap(from) ? from.get(key) : undefined);
    const agreeUnder = (key: unknown, other: unknown): boolean =>
      this.compareAt(VALUE, entry(left, key), entry(right, other), valueGuide, depth);

    const ours: unknown[] = [];
    const theirs: unknown[] = [];
    const keys = [...left.keys()];
    const others = [...right.keys()];
    const values = hasValues ? [...left.values()] : NONE;
    const otherValues = hasValues ? [...right.values()] : NONE;
    // Equal collections mostly have one order, and then need no looking up or hashing.
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      const other = others[index];
      if (keyGuide || isObject(key)) {
        const isSameKey = key === other || (!keyGuide && areSameRow(key, other));
        if (isSameKey && (!hasValues || values[index] === otherValues[index]) && this.strictness !== 'exact') continue;
        ours.push(key);
      } else if (key === other) {
        if (hasValues && !this.compareAt(VALUE, values[index], otherValues[index], valueGuide, depth)) return false;
      } else if (!right.has(key) || !agreeUnder(key, key)) return false;
      if (keyGuide || isObject(other)) theirs.push(other);
    }
    if (ours.length === 0) return true;

    const hashOf = (key: unknown): number => (ours.length === 1 ? 0 : hash(key, keyGuide));
    const unmatched = new Map<number, unknown[]>();
    for (const key of theirs) {
      const code = hashOf(key);
      unmatched.get(code)?.push(key) ?? unmatched.set(code, [key]);
    }
    return ours.every((key) => {
      const candidates = unmatched.get(hashOf(key)) ?? [];
      if (candidates.length === 1) {
        // Nothing else could match, so this is no trial, and nested Sets cost no stack either.
        const only = candidates.pop();
        return this.compareAt(KEY, key, only, keyGuide, depth) && agreeUnder(key, only);
      }
      const trial = (): Comparison => new Comparison(this.strictness, undefined, this);
      const index = candidates.findIndex(
        (other) =>
          trial().decide(key, other, keyGuide) && trial().decide(entry(left, key), entry(right, other), valueGuide),
      );
      return index >= 0 && candidates.splice(index, 1).length > 0;
    });
  }

  /** The questions are put off, so that all the functions of a value are asked before any that they give. */
  private agreeAsFunctions(left: Callable, right: Callable, { questions, result }: Calls, depth: number): true {
    const trail = this.trailTo(depth);
    const all = questions(left, right);
    const count = Math.min(all.length, QUESTIONS[Math.min(trail.calls, QUESTIONS.length - 1)]);
    if (trail.calls > 0 && this.calls > MOST_CALLS) return true;
    // Functions that are asked only a few questions take turns at them.
    const first = count < all.length ? this.calls : 0;
    this.calls += count;
    return this.putOff({ ...trail, calls: trail.calls + 1 }, () => {
      let isAnswered = trail.calls > 0;
      for (let index = 0; index < count; index++) {
        const args = all[(first + index) % all.length];
        const [one, other] = [answerOf(left, args), answerOf(right, args)];
        if (one instanceof Thrown && other instanceof Thrown) continue;
        isAnswered = true;
        const guide = one instanceof Thrown || other instanceof Thrown ? undefined : result;
        if (!this.compareAt(args, one, other, guide, 0)) return false;
      }
      if (isAnswered) return true;
      throw new Mistake(
        'Two functions threw on every argument tried. Say what they take: t.fn(result, { args: […] }).',
      );
    });
  }
}

class Thrown extends Term {}

function answerOf(fn: Callable, args: readonly unknown[]): unknown {
  try {
    return fn(...args.map(copy));
  } catch (thrown) {
    if (thrown instanceof Mistake) throw thrown;
    return new Thrown('throws', [thrown]);
  }
}

function verdictOf(answer: unknown, asked: string): boolean {
  if (typeof answer === 'boolean') return answer;
  throw new Mistake(`${asked} gave ${sortOf(answer)}. It must give true or false.`);
}

function pathOf(last: Trail): Step[] {
  const pieces = [];
  for (let trail: Trail | undefined = last; trail; trail = trail.before) pieces.push(trail.steps);
  return pieces.reverse().flat();
}

const isCallable = (value: unknown): value is Callable => typeof value === 'function';
const isCollection = (value: object): value is Collection => isMap(value) || isSet(value);

/** Whether two keys are arrays of the very same items. */
function areSameRow(left: unknown, right: unknown): boolean {
  if (!Array.isArray(left) || !Array.isArray(right) || left.constructor !== right.constructor) return false;
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return left.length === right.length;
}

function presentKeys(value: Properties, guide: Guide | undefined): PropertyKey[] {
  const keys = visibleKeys(value);
  const optional = guide?.optional;
  return optional ? keys.filter((key) => value[key] !== undefined || !optional.has(key)) : keys;
}

/** Whether two instances have a class in common, as the leaf and the branch of one rope do. */
function areRelated(left: object, right: object): boolean {
  let base: object = left;
  while (!isPlain(base)) base = Object.getPrototypeOf(base);
  return Object.prototype.isPrototypeOf.call(base, right);
}
