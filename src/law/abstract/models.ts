import { Build, DISCARD, unlessDiscarded } from '../../shape/build.js';
import type { Calls, Step } from '../../shape/kinds/calls.js';
import type { Call } from '../../shape/kinds/chain.js';
import { mapRecursive } from '../../shape/kinds/encoded.js';
import { firstListed } from '../../shape/listing.js';
import { Source } from '../../shape/source.js';
import { copy } from '../../value/transform.js';
import type { Law } from '../law.js';
import { demandEqual } from '../refutation.js';
import { type AbstractType, chainLaw, checkValues, readEveryWay, type Untyped } from './chain-law.js';

const SAMPLE = 100;

export function modelOfMake(type: AbstractType, view: Untyped, model: Untyped): Law {
  const equation = 'view(make(…)) = model(…)';
  const meaning = 'A newly made value must hold what the model says.';
  return chainLaw(type, { name: 'model/make', equation, meaning }, { operations: [] }, (calls) => {
    const args = calls.startArgs();
    const forModel = copy(args) as unknown[];
    const value = calls.tryStart(args);
    if (value === undefined) throw DISCARD;
    return demandEqual(view(value), model(...forModel), { labels: ['view(value)', 'the model says'] });
  });
}

/** Gives what a call's model takes: the receiver and the arguments, with each abstract value as its view. */
function modelInputs(
  type: AbstractType,
  { kind }: Call,
  view: Untyped,
): (receiver: unknown, args: unknown[]) => unknown[] {
  return (receiver, args) => copy([view(receiver), ...mapRecursive(type, kind, args, view)]) as unknown[];
}

export function modelOfOperation(type: AbstractType, call: Call, view: Untyped, model: Untyped): Law {
  const wording = {
    name: `model/${call.label}`,
    equation: `view(${call.label}(v, …)) = model(view(v), …)`,
    meaning: `${call.label} must do to a value what its model does to the value's view.`,
  };
  const inputsOf = modelInputs(type, call, view);
  let describesRejections: boolean | undefined;

  const law: Law = chainLaw(type, wording, { last: [call] }, (calls, isReading) => {
    /** `seen` is read for the model. Unless reading, it is a twin of the receiver, and the call gets unread values. */
    const apply = (step: Step, receiver: unknown, seen: unknown): unknown => {
      const args = step.args();
      const inputs = inputsOf(seen, call.kind.recursive ? step.args() : args);
      const result = step.apply(receiver, args);
      const facts = calls.isTraced ? [{ label: `view before the last ${call.label}`, value: copy(inputs[0]) }] : [];
      const labels = ['view(value)', 'the model says'] as const;
      if (result !== undefined) return demandEqual(view(result), model(...inputs), { labels, facts }) && result;
      describesRejections ??= someCase(law, (other) => {
        const last = other.steps.length - 1;
        return model(...inputsOf(other.result(last), other.steps[last].args())) === undefined;
      });
      const note = `${call.label} rejected a call that its model accepts.`;
      if (describesRejections) void demandEqual(undefined, model(...inputs) ?? undefined, { labels, facts, note });
      return undefined;
    };
    const earlier = calls.steps.length - 1;
    let value = calls.result(isReading ? 0 : earlier);
    for (const step of isReading ? calls.steps.slice(0, earlier) : []) {
      readEveryWay(type, value);
      value = (step.call === call ? apply(step, value, value) : step.apply(value)) ?? value;
    }
    if (isReading) readEveryWay(type, value);
    if (apply(calls.steps[earlier], value, isReading ? value : calls.result(earlier)) === undefined) throw DISCARD;
  });
  return law;
}

/** Whether some chain of a law passes a test, among a sample that is the same on every run. */
function someCase({ variables }: Law, test: (calls: Calls) => boolean): boolean {
  const [chain] = variables.parts;
  const source = new Source(0);
  const listed = firstListed(chain.listing, SAMPLE);
  return Array.from({ length: 2 * SAMPLE }).some((_, nth) => {
    try {
      return test(chain.build(listed[nth]?.recipe ?? source.drawCase(chain, nth % 30), new Build()) as Calls);
    } catch {
      return false;
    }
  });
}

export function modelOfQuery(type: AbstractType, call: Call, view: Untyped, model: Untyped): Law {
  const wording = {
    name: `model/${call.label}`,
    equation: `${call.label}(v, …) = model(view(v), …)`,
    meaning: `${call.label} must answer as its model does from the value's view.`,
  };
  const inputsOf = modelInputs(type, call, view);
  return chainLaw(type, wording, { last: [call] }, (calls, isReading) => {
    const earlier = calls.steps.length - 1;
    const query = calls.steps[earlier];
    const ask = (value: unknown): void => {
      // The query goes first, so that it meets a value that nothing has read.
      const answer = copy(query.apply(value));
      const inputs = inputsOf(type.mutable && !isReading ? calls.result(earlier) : value, query.args());
      const facts = calls.isTraced ? [{ label: 'view(v)', value: copy(inputs[0]) }] : [];
      void demandEqual(answer, model(...inputs), { labels: ['which gives', 'the model says'], facts });
    };
    // A query may turn down a value on the way, as `top` does an empty stack, and still answer for the later ones.
    checkValues(
      type,
      { calls, isReading, count: earlier },
      isReading ? (value) => unlessDiscarded(() => ask(value)) : ask,
    );
  });
}
