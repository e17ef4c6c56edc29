// Goes on from each chain of calls that has brought its value to a new kind of state.
import { isInert, lengthOf, ownValue } from '../../instrument/operands.js';
import { type Build, unlessDiscarded } from '../../shape/build.js';
import type { ChoiceKind } from '../../shape/kinds/choice.js';
import { type Recipe, recipeKey } from '../../shape/recipe.js';
import { type Site, sitesOf } from '../../shape/sites.js';
import { drawCall } from '../generate/lists.js';
import { replaced } from '../generate/places.js';
import type { Context } from '../generate/stages/stage.js';
import type { Step } from './corpus.js';
import { firstOf } from './values.js';

/** The calls that lead to a state, and the place in a case where they go. */
interface Frontier {
  readonly site: Site;
  readonly calls: readonly Recipe[];
  /** Its kind of state, as that was last summed up. */
  state: string;
}

const STARTS = 4;
const EXTRA_CALLS = 12;
const LONGEST_CHAIN = 120;
/** The search stops when so many chains in a row have reached nothing new. */
const MOST_IDLE = 50;
/** Visits are counted afresh after this many kinds of state, so that a long search does not fill the memory. */
const MOST_STATES = 20_000;
const MOST = { fields: 16, comparedNumbers: 4, words: 12, count: 16 };

export class StateSearch {
  private frontiers: Frontier[] | undefined;
  private readonly kinds = new StateKinds();
  /** How many chains have been in each kind of state. */
  private readonly visits = new Map<string, number>();
  private idle = 0;

  constructor(private readonly context: Context) {}

  /** Goes on from the rarest state. `isEndless`: do so although nothing new has been reached for a while. */
  next(isEndless: boolean): Step<void> | undefined {
    this.frontiers ??= this.starts();
    if (this.frontiers.length === 0 || (this.idle >= MOST_IDLE && !isEndless)) return undefined;
    const visits = ({ state }: Frontier): number => this.visits.get(state) ?? 0;
    return this.extend(
      this.frontiers.reduce((a, b) => (visits(b) <= visits(a) ? b : a)),
      this.frontiers,
    );
  }

  private starts(): Frontier[] {
    const { kind, corpus } = this.context;
    return firstOf(corpus.accepted.slice(-STARTS), STARTS, (recipe) => {
      const site = sitesOf(kind, recipe).find((one) => one.kind.span?.of === 'calls');
      return site && { site, calls: [], state: `start ${recipeKey(recipe)}` };
    });
  }

  private *extend(frontier: Frontier, frontiers: Frontier[]): Step<void> {
    const { site } = frontier;
    const { span } = site.kind;
    const room = Math.min(EXTRA_CALLS, Math.min(span?.max ?? 0, LONGEST_CHAIN) - frontier.calls.length);
    const extra = span && room > 0 ? unlessDiscarded(() => this.drawCalls(span.item as ChoiceKind, room)) : undefined;
    const calls = [...frontier.calls, ...(extra ?? [])];
    const visited = new Set([frontier.state]);
    let done = Math.max(0, frontier.calls.length - 1);
    const observe: Build['observe'] = (value, call, view) => {
      const index = calls.indexOf(call, done);
      if (index < 0) return;
      done = index + 1;
      const facts = this.kinds.factsOf(visible(value, view));
      const state = facts.join();
      const isKnown = this.visits.has(state) || visited.has(state);
      visited.add(state);
      if (done === frontier.calls.length) frontier.state = state;
      if (isKnown || !this.kinds.isNew(facts) || done === frontier.calls.length) return;
      frontiers.push({ site, calls: calls.slice(0, done), state });
      this.idle = 0;
    };
    this.idle++;
    const known = frontiers.length;
    yield { recipe: replaced(site, calls), observe };
    if (this.visits.size > MOST_STATES) this.visits.clear();
    for (const state of visited) this.visits.set(state, (this.visits.get(state) ?? 0) + 1);
    // A law may look only at the end of a chain, so each new state gets a chain that ends there.
    for (const reached of frontiers.slice(known)) yield { recipe: replaced(site, reached.calls) };
  }

  /** Every option has the same chance, as any of them may be the only way on. */
  private drawCalls(call: ChoiceKind, count: number): Recipe[] {
    const { sampler } = this.context;
    sampler.startCase();
    Object.assign(sampler.swarm, { options: -1, reuse: 0, reuseByOperation: 0 });
    return Array.from({ length: count }, () => drawCall(sampler, call, sampler.option(call.options.length), 1));
  }
}

/** A value whose state is private or in closures can only be known by its view. */
function visible(value: unknown, view: ((value: unknown) => unknown) | undefined): unknown {
  if (!view || !fieldsOf(value, '', 1).every(([, held]) => typeof held === 'function')) return value;
  try {
    return view(value);
  } catch {
    // The laws that use the view report this.
    return value;
  }
}

/**
 * Sums up a value in a few facts, such as `.step review`, `.paid +` and `.total > .paid`. A state is of a new kind if
 * two of its facts have never been true together.
 */
class StateKinds {
  private readonly pairs = new Set<string>();
  /** The values that each field has had, until they prove too many to be the names of states. */
  private readonly values = new Map<string, Set<unknown> | undefined>();

  factsOf(value: unknown): string[] {
    const fields = fieldsOf(value, '', 2).slice(0, MOST.fields);
    const facts = fields.map(([path, held]) => `${path} ${this.summary(path, held)}`);
    const numbers = fields.filter(([, held]) => typeof held === 'number' && held !== 0).slice(0, MOST.comparedNumbers);
    for (const [index, [path, a]] of numbers.entries()) {
      for (const [other, b] of numbers.slice(index + 1))
        facts.push(`${path} ${Math.sign(Number(a) - Number(b))} ${other}`);
    }
    return facts;
  }

  isNew(facts: readonly string[]): boolean {
    const known = this.pairs.size;
    for (const [index, fact] of facts.entries()) for (const other of facts.slice(index)) this.pairs.add(fact + other);
    return this.pairs.size > known;
  }

  private summary(path: string, held: unknown): string {
    if (typeof held !== 'string' && typeof held !== 'number')
      return typeof held === 'boolean' ? `${held}` : typeof held;
    const values = this.values.has(path) ? this.values.get(path) : new Set();
    const isFew =
      typeof held === 'string'
        ? (values?.size ?? 0) < MOST.words
        : Number.isInteger(held) && Math.abs(held) <= MOST.count;
    this.values.set(path, isFew ? values?.add(held) : undefined);
    if (isFew && values) return String(held);
    return held ? (Number(held) < 0 ? '-' : '+') : String(held);
  }
}

/** The fields of a value and of the objects in it. A collection counts as its size. */
function fieldsOf(value: unknown, path: string, depth: number): [path: string, value: unknown][] {
  if (!isInert(value)) return [[path, value ?? undefined]];
  const size = lengthOf(value);
  if (size !== undefined || depth === 0) return [[path, size ?? value]];
  const keys = Object.keys(value);
  // Keys that are no names are those of a dictionary.
  if (keys.length > MOST.fields || keys.some((key) => !/^[A-Za-z_$]+$/.test(key))) return [[path, keys.length]];
  return keys.flatMap((key) => fieldsOf(ownValue(value, key), `${path}.${key}`, depth - 1));
}
