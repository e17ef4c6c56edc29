import { Mistake, sortOf } from '../mistake.js';
import { type Guide, KEY, Term, VALUE } from './guide.js';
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

/** Two values at the same place within the two being compared. */
export interface Pair {
  readonly left: unknown;
  readonly right: unknown;
  readonly guide: Guide | undefined;
  readonly parent: Pair | undefined;
  /** The index or property that leads here from the parent. */
  readonly key: PropertyKey | undefined;
}

/** Two values look alike, but have state that cannot be seen. */
export class Incomparable extends Mistake {
  constructor(
    readonly className: string,
    advice = 'Say how with shape.withEquals((a, b) => …), and give that shape to equal() or to the suite.',
  ) {
    super(`Cannot tell whether two ${className} values are equal: their state is not visible from outside. ${advice}`);
  }
}

type Collection = Map<unknown, unknown> | Set<unknown>;

/** Most comparisons are over before this many pairs, and so never pay for remembering them. */
const PAIRS_BEFORE_WATCHING_FOR_CYCLES = 2000;

/** Where two values first differ, or `undefined` if they are equal. A promise only if some `withEquals` gave one. */
export function difference(left: unknown, right: unknown, guide?: Guide): Pair | undefined | Promise<Pair | undefined> {
  if (left === right) return undefined;
  const comparison = new Comparison();
  const found = comparison.run(left, right, guide);
  if (comparison.awaited.length === 0) return found;
  return Promise.all(comparison.awaited).then((late) => found ?? late.find(Boolean));
}

/** Equality, for places that cannot wait for an answer. */
export function areEqual(left: unknown, right: unknown, guide?: Guide): boolean {
  return left === right || new Comparison().decide(left, right, guide);
}

/** Works from a list of pairs still to compare, not by recursion, so depth costs no stack. */
class Comparison {
  readonly awaited: Promise<Pair | undefined>[] = [];
  private readonly todo: Pair[] = [];
  private visits = 0;
  /** The class of two instances that look alike but hide their state. It only matters if nothing else differs. */
  private undecidable: string | undefined;
  private assumed: Map<unknown, Set<unknown>> | undefined;

  /** A nested comparison tries one Map key against another, which may fail without failing the `outer` one. */
  constructor(private readonly outer?: Comparison) {}

  run(left: unknown, right: unknown, guide: Guide | undefined): Pair | undefined {
    this.add(left, right, guide, undefined, undefined);
    for (let pair = this.todo.pop(); pair; pair = this.todo.pop()) {
      if (!this.isAssumed(pair) && !this.agree(pair)) return pair;
    }
    if (this.undecidable === undefined) return undefined;
    throw new Incomparable(this.undecidable);
  }

  decide(left: unknown, right: unknown, guide: Guide | undefined): boolean {
    const found = this.run(left, right, guide);
    if (this.awaited.length === 0) return found === undefined;
    void Promise.allSettled(this.awaited);
    throw new Mistake('An async withEquals cannot be used here: keys, members and fields are compared at once.');
  }

  private add(left: unknown, right: unknown, guide?: Guide, parent?: Pair, key?: PropertyKey): void {
    if (left !== right) this.todo.push({ left, right, guide, parent, key });
  }

  /** A pair met again is part of a cycle, or shared: if it differs, its first visit finds that. */
  private isAssumed({ left, right, guide }: Pair): boolean {
    if (!this.outer && ++this.visits < PAIRS_BEFORE_WATCHING_FOR_CYCLES) return false;
    if (!isObject(left) && typeof left !== 'function') return false;
    if (guide?.equals || guide?.pick) return false;
    for (let scope: Comparison | undefined = this; scope; scope = scope.outer) {
      if (scope.assumed?.get(left)?.has(right)) return true;
    }
    this.assumed ??= new Map();
    this.assumed.set(left, (this.assumed.get(left) ?? new Set()).add(right));
    return false;
  }

  /** Compares one level, and adds the pairs below it. */
  private agree(pair: Pair): boolean {
    const { left, right, guide } = pair;
    if (guide?.equals) return this.accept(guide.equals(left, right), 'The function given to withEquals', pair);
    if (guide?.pick) {
      const picked = guide.pick(left);
      this.add(left, right, picked === guide.pick(right) ? picked : undefined, pair.parent, pair.key);
      return true;
    }
    if (guide?.open) return this.agreeAsTerms(guide.open(left), guide.open(right), pair);
    if (!isObject(left) || !isObject(right)) return Object.is(left, right);

    const prototype: unknown = Object.getPrototypeOf(left);
    const alike = prototype === Object.getPrototypeOf(right);
    if (prototype === Array.prototype && Array.isArray(left)) {
      return alike && Array.isArray(right) && this.agreeInOrder(left, right, guide, pair);
    }
    if (left instanceof Term) return right instanceof Term && this.agreeAsTerms(left, right, pair);
    const ask = equalsMethod(left);
    if (ask && (alike || (equalsMethod(right) && areRelated(left, right)))) {
      return this.accept(ask(right), `The equals method of ${className(left)}`, pair);
    }
    if (!alike) return false;
    return prototype === Object.prototype
      ? this.agreeByKey(left, right, pair)
      : this.agreeAsInstances(left, right, pair);
  }

