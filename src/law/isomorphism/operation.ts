// `agrees/name`: an operation that is written once for each side commutes with the conversion.
import { checkFunctions, checkKeys } from '../../mistake.js';
import type { Kind } from '../../shape/kind.js';
import { checkSelfIsVisible } from '../../shape/kinds/encoded.js';
import { bindSelf, LazyKind, SELF } from '../../shape/kinds/lazy.js';
import { TupleKind } from '../../shape/kinds/product.js';
import { kindOf } from '../../shape/shape.js';
import { tupleKind } from '../../shape/t.js';
import { difference } from '../../value/compare.js';
import { type Callable, Term } from '../../value/guide.js';
import { mapAtWaiting } from '../../value/transform.js';
import { perform, type Task, wait } from '../../value/waiting.js';
import { checkThrows, isRefusal, type Throws } from '../check-options.js';
import { type Law, type Values, Variables } from '../law.js';
import { demandEqual, type Exhibit, exhibit, Refutation, withTwin } from '../refutation.js';
import type { Warning, Witness } from '../witness.js';
import { type Side, settled } from './side.js';

export interface Operation extends Record<Side['name'], Callable> {
  readonly args?: unknown;
  readonly result?: unknown;
  readonly throws?: Throws;
}

/** The kinds of an operation on one side, and the way across for their values. */
interface Signature {
  /** The receiver, and then the arguments. */
  readonly inputs: TupleKind;
  readonly result: Kind | undefined;
  /** Converts each `t.self` in a value of one of those kinds. */
  carry(value: unknown, kind: Kind | undefined): Task<unknown>;
}

class Refusal extends Term {}

export function agrees(
  where: string,
  name: string,
  sides: readonly [Side, Side],
  operation: Operation,
  inherited?: Throws,
): Law {
  checkKeys(where, operation, ['args', 'left', 'right', 'result', 'throws']);
  checkFunctions(where, operation, ['left', 'right']);
  const { throws = inherited } = operation;
  checkThrows(where, throws);
  const { parts } = tupleKind(`${where}: args`, operation.args ?? []);
  const result = operation.result === undefined ? undefined : kindOf(operation.result, `${where}: result`);
  const [left, right] = sides.map((side) => signatureOn(where, side, new TupleKind([SELF, ...parts]), result));

  const names = ['x', ...parts.map((_, index) => 'abcdef'[index] ?? `a${index + 1}`)];
  // A variable that has the side's own kind, and not a reference to it, is often drawn equal or close to `x`.
  const kinds = [SELF, ...parts].map((part, index) => (part === SELF ? sides[0].kind : left.inputs.parts[index]));
  const variables = new Variables(Object.fromEntries(names.map((one, index) => [one, kinds[index]])));
  const converted = names.map((one, index) => (index === 0 || parts[index - 1].usesSelf ? `to(${one})` : one));
  const calls = [`left.${name}(${names.join(', ')})`, `right.${name}(${converted.join(', ')})`] as const;
  const inputsOf = (values: Values): unknown[] => names.map((one) => values[one]);

  function* answer(side: Side['name'], inputs: readonly unknown[], kind: Kind | undefined): Task<unknown> {
    try {
      return yield* settled(operation[side](...inputs), kind);
    } catch (thrown) {
      if (!isRefusal(thrown, throws)) throw thrown;
      return new Refusal('throws', [thrown]);
    }
  }

  function* check(values: Values, asBuilt: () => Values, witness: Witness): Task {
    const ours = yield* answer('left', inputsOf(values), left.result);
    const before = exhibit(calls[0], ours, ours instanceof Refusal ? undefined : left.result?.guide);
    const inputs = (yield* left.carry(inputsOf(asBuilt()), left.inputs)) as unknown[];
    const theirs = yield* answer('right', inputs, right.result);
    if (ours instanceof Refusal && theirs instanceof Refusal) return witness.warn(alwaysRefused(name, before));
    if (ours instanceof Refusal || theirs instanceof Refusal) {
      const other = exhibit(calls[1], theirs, theirs instanceof Refusal ? undefined : right.result?.guide);
      throw new Refutation({ sides: [before, other], note: 'One side refuses, and the other does not.' });
    }
    if (throws) witness.clear(ALWAYS_REFUSED);
    if (!result?.usesSelf) return void (yield* wait(demandEqual(before.value, theirs, { guide: result?.guide })));

    const carried = yield* left.carry(before.value, left.result);
    yield* wait(demandEqual(carried, theirs, { guide: right.result?.guide, facts: [before] }));
    // The left may have given something malformed, such as a map with an empty inner one, that `to` reads past.
    const back = yield* right.carry(theirs, right.result);
    const guide = left.result?.guide;
    if (!(yield* wait(difference(before.value, back, guide))) || !(yield* survives(asBuilt))) return;
    const note = `The left's result converts to the right's, but is not what that converts back to.`;
    yield* wait(demandEqual(before.value, back, { guide, labels: [calls[0], `from(${calls[1]})`], note }));
  }

  /** Whether the inputs come back from a round trip. If not, the round trip law has the failure. */
  function* survives(asBuilt: () => Values): Task<boolean> {
    const back = yield* right.carry(yield* left.carry(inputsOf(asBuilt()), left.inputs), right.inputs);
    return !(yield* wait(difference(back, inputsOf(asBuilt()), left.inputs.guide)));
  }

  return {
    name: `agrees/${name}`,
    equation: `${result?.usesSelf ? `to(${calls[0]})` : calls[0]} = ${calls[1]}`,
    meaning: result?.usesSelf
      ? `Converting before ${name} and converting after it must give the same value.`
      : `${name} must give the same answer before and after converting.`,
    variables,
    check: (values, again, witness) =>
      perform(withTwin(values, again, variables.guide, (given, asBuilt) => check(given, asBuilt, witness))),
  };
}

function signatureOn(where: string, side: Side, inputs: TupleKind, result: Kind | undefined): Signature {
  const self = new LazyKind(() => side.kind);
  const bind = bindSelf(self);
  for (const kind of [inputs, result ?? SELF]) checkSelfIsVisible(where, kind, bind);
  const targets = [self.guide ?? {}];
  return {
    inputs: inputs.rebuild(bind),
    result: result && bind(result),
    carry: (value, kind) => mapAtWaiting(value, kind?.guide, targets, side.across),
  };
}

const ALWAYS_REFUSED = 'always refused';

function alwaysRefused(name: string, refusal: Exhibit): Warning {
  return {
    id: ALWAYS_REFUSED,
    message: `Both sides refused every call of ${name}, so no answer was compared.`,
    settle: 'Give it args that it accepts, or mend what makes it throw.',
    evidence: { facts: [refusal] },
    unlessCleared: true,
  };
}
