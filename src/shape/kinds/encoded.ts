import { Mistake } from '../../mistake.js';
import { type Guide, keepOpened, Term } from '../../value/guide.js';
import { isThenable, type Properties, put } from '../../value/inspect.js';
import { print } from '../../value/print.js';
import { mapAtWaiting } from '../../value/transform.js';
import { type Task, wait } from '../../value/waiting.js';
import type { Answer, Inspection } from '../inspection.js';
import type { Kind } from '../kind.js';
import { type Constructor, DataKind, type DataType, type Family, type Opened } from './data.js';
import { Reference } from './lazy.js';
import type { ObjectKind } from './product.js';

export type Handlers = Record<string, (...fields: unknown[]) => unknown>;
export type Eliminator = (value: unknown, on: Handlers) => unknown;

/** Thrown by `takeApart`, which cannot wait. */
const IS_ASYNC = new Mistake('An async match or fold cannot be used here, where values are taken apart at once.');

/** An ADT in the user's own representation, built by their constructors and read by their eliminator. */
export class EncodedKind extends DataKind {
  override readonly guide: Guide = { open: (value) => this.open(value) };
  private recording: Handlers | undefined;

  constructor(
    override readonly relatives: Family<EncodedKind>,
    type: DataType,
    constructors: Handlers,
    private readonly eliminate: Eliminator,
  ) {
    super(relatives, type, ({ name }) => constructors[name].bind(constructors));
  }

  /** Handlers that only record what they were called with. */
  get recorders(): Handlers {
    this.recording ??= handlersFor(this.relatives, (one) => recorder(one.label, one));
    return this.recording;
  }

  /** A fold opens all levels at once, so what is below the first level is open already. */
  open(value: unknown): Term | Promise<Term> {
    const opened = value instanceof Term ? value : this.eliminate(value, this.recorders);
    if (opened instanceof Term) return opened;
    return isThenable(opened) ? Promise.resolve(opened).then((late) => this.asTerm(late)) : this.asTerm(opened);
  }

  /** What an eliminator gave for handlers that record their calls. */
  asTerm(opened: unknown): Term {
    if (opened instanceof Term) return opened;
    throw new Error(`Taking a ${this.family} apart gave ${print(opened)}, which no handler returned.`);
  }

  takeApart(value: unknown): Opened {
    const term = this.open(value);
    if (term instanceof Term) return { constructor: this.optionOf([term.name]), fields: term.fields };
    term.catch(() => {});
    throw IS_ASYNC;
  }

  override admits(value: unknown, inspection?: Inspection): Answer {
    if (!inspection) return undefined;
    let opened: Opened;
    try {
      opened = this.takeApart(value);
    } catch {
      return undefined;
    }
    const { label, kind } = opened.constructor;
    return inspection.part(kind, opened.fields, () => `<${label}>`);
  }
}

/** A handler for each constructor of a family. */
export function handlersFor<H extends Handlers[string]>(
  { members }: Family,
  handler: (one: Constructor, kind: DataKind) => H,
): Record<string, H> {
  const handlers: Record<string, H> = {};
  for (const kind of members) for (const one of kind.options) put(handlers, one.label, handler(one, kind));
  return handlers;
}

/**
 * A handler that gives its call as data. It keeps only the declared fields, as it does no harm to pass more: the index
 * that `reduceRight` adds, or a whole record with its tag.
 */
export function recorder(
  name: string,
  { kind: { parts, guide }, isRecord }: Pick<Constructor, 'kind' | 'isRecord'>,
  Call = Term,
): (...fields: unknown[]) => Term {
  if (!isRecord) {
    return (...given) => new Call(name, given.length === parts.length ? given : parts.map((_, at) => given[at]), guide);
  }
  const { keys } = parts[0] as ObjectKind;
  return (given) => {
    const record: Properties = {};
    for (const key of keys) if (key in Object(given)) put(record, key, Object(given)[key]);
    return new Call(name, [record], guide);
  };
}

/** Takes a value apart to its leaves, and puts it together again with `make` for each constructor. */
export function* rebuildWith(
  kind: DataKind,
  value: unknown,
  make: (one: Constructor, fields: unknown[], member: number) => unknown,
): Task<unknown> {
  const { relatives } = kind;
  const visit = (part: unknown, member: number): unknown => {
    const { constructor: one, fields } = relatives.members[member].takeApart(part);
    return make(one, relatives.mapRecursive(one, fields, visit), member);
  };
  const member = relatives.members.indexOf(kind);
  try {
    return visit(value, member);
  } catch (thrown) {
    if (thrown !== IS_ASYNC || !(kind instanceof EncodedKind)) throw thrown;
    return visit(yield* openWhole(kind, value), member);
  }
}

function* openWhole(kind: EncodedKind, value: unknown): Task<Term> {
  const { name, fields, guide } = keepOpened(value, yield* wait(kind.open(value)));
  const { members, guides } = kind.relatives;
  const opened = yield* mapAtWaiting(fields, guide, guides, (part, member) => openWhole(members[member], part));
  return new Term(name, opened as unknown[], guide);
}

/** Turns a value of one representation into the same value in another. */
export function convert(from: DataKind, to: DataKind, value: unknown): Task<unknown> {
  const { members } = to.relatives;
  return rebuildWith(from, value, ({ index }, fields, member) => members[member].options[index].make(...fields));
}

/** Refuses fields whose recursive parts `mapRecursive` cannot reach. */
export function checkRecursionIsVisible(where: string, family: Family): void {
  for (const type of family.types) {
    const bind = family.binder(type);
    for (const { fields } of type.constructors) checkSelfIsVisible(where, fields, bind, ', or use match');
  }
}

/** Refuses a kind in whose values `mapAt` cannot reach each `t.self`, once `bind` has bound it. */
export function checkSelfIsVisible(where: string, kind: Kind, bind: (kind: Kind) => Kind, otherwise = ''): void {
  const visit = (part: Kind): Kind => {
    if (!part.usesSelf || part instanceof Reference) return part;
    const guide = bind(part).guide;
    if (guide?.part || guide?.pick || guide?.calls) return part.rebuild(visit);
    throw new Mistake(`${where} cannot reach a t.self inside .map(). Hold it in a plain container${otherwise}.`);
  };
  visit(kind);
}