  private accept(answer: unknown, asked: string, pair: Pair): boolean {
    if (typeof answer === 'boolean') return answer;
    if (!isThenable(answer)) throw new Mistake(`${asked} gave ${sortOf(answer)}. It must give true or false.`);
    this.awaited.push(Promise.resolve(answer).then((late) => (this.accept(late, asked, pair) ? undefined : pair)));
    return true;
  }

  private agreeAsTerms(left: Term, right: Term, pair: Pair): boolean {
    return left.name === right.name && this.agreeInOrder(left.fields, right.fields, left.guide, pair);
  }

  private agreeInOrder(
    left: readonly unknown[],
    right: readonly unknown[],
    guide: Guide | undefined,
    pair: Pair,
  ): boolean {
    if (left.length !== right.length) return false;
    for (let index = left.length - 1; index >= 0; index--) {
      if (left[index] !== right[index]) this.add(left[index], right[index], guide?.part?.(index), pair, index);
    }
    return true;
  }

  private agreeByKey(left: Properties, right: Properties, pair: Pair): boolean {
    const { guide } = pair;
    const keys = presentKeys(left, guide);
    if (keys.length !== presentKeys(right, guide).length) return false;
    for (let index = keys.length - 1; index >= 0; index--) {
      const key = keys[index];
      if (!Object.hasOwn(right, key)) return false;
      if (left[key] !== right[key]) this.add(left[key], right[key], guide?.part?.(key), pair, key);
    }
    return true;
  }

  private agreeAsInstances(left: Properties, right: Properties, pair: Pair): boolean {
    if (Array.isArray(left)) return left.length === right.length && this.agreeByKey(left, right, pair);
    if (isCollection(left) && isCollection(right)) {
      return this.agreeAsCollections(left, right, pair) && this.agreeByKey(left, right, pair);
    }
    const state = builtInState(left);
    if (state) return areEqual(state, builtInState(right));
    if (left instanceof Error && right instanceof Error) {
      if (left.message !== right.message) return false;
      for (const key of ['cause', 'errors']) this.add(left[key], right[key], undefined, pair, key);
    }
    if (hidesState(left)) this.undecidable ??= className(left);
    if (left instanceof Promise) return true;
    return this.agreeByKey(left, right, pair);
  }

  private agreeAsCollections(left: Collection, right: Collection, pair: Pair): boolean {
    if (left.size !== right.size) return false;
    const keyGuide = pair.guide?.part?.(KEY);
    const valueGuide = pair.guide?.part?.(VALUE);
    const isNative = (key: unknown): boolean => !keyGuide && !isObject(key);
    const entry = (from: Collection, key: unknown): unknown => (from instanceof Map ? from.get(key) : undefined);
    const hashOf = (key: unknown): number => (left.size === 1 ? 0 : hash(key, keyGuide));

    const unmatched = new Map<number, Set<unknown>>();
    for (const key of right.keys()) {
      if (isNative(key)) continue;
      const code = hashOf(key);
      unmatched.set(code, (unmatched.get(code) ?? new Set()).add(key));
    }
    for (const key of left.keys()) {
      if (isNative(key)) {
        if (!right.has(key)) return false;
        this.add(entry(left, key), entry(right, key), valueGuide, pair, VALUE);
        continue;
      }
      const candidates = unmatched.get(hashOf(key));
      if (!candidates?.size) return false;
      if (candidates.size === 1) {
        // Nothing else could match, so this pair joins the list, and nested Sets cost no stack either.
        const [only] = candidates;
        candidates.clear();
        this.add(entry(left, key), entry(right, only), valueGuide, pair, VALUE);
        this.add(key, only, keyGuide, pair, KEY);
        continue;
      }
      const matches = (other: unknown): boolean =>
        new Comparison(this).decide(key, other, keyGuide) &&
        new Comparison(this).decide(entry(left, key), entry(right, other), valueGuide);
      if (!takeFirst(candidates, matches)) return false;
    }
    return true;
  }
}

function takeFirst(candidates: Set<unknown>, matches: (candidate: unknown) => boolean): boolean {
  for (const candidate of candidates) if (matches(candidate)) return candidates.delete(candidate);
  return false;
}

function isCollection(value: object): value is Collection {
  return value instanceof Map || value instanceof Set;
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
