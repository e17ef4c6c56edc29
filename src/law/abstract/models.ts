// Holds one call to what is stated of it.
import type { Ready } from '../../shape/kinds/chain/calls.js';
import { Rejection, type Untyped } from '../../shape/kinds/chain/plan.js';
import type { Task } from '../../shape/kinds/chain/task.js';
import { mapRecursive } from '../../shape/kinds/encoded.js';
import { copy } from '../../value/transform.js';
import { demandEqual, type Evidence, type Exhibit, Refutation } from '../refutation.js';
import type { AbstractType, Specified } from './type.js';
import { type Court, yesOrNo } from './verdicts.js';

/** A call that has been made, with what its model takes: the view before it, and the arguments with values as views. */
export interface Made {
  readonly call: Specified;
  readonly before: unknown;
  readonly args: readonly unknown[];
}

/** What a model says that the view now is. */
export interface Prediction {
  readonly view: unknown;
}

/** The arguments of a call, with `read` applied to each value of the type among them. The receiver is left out. */
export function* viewsIn(
  type: AbstractType,
  { kind, args, call }: Ready,
  read: Untyped | undefined,
): Task<readonly unknown[]> {
  const others = call.receiverAt === undefined ? args : args.with(call.receiverAt, undefined);
  if (!read || !kind.recursive) return others;
  const found: unknown[] = [];
  mapRecursive(type, kind, others, (value) => found.push(value) && value);
  const views: unknown[] = [];
  for (const value of found) views.push(yield read(value));
  return mapRecursive(type, kind, others, () => views.shift());
}

/** Each function gets copies, so that it is free to change them. */
function ask(clause: Untyped, { call, before, args }: Made, ...between: unknown[]): unknown {
  const given = args.map((arg, index) => copy(index === call.receiverAt ? before : arg));
  return clause(copy(before), ...between, ...given);
}

function factsOf({ call, before }: Made): Exhibit[] {
  return [{ label: call.role === 'query' ? 'view(v)' : `view before the last ${call.name}`, value: before }];
}

function refuseDeclined(made: Made, found: unknown, said: unknown, label: string): void {
  if (!(said instanceof Rejection)) return;
  const note = `${made.call.name} accepted a call that its model rejects.`;
  const sides = [
    { label, value: found },
    { label: 'the model throws', value: said.error },
  ] as const;
  throw new Refutation({ sides, facts: factsOf(made), note });
}

/** Checks the answer of a query or of `mutate`. */
export function* judgeAnswer(made: Made, answer: unknown, court: Court): Task {
  const { call } = made;
  const [stated, law] = call.role === 'query' ? [call.model, call.laws.model] : [call.returns, call.laws.returns];
  if (stated && law) {
    try {
      const said = yield ask(stated, made);
      if (said !== answer) {
        refuseDeclined(made, answer, said, 'which gives');
        const labels = ['which gives', call.role === 'query' ? 'the model says' : 'returns says'] as const;
        yield demandEqual(answer, said, { guide: call.result, labels, facts: factsOf(made) });
      }
      court.checked(law);
    } catch (thrown) {
      court.fail(law, thrown);
    }
  }
  if (call.role === 'query')
    yield* judgeRelation(made, { label: 'which gives', value: answer, guide: call.result }, court);
}

/** What the model of an operation says of the view after it, unless it has no model or that throws. */
export function* predict(made: Made, court: Court): Task<Prediction | undefined> {
  const { model, laws } = made.call;
  if (!model || !laws.model) return undefined;
  try {
    const view = yield ask(model, made);
    court.checked(laws.model);
    return { view };
  } catch (thrown) {
    court.fail(laws.model, thrown);
    return undefined;
  }
}

/** Checks the view after an operation. */
export function* judgeView(made: Made, view: unknown, predicted: Prediction | undefined, court: Court): Task {
  const { laws, name } = made.call;
  if (predicted && laws.model) {
    try {
      refuseDeclined(made, view, predicted.view, 'view(value)');
      yield demandEqual(view, predicted.view, { labels: ['view(value)', 'the model says'], facts: factsOf(made) });
    } catch (thrown) {
      court.fail(laws.model, thrown);
    }
  }
  if (laws.ensures) yield* judgeRelation(made, { label: `view after the last ${name}`, value: view }, court);
}

function* judgeRelation(made: Made, after: Exhibit, court: Court): Task {
  const { ensures, laws, name } = made.call;
  if (!ensures || !laws.ensures) return;
  try {
    if (!yesOrNo(`The ensures of ${name}`, yield ask(ensures, made, copy(after.value))))
      throw new Refutation({ facts: [...factsOf(made), after] });
    court.checked(laws.ensures);
  } catch (thrown) {
    court.fail(laws.ensures, thrown);
  }
}

/** Whether what a model gave says that its call is rejected. */
export function declines(said: unknown): boolean {
  return said === undefined || said === null || said instanceof Rejection;
}

/** Checks the error of a rejected call, and gives the evidence if its model has an answer for it. */
export function* judgeRejection(made: Made, { error }: Rejection, court: Court): Task<Evidence | undefined> {
  const { call } = made;
  if (call.error && call.laws.error) {
    try {
      yield demandError(error, yield ask(call.error, made), factsOf(made));
      court.checked(call.laws.error);
    } catch (thrown) {
      court.fail(call.laws.error, thrown);
    }
  }
  let said: unknown;
  try {
    for (const stated of [call.returns, call.model]) {
      if (!stated) continue;
      said = yield ask(stated, made);
      if (said instanceof Rejection) break;
    }
  } catch {
    // A model need not make sense of a call that is rejected.
    return undefined;
  }
  if (declines(said)) return undefined;
  const label = call.role === 'query' ? 'which gives' : 'view(value)';
  return {
    sides: [
      { label, value: undefined },
      { label: 'the model says', value: said },
    ],
    facts: [...factsOf(made), ...(error === undefined ? [] : [{ label: 'rejected with', value: error }])],
  };
}

/** A thrown error may be stated by its class or its message, as well as by an equal one. */
export function demandError(found: unknown, stated: unknown, facts?: Exhibit[]): unknown {
  if (typeof stated === 'function' && stated.prototype && found instanceof stated) return true;
  const isMessage = typeof stated === 'string' && found instanceof Error;
  return demandEqual(isMessage ? found.message : found, stated, { labels: ['rejected with', 'error says'], facts });
}
