// The laws of a smart constructor. Each has a chain of calls for its variable, so a counterexample is a small program.
import { Mistake, sortOf } from '../mistake.js';
import { DISCARD } from '../shape/build.js';
import type { Kind } from '../shape/kind.js';
import { type Call, type Calls, CallsKind, type ChainKind, type ChainPlan, type Step } from '../shape/kinds/chain.js';
import { mapRecursive } from '../shape/kinds/encoded.js';
import { LiteralKind } from '../shape/kinds/literal.js';
import type { Recipe } from '../shape/recipe.js';
import { Printer, print } from '../value/print.js';
import { copy } from '../value/transform.js';
import { type Law, Variables } from './law.js';
import { demandEqual, Refutation, watchForChange } from './refutation.js';

export type Untyped = (...args: unknown[]) => unknown;

export interface Modelled extends Call {
  readonly model?: Untyped;
}

export interface AbstractType {
  readonly values: ChainKind;
  /** What `t.self` stands for in the arguments. */
  readonly self: Kind;
  readonly make: Modelled;
  readonly operations: readonly Modelled[];
  readonly queries: readonly Modelled[];
  readonly invariants: readonly (readonly [name: string, holds: Untyped])[];
  readonly accepts?: Untyped;
  readonly unwrap?: Untyped;
  readonly view?: Untyped;
  readonly mutable: boolean;
}

export function abstractTypeLaws(type: AbstractType): Law[] {
  const { make, operations, queries, accepts, unwrap, view } = type;
  const laws = [
    ...type.invariants.map(([name, holds]) => invariant(type, name, holds)),
    ...(accepts ? [acceptance(type, accepts)] : []),
    ...(unwrap ? [unwrapping(type, unwrap)] : []),
    ...(view && make.model ? [modelOfMake(type, view, make.model)] : []),
    ...operations.flatMap((call) => (view && call.model ? [modelOfOperation(type, call, view, call.model)] : [])),
    ...queries.flatMap((call) => (view && call.model ? [modelOfQuery(type, call, view, call.model)] : [])),
    ...(!type.mutable && operations.length + queries.length > 0 ? [persistence(type)] : []),
  ];
  return laws.length > 0 ? laws : [totality(type)];
}

/** Some bugs vanish when a value is read between calls, and others only then appear, so chains run both ways. */
class ReadingKind extends LiteralKind {
  override describe(recipe: Recipe): string {
    return recipe === 'true' ? recipe : '';
  }
}

const READING = new ReadingKind([false, true]);

/** A law about the chains of a type, changed as `plan` says. */
function chainLaw(
  { values }: AbstractType,
  wording: Pick<Law, 'name' | 'equation' | 'meaning' | 'whenStarved'>,
  plan: Partial<ChainPlan>,
  check: (calls: Calls, isReading: boolean) => unknown,
): Law {
  const value = new CallsKind({ ...values.plan, ...plan }, values.recursive);
  return {
    ...wording,
    variables: new Variables(value.plan.operations.length > 0 ? { value, readAfterEveryCall: READING } : { value }),
    check: (given) => check(given.value as Calls, given.readAfterEveryCall === true),
  };
}

/** Checks the value that a chain ends in and, when reading, each one on the way. */
function checkValues(calls: Calls, isReading: boolean, count: number, check: (value: unknown) => void): void {
  if (isReading) calls.result(count, check);
  else check(calls.result(count));
}

function yesOrNo(asked: string, answer: unknown): boolean {
  if (typeof answer === 'boolean') return answer;
  throw new Mistake(`${asked} gave ${sortOf(answer)}. It must give true or false.`);
}

function invariant(type: AbstractType, name: string, holds: Untyped): Law {
  const meaning = `Every ${type.values.family} that can be built must satisfy "${name}".`;
  return chainLaw(type, { name: `invariant/${name}`, equation: name, meaning }, {}, (calls, isReading) =>
    checkValues(calls, isReading, calls.steps.length, (value) => {
      if (!yesOrNo(`The invariant "${name}"`, holds(value))) {
        throw new Refutation({ facts: [{ label: 'which gives', value, guide: type.values.guide }] });
      }
      if (isReading) type.view?.(value);
    }),
  );
}

function acceptance(type: AbstractType, accepts: Untyped): Law {
  const equation = 'make accepts it = accepts says so';
  const meaning = 'make must accept exactly the arguments that accepts describes.';
  return chainLaw(type, { name: 'accepts', equation, meaning }, { operations: [], withRejected: true }, (calls) =>
    demandEqual(calls.tryStart() !== undefined, yesOrNo('accepts', accepts(...calls.startArgs()))),
  );
}

function unwrapping(type: AbstractType, unwrap: Untyped): Law {
  const equation = 'make(...unwrap(value)) = value';
  const meaning = 'Unwrapping a value and making it again must give the same value.';
  return chainLaw(type, { name: 'unwrap', equation, meaning }, {}, (calls, isReading) =>
    checkValues(calls, isReading, calls.steps.length, (value) => {
      const args = unwrap(value);
      if (!Array.isArray(args))
        throw new Mistake(`unwrap gave ${sortOf(args)}. It must give the arguments of make, in an array.`);
      const again = type.make.run(...(copy(args) as unknown[]));
      const facts = [{ label: 'unwrap(value)', value: args }];
      if (again === undefined) void demandEqual(again, value, { facts, note: 'make rejected what unwrap gave it.' });
      void demandEqual(again, value, { guide: type.values.guide, facts });
    }),
  );
}

