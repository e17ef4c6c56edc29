// Runs a collection beside its model. The model travels with it, so one that cannot be iterated is checked all the same.
import { demandEqual, Refutation } from '../../law/refutation.js';
import { Mistake, sortOf } from '../../mistake.js';
import { t } from '../../shape/t.js';
import { isObject, isThenable } from '../../value/inspect.js';
import type { Fn } from '../options.js';
import type { Given } from './given.js';
import { type Items, listOf, type Model, type Role } from './model.js';

/** A collection, and the items that it should hold. */
export class Tracked {
  constructor(
    public value: unknown,
    public items: Items,
  ) {}
}

const realOf = (arg: unknown): unknown => (arg instanceof Tracked ? arg.value : arg);
const itemsOf = (arg: unknown): unknown => (arg instanceof Tracked ? arg.items : arg);

/** Turns roles and the user's functions into the parts of a smart constructor whose values are `Tracked`. */
export class Tracker {
  readonly isMutable: boolean;
  private readonly capacity: number;
  private readonly partial: readonly string[];

  constructor(
    private readonly given: Given,
    private readonly model: Model,
    private readonly iterate: Fn | undefined,
  ) {
    this.isMutable = given.flag('mutable');
    this.capacity = given.limit('capacity');
    const mayLack = Object.keys(model.roles).filter((name) => model.roles[name].lacks ?? model.roles[name].misses);
    this.partial = given.names('partial', mayLack);
  }

  view({ value, items }: Tracked): Items {
    return this.iterate ? this.model.arrange(listOf(this.iterate(value), items), items) : items;
  }

  from(from: Fn): object {
    const { model, isMutable, capacity } = this;
    return {
      args: [t.array(model.item, Number.isFinite(capacity) ? { maxLength: capacity } : {})],
      run(given: Items): Tracked {
        const items = model.from([...given]);
        // A mutable collection may take over the array, as heaps often do.
        return new Tracked(from(isMutable ? [...given] : given), items);
      },
      model: this.iterate && ((given: Items) => model.from(given)),
    };
  }

  call(name: string, role: Role, run: Fn): object {
    const { args, next, answer, nextAfter, givesNew } = role;
    const when = this.whenOf(name, role);
    const ask = (self: Tracked, given: unknown[]): unknown => this.ask(name, role, run, self, given);
    const isInPlace = next && this.isMutable && givesNew !== 'always';
    const common = {
      args: typeof args === 'function' ? ({ items }: Tracked) => args(items) : args,
      // A `when` with one parameter would be asked before there are arguments.
      when: when && (({ items }: Tracked, a: unknown, b: unknown) => when(items, itemsOf(a), b)),
      model: next ? (nextAfter ? undefined : this.iterate && next) : answer,
    };
    if (!next) {
      return { ...common, run: (self: Tracked, ...given: unknown[]) => read(role, self, given, ask(self, given)) };
    }
    const after = ({ items }: Tracked, given: unknown[], chosen: unknown): Items =>
      nextAfter ? nextAfter(items, chosen) : next(items, ...given.map(itemsOf));

    if (isInPlace) {
      const mutate = (self: Tracked, ...given: unknown[]): unknown => {
        const result = ask(self, given);
        const said = answer && read(role, self, given, result);
        if (givesNew && isObject(result) && result !== self.value) {
          const note = `${name} gave a new collection, and changed its receiver as well.`;
          demandEqual(this.view(self), self.items, { labels: ['the receiver', 'it was'], note });
          self.value = result;
        }
        self.items = after(self, given, result);
        return said;
      };
      return { ...common, mutate, returns: answer };
    }

    const tell = role.answeredBy === undefined ? undefined : this.given.function(role.answeredBy);
    if (role.answeredBy && !tell) {
      throw new Mistake(`${this.given.where}: a persistent ${name} needs "${role.answeredBy}", to say what it takes.`);
    }
    const give = (self: Tracked, ...given: unknown[]): Tracked => {
      const items = after(self, given, tell && this.ask(name, role, tell, self, given));
      const result = ask(self, given);
      if (result === undefined && role.lacks?.(self.items, ...given)) return new Tracked(self.value, items);
      if (items.length > 0 && isObject(self.value) && !isObject(result)) {
        const hint = this.isMutable ? '' : ' If it changes its receiver, set mutable: true.';
        throw new Refutation({ note: `${name} gave ${sortOf(result)}, and not a collection.${hint}` });
      }
      return new Tracked(result, items);
    };
    return { ...common, run: give };
  }

  /** A role's `when`, which also asks that a partial one has something to give, and that what is put in fits. */
  private whenOf(name: string, { args, when, next, lacks, misses = lacks }: Role): Role['when'] {
    if (misses && this.partial.includes(name)) return (items, a) => !misses(items, a);
    if (!next || !args || !Number.isFinite(this.capacity)) return when;
    return (items, a, b) => (when?.(items, a, b) ?? true) && next(items, a, b).length <= this.capacity;
  }

  /** Makes a call. Where there is no answer, `null` and a deliberate throw come back as `undefined`. */
  private ask(name: string, { lacks }: Role, run: Fn, self: Tracked, args: unknown[]): unknown {
    const isLacking = lacks?.(self.items, ...args) ?? false;
    let result: unknown;
    try {
      result = run(self.value, ...args.map(realOf));
    } catch (thrown) {
      if (!isLacking || thrown instanceof TypeError || thrown instanceof ReferenceError) throw thrown;
    }
    if (!isThenable(result)) return isLacking ? (result ?? undefined) : result;
    result.then(undefined, () => {});
    throw new Mistake(`${this.given.where}: ${name} gave a promise. For an async collection, use smartConstructor.`);
  }
}

function read(role: Role, { items }: Tracked, args: unknown[], found: unknown): unknown {
  return role.read ? role.read(found, role.answer?.(items, ...args.map(itemsOf)), items) : found;
}
