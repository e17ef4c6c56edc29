// The model-based test that one would write with fast-check, derived from a smart constructor so that the two agree.
import { isDeepStrictEqual } from 'node:util';
import { type ShapeLike, smartConstructor, t } from 'adtlaws';
import fc, { type Arbitrary } from 'fast-check';
import { type Contest, contest } from './contest.js';

type Untyped = (...args: unknown[]) => unknown;

interface Call {
  readonly args?: readonly ShapeLike[];
  readonly run: Untyped;
  readonly model: Untyped;
}

/** The options of a smart constructor with a model, less their types. */
interface Modelled {
  readonly args: readonly ShapeLike[];
  readonly make: Untyped;
  readonly model: Untyped;
  readonly view: Untyped;
  readonly invariants?: Record<string, Untyped>;
  readonly operations: Record<string, Call>;
}

/** The arguments of `make`, then calls. An argument that is `t.self` in the suite is a script here. */
interface Script {
  readonly make: unknown[];
  readonly calls: [name: string, ...args: unknown[]][];
}

/** fast-check's counterpart of each shape that the calls take. */
type Counterparts = readonly (readonly [ShapeLike, Arbitrary<unknown>])[];

/**
 * fast-check runs scripts of up to 100 calls, and checks every invariant and the model. Like adtlaws, it does so after
 * each call in some cases and only at the end in others.
 */
export function modelContest<const Args extends readonly ShapeLike[], V, const Operations, Model>(
  name: string,
  options: Parameters<typeof smartConstructor<Args, V, Operations, unknown, Model>>[1],
  counterparts: Counterparts,
): Contest {
  const type = options as unknown as Modelled;
  return contest({
    suite: smartConstructor(name, options),
    arbitrary: fc.tuple(scripts(type, new Map(counterparts), 'medium'), fc.boolean()),
    holds([script, isReading]) {
      const end = play(type, script, isReading);
      return end !== undefined && isSound(type, end);
    },
    // Besides these there are model/make and persistence.
    laws: Object.keys({ ...type.invariants, ...type.operations }).length + 2,
  });
}

/** Medium scripts have small ones as arguments, and those have none. */
function scripts(type: Modelled, known: Map<unknown, Arbitrary<unknown>>, size: 'small' | 'medium'): Arbitrary<Script> {
  const counterpart = (shape: ShapeLike): Arbitrary<unknown> => {
    const found = shape === t.self ? scripts(type, known, 'small') : known.get(shape);
    if (!found) throw new Error('A shape has no fast-check counterpart. Add it to the list given to modelContest.');
    return found;
  };
  const calls = Object.entries(type.operations)
    .filter(([, { args = [] }]) => size === 'medium' || !args.includes(t.self))
    .map(([name, { args = [] }]) => fc.tuple(fc.constant(name), ...args.map(counterpart)));
  return fc.record({ make: fc.tuple(...type.args.map(counterpart)), calls: fc.array(fc.oneof(...calls), { size }) });
}

interface State {
  readonly value: unknown;
  readonly model: unknown;
}

function isSound({ invariants = {}, view }: Modelled, { value, model }: State): boolean {
  return Object.values(invariants).every((holds) => holds(value)) && isDeepStrictEqual(view(value), model);
}

/** The state that a script ends in, or `undefined` if it was read on the way and found wrong. */
function play(type: Modelled, script: Script, isReading: boolean): State | undefined {
  let state = { value: type.make(...script.make), model: type.model(...script.make) };
  for (const [name, ...given] of script.calls) {
    const { args: shapes = [], run, model } = type.operations[name];
    const args = given.map((arg, index) =>
      shapes[index] === t.self ? play(type, arg as Script, isReading) : { value: arg, model: arg },
    );
    if (!args.every((arg) => arg !== undefined) || (isReading && !isSound(type, state))) return undefined;
    state = {
      value: run(state.value, ...args.map((arg) => arg.value)),
      model: model(state.model, ...args.map((arg) => arg.model)),
    };
  }
  return state;
}
