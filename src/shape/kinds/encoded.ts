import { Mistake } from '../../mistake.js';
import { type Guide, Term } from '../../value/guide.js';
import { type Properties, put } from '../../value/inspect.js';
import { print } from '../../value/print.js';
import { mapAt } from '../../value/transform.js';
import type { Kind } from '../kind.js';
import { type Constructor, DataKind, type Declared } from './data.js';
import { bindSelf, SELF } from './lazy.js';
import type { ObjectKind } from './product.js';

export type Handlers = Record<string, (...fields: unknown[]) => unknown>;
export type Eliminator = (value: unknown, on: Handlers) => unknown;

/** An ADT in the user's own representation, built by their constructors and read by their eliminator. */
export class EncodedKind extends DataKind {
  override readonly guide: Guide = { open: (value) => this.open(value) };
  /** Handlers that only record what they were called with. */
  readonly recorders: Handlers = handlersFor(this.options, (one) => recorder(one.label, one));

  constructor(
    name: string,
    declared: readonly Declared[],
    constructors: Handlers,
    private readonly eliminate: Eliminator,
  ) {
    super(name, declared, ({ name }) => constructors[name].bind(constructors));
  }

  /** A fold opens all levels at once, so what is below the first level is open already. */
  private open(value: unknown): Term {
    const opened = value instanceof Term ? value : this.eliminate(value, this.recorders);
    if (opened instanceof Term) return opened;
    throw new Error(`Taking a ${this.family} apart gave ${print(opened)}, which no handler returned.`);
  }

  takeApart(value: unknown): { constructor: Constructor; fields: readonly unknown[] } {
    const { name, fields } = this.open(value);
    return { constructor: this.optionOf([name]), fields };
  }
}

export function handlersFor(
  constructors: readonly Constructor[],
  handler: (one: Constructor) => Handlers[string],
): Handlers {
  return Object.fromEntries(constructors.map((one) => [one.label, handler(one)]));
}

/**
 * A handler that gives its call as data. It keeps only the declared fields, as it does no harm to pass more: the index
 * that `reduceRight` adds, or a whole record with its tag.
 */
export function recorder(name: string, { kind: { parts, guide }, isRecord }: Constructor): Handlers[string] {
  if (!isRecord)
    return (...given) =>
      new Term(
        name,
        parts.map((_, at) => given[at]),
        guide,
      );
  const { keys } = parts[0] as ObjectKind;
  return (given) => {
    const record: Properties = {};
    for (const key of keys) if (key in Object(given)) put(record, key, Object(given)[key]);
    return new Term(name, [record], guide);
  };
}

/** A constructor's fields with `change` applied to the recursive ones, at any depth of containers. */
export function mapRecursive(
  { self }: { readonly self: Kind },
  kind: Kind,
  fields: readonly unknown[],
  change: (found: unknown) => unknown,
): readonly unknown[] {
  return mapAt(fields, kind.guide, self.guide ?? {}, change) as readonly unknown[];
}

export function recursiveIn(kind: EncodedKind, one: Constructor, fields: readonly unknown[]): unknown[] {
  const found: unknown[] = [];
  mapRecursive(kind, one.kind, fields, (part) => found.push(part) && part);
  return found;
}

/** Turns a value of one representation into the same value in another. */
export function convert(from: DataKind, to: DataKind, value: unknown): unknown {
  const { constructor: found, fields } = from.takeApart(value);
  return to.optionOf([found.label]).make(...mapRecursive(from, found.kind, fields, (part) => convert(from, to, part)));
}

/** Refuses fields whose recursive parts `mapRecursive` cannot reach. */
export function checkRecursionIsVisible(where: string, { declared, self }: DataKind): void {
  const bind = bindSelf(self);
  const visit = (kind: Kind): Kind => {
    if (!kind.usesSelf || kind === SELF) return kind;
    const guide = bind(kind).guide;
    if (guide?.part || guide?.pick) return kind.rebuild(visit);
    throw new Mistake(
      `${where} cannot reach a t.self inside t.fn or .map(). Hold it in a plain container, or use match.`,
    );
  };
  for (const { fields } of declared) visit(fields);
}