function modelOfMake(type: AbstractType, view: Untyped, model: Untyped): Law {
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

/** What the model says of a call. It works on copies, so neither it nor a mutable value can disturb the other. */
function predict(
  type: AbstractType,
  call: Call,
  view: Untyped,
  model: Untyped,
  receiver: unknown,
  args: unknown[],
): unknown {
  return model(...(copy([view(receiver), ...mapRecursive(type, call.kind, args, view)]) as unknown[]));
}

function modelOfOperation(type: AbstractType, call: Call, view: Untyped, model: Untyped): Law {
  const wording = {
    name: `model/${call.label}`,
    equation: `view(${call.label}(v, …)) = model(view(v), …)`,
    meaning: `${call.label} must do to a value what its model does to the value's view.`,
    whenStarved: `${call.title} rejected nearly every call. Narrow its args to ones it accepts.`,
  };
  return chainLaw(type, wording, { last: [call] }, (calls, isReading) => {
    /** `seen` and `seenArgs` are read for the model; unless reading, they are twins of those that the call gets. */
    const apply = (step: Step, receiver: unknown, seen: unknown): unknown => {
      const args = step.args();
      const before = copy(view(seen));
      const seenArgs = copy(
        mapRecursive(type, call.kind, isReading || !call.kind.recursive ? args : step.args(), view),
      );
      const result = step.apply(receiver, args);
      if (result === undefined) return undefined;
      const expected = model(copy(before), ...(seenArgs as unknown[]));
      const facts = [{ label: `view before the last ${call.label}`, value: before }];
      void demandEqual(view(result), expected, { labels: ['view(value)', 'the model says'], facts });
      return result;
    };
    const earlier = calls.steps.length - 1;
    let value = calls.result(isReading ? 0 : earlier);
    for (const step of isReading ? calls.steps.slice(0, earlier) : []) {
      if (step.call !== call) view(value);
      value = (step.call === call ? apply(step, value, value) : step.apply(value)) ?? value;
    }
    if (apply(calls.steps[earlier], value, isReading ? value : calls.result(earlier)) === undefined) throw DISCARD;
  });
}

function modelOfQuery(type: AbstractType, call: Call, view: Untyped, model: Untyped): Law {
  const wording = {
    name: `model/${call.label}`,
    equation: `${call.label}(v, …) = model(view(v), …)`,
    meaning: `${call.label} must answer as its model does from the value's view.`,
  };
  return chainLaw(type, wording, { last: [call] }, (calls, isReading) => {
    const earlier = calls.steps.length - 1;
    const query = calls.steps[earlier];
    checkValues(calls, isReading, earlier, (value) => {
      // The query goes first, so that it meets a value that nothing has read.
      const answer = copy(query.apply(value));
      const seen = type.mutable && !isReading ? calls.result(earlier) : value;
      const expected = predict(type, call, view, model, seen, query.args());
      void demandEqual(answer, expected, {
        labels: ['which gives', 'the model says'],
        facts: [{ label: 'view(v)', value: view(seen) }],
      });
    });
  });
}

function persistence(type: AbstractType): Law {
  const { operations, queries, values } = type;
  const wording = {
    name: 'persistence',
    equation: 'no call changes a value that already exists',
    meaning:
      'Operations must return new values and leave the old ones as they were. If they may not, set mutable: true.',
  };
  const watch = (value: unknown): ReturnType<typeof watchForChange> => watchForChange(() => pictureOf(type, value));
  return chainLaw(type, wording, { last: [...operations, ...queries] }, (calls, isReading) => {
    const unwatched = isReading ? 0 : Math.max(0, calls.steps.length - 2);
    let value = calls.result(unwatched);
    const history = [{ value, check: watch(value) }];
    for (const step of calls.steps.slice(unwatched)) {
      const { label, kind, isQuery } = step.call;
      const args = step.args();
      const checkArgs = watchForChange(() => print(args, kind.guide));
      const result = step.apply(value, args);
      history.at(-1)?.check('the receiver', `${label} changed the ${values.family} it was called on.`);
      checkArgs('the arguments', `${label} changed the arguments it was given.`);
      if (isQuery || result === undefined) continue;
      value = result;
      history.push({ value, check: watch(value) });
    }
    for (const { check } of history.slice(0, -1)) check('an earlier value', 'A later call changed an earlier value.');
    // Values that share storage only tread on each other when two are made from the same one.
    const last = calls.steps[calls.steps.length - 1];
    if (history.length < 3 || last.call.isQuery) return;
    last.call.run(history[history.length - 3].value, ...last.args());
    const note = `Making the last call, ${last.call.label}, on the value from one step earlier changed its successor.`;
    history[history.length - 2].check('the successor', note);
  });
}

function pictureOf({ values, view, unwrap }: AbstractType, value: unknown): string {
  const printer = new Printer();
  const read = view ?? unwrap;
  const picture = printer.write(read ? read(value) : value);
  if (read || !printer.metHiddenState || printer.metPrimitive) return picture;
  throw new Mistake(
    `Cannot tell whether a ${values.family} has changed: nothing in it is visible. Give it a view, or set mutable: true.`,
  );
}

/** The one thing left to check of a smart constructor that states nothing else. */
function totality(type: AbstractType): Law {
  const meaning = 'make and the operations must give a value or reject, and never throw in any other way.';
  return chainLaw(type, { name: 'handles every input', equation: 'no call throws', meaning }, {}, (calls) => {
    calls.result();
  });
}
