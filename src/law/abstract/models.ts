// Holds one call to what is stated of it.
import type { Ready } from '../../shape/kinds/chain/calls.js';
import { Rejection, type Untyped } from '../../shape/kinds/chain/plan.js';
import { after, type Soon } from '../../shape/kinds/chain/soon.js';
import type { Guide } from '../../value/guide.js';
import { mapAtWaiting } from '../../value/transform.js';
import { perform, type Task, wait } from '../../value/waiting.js';
import { demandEqual, type Evidence, type Exhibit, Refutation } from '../refutation.js';
import { copyData, isSameData } from './data.js';
import type { AbstractType, Specified } from './type.js';
import { type Court, tryLaw, yesOrNo } from './verdicts.js';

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
export function viewsIn(
  type: AbstractType,
  { kind, args, call }: Ready,
  read: Untyped | undefined,
): Soon<readonly unknown[]> {
  const others = call.receiverAt === undefined ? args : args.with(call.receiverAt, undefined);
  if (!read || !kind.recursive) return others;
  const views = mapAtWaiting(others, kind.guide, [type.self.guide ?? {}], (value) => wait(read(value)));
  return perform(views) as Soon<unknown[]>;
}

/** Each function gets copies, so that it is free to change them. */
function ask(clause: Untyped, { call, before, args }: Made): unknown {
  const given = [copyData(before)];
  for (let index = 0; index < args.length; index++)
    given.push(copyData(index === call.receiverAt ? before : args[index]));
  return clause(...given);
}

function factsOf({ call, before }: Made): Exhibit[] {
  return [{ label: `view before the last ${call.name}`, value: before }];
}

/** Holds what a call gave, or the view after it, to what was said of it. */
function demandAsSaid(made: Made, found: unknown, said: unknown, labels: Labels, guide?: Guide): unknown {
  if (isSameData(found, said)) return true;
  const facts = factsOf(made);
  if (!(said instanceof Rejection)) return demandEqual(found, said, { guide, labels, facts });
  const sides = [
    { label: labels[0], value: found, guide },
    { label: 'the model throws', value: said.error },
  ] as const;
  throw new Refutation({ sides, facts, note: `${made.call.name} accepted a call that its model rejects.` });
}

type Labels = readonly [string, string];

const OF_QUERY: Labels = ['which gives', 'the model says'];
const OF_MUTATE: Labels = ['which gives', 'returns says'];
const OF_VIEW: Labels = ['view(value)', 'the model says'];

/** Checks the answer of a query or of `mutate`. */
export function judgeAnswer(made: Made, answer: unknown, court: Court): Soon<void> {
  const { role, model, returns, ensures, laws, result } = made.call;
  const isQuery = role === 'query';
  const stated = isQuery ? model : returns;
  const law = isQuery ? laws.model : laws.returns;
  const compare = (said: unknown): unknown => demandAsSaid(made, answer, said, isQuery ? OF_QUERY : OF_MUTATE, result);
  const judged = stated && law ? tryLaw(law, court, () => after(ask(stated, made), compare)) : undefined;
  if (!isQuery || !ensures) return judged;
  return after(judged, () => judgeRelation(made, { label: 'which gives', value: answer, guide: result }, court));
}

/** What the model of an operation says of the view after it, unless it has no model or that throws. */
export function predict(made: Made, court: Court): Soon<Prediction | undefined> {
  const { model, laws } = made.call;
  if (!model || !laws.model) return undefined;
  let predicted: Prediction | undefined;
  const keep = (view: unknown): void => {
    predicted = { view };
  };
  return after(
    tryLaw(laws.model, court, () => after(ask(model, made), keep)),
    () => predicted,
  );
}

/** Checks the view after an operation. */
export function judgeView(made: Made, view: unknown, predicted: Prediction | undefined, court: Court): Soon<void> {
  const { laws, name, ensures } = made.call;
  const judged =
    predicted && laws.model
      ? tryLaw(laws.model, court, () => demandAsSaid(made, view, predicted.view, OF_VIEW))
      : undefined;
  if (!ensures) return judged;
  return after(judged, () => judgeRelation(made, { label: `view after the last ${name}`, value: view }, court));
}

function judgeRelation(made: Made, second: Exhibit, court: Court): Soon<void> {
  const { ensures, laws, name } = made.call;
  if (!ensures || !laws.ensures) return;
  const relate: Untyped = (before, ...args) => ensures(before, copyData(second.value), ...args);
  return tryLaw(laws.ensures, court, () =>
    after(ask(relate, made), (answer) => {
      if (!yesOrNo(`The ensures of ${name}`, answer)) throw new Refutation({ facts: [...factsOf(made), second] });
    }),
  );
}

/** Whether what a model gave says that its call is rejected. */
export function declines(said: unknown): boolean {
  return said === undefined || said === null || said instanceof Rejection;
}

/** Checks the error of a rejected call, and gives the evidence if its model has an answer for it. */
export function* judgeRejection(made: Made, rejection: Rejection, court: Court): Task<Evidence | undefined> {
  const { call } = made;
  const { error, laws } = call;
  if (error && laws.error) {
    const compare = (stated: unknown): unknown => demandError(rejection.error, stated, factsOf(made));
    yield tryLaw(laws.error, court, () => after(ask(error, made), compare));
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
  const sides = [
    { label: `${call.name} rejects with`, value: rejection.error },
    { label: 'the model says', value: said },
  ] as const;
  return { sides, facts: factsOf(made) };
}

/** A thrown error may be stated by its class or its message, as well as by an equal one. */
export function demandError(found: unknown, stated: unknown, facts?: Exhibit[]): unknown {
  if (typeof stated === 'function' && stated.prototype && found instanceof stated) return true;
  const isMessage = typeof stated === 'string' && found instanceof Error;
  return demandEqual(isMessage ? found.message : found, stated, { labels: ['rejected with', 'error says'], facts });
}
