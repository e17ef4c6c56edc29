// An operation that never changes anything has hardly been checked, as when no generated id is one that exists.
import type { Ready } from '../../shape/kinds/chain/calls.js';
import { ChoiceKind, type Chosen } from '../../shape/kinds/choice.js';
import { TupleKind } from '../../shape/kinds/product.js';
import { hidesState, isObject, isPlain } from '../../value/inspect.js';
import { Printer, print } from '../../value/print.js';
import { Picture } from './picture.js';
import { type AbstractType, firstLaw, type Specified } from './type.js';
import type { Verdicts } from './verdicts.js';
import { neverChanged } from './warnings.js';

/** An operation, or one action that it is given, which is yet to change a value in this run. */
export interface Suspect {
  readonly call: Specified;
  readonly id: string;
  readonly action?: string;
  /** The receiver itself, for a change that its view does not show. */
  readonly raw?: Picture;
}

/** What a call did. */
interface Effect {
  readonly receiver: unknown;
  readonly next: unknown;
  readonly answer: unknown;
  readonly before: Picture;
  readonly after: Picture;
}

export class Idleness {
  /** How many calls have changed nothing, by id; `Infinity` once one has changed something. */
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly type: AbstractType,
    private readonly verdicts: Verdicts,
  ) {}

  /** To be asked before a call. */
  suspect(ready: Ready<Specified>, receiver: unknown): Suspect | undefined {
    const { call } = ready;
    if (call.role === 'query' || call.receiverAt !== undefined || call.allowed.has('noChange')) return undefined;
    const action = actionIn(ready);
    const id = action === undefined ? call.title : `${call.title}/${action}`;
    const count = this.counts.get(id) ?? 0;
    if (count === Infinity) return undefined;
    // A picture of the whole value is slow to take, so only the second idle call of a run gets one.
    return { call, id, action, raw: count === 1 && this.type.read ? new Picture(receiver, false) : undefined };
  }

  judge(suspect: Suspect, effect: Effect): void {
    const { call, id } = suspect;
    const count = this.counts.get(id) ?? 0;
    if (!effect.before.matches(effect.after.seen) || this.isExcused(suspect, effect, count)) {
      this.counts.set(id, Infinity);
      this.verdicts.clear(firstLaw(call), id);
      this.verdicts.clear(firstLaw(call), call.title);
    } else this.note(suspect);
  }

  /** A call that changed nothing, or could not be made at all. */
  note({ call, id, action }: Suspect): void {
    const count = this.counts.get(id) ?? 0;
    this.counts.set(id, count + 1);
    if (count === 0 && !call.allowed.has('noChange'))
      this.verdicts.warn(firstLaw(call), neverChanged(call, id, action));
  }

  private isExcused({ call, raw }: Suspect, { receiver, next, answer }: Effect, count: number): boolean {
    // With no arguments it is a copy, or else tidies up, unless its model says that it should do more.
    if (call.kind instanceof TupleKind && call.kind.parts.length === 0 && (next !== receiver || call.model))
      return true;
    // One that finds things to answer with is a query that may change its receiver.
    if (call.returns && answer && answer !== -1) return true;
    if (raw) return isVisible(next) && !raw.matches(next);
    return count === 0 && !this.type.read && hasHiddenState(next);
  }
}

const isVisible = (value: unknown): boolean => !isObject(value) || !hidesState(value);

function hasHiddenState(value: unknown): boolean {
  const printer = new Printer();
  printer.write(value);
  return printer.metHiddenState;
}

/** Which variant the first argument is, where it is one of several records, as a reducer's action is. */
function actionIn({ kind, fields, args }: Ready): string | undefined {
  const [action] = args;
  if (!isPlain(action) || !(kind.parts[0].resolve() instanceof ChoiceKind)) return undefined;
  const { type = action.kind ?? action._tag, ...rest } = action;
  // One with no fields has no id to miss, and may well be there to do nothing.
  const hasFields = Object.values(rest).some(
    (field) => field !== type && !(Array.isArray(field) && field.length === 0),
  );
  const [label] = fields[0] as Chosen;
  const name = typeof label === 'string' ? label : type;
  return hasFields && typeof name === 'string' ? print(name) : undefined;
}
