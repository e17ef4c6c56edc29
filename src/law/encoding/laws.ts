// The laws of an encoding.
import type { Family } from '../../shape/kinds/data.js';
import { convert, type Eliminator, type EncodedKind, handlersFor } from '../../shape/kinds/encoded.js';
import { difference } from '../../value/compare.js';
import { isThenable } from '../../value/inspect.js';
import { type Task, wait } from '../../value/waiting.js';
import { alone, type TaskLaw, together } from '../check-together.js';
import { type Law, Variables } from '../law.js';
import { demandEqual, withTwin } from '../refutation.js';
import { eliminatorLaws } from './eliminator.js';
import type { Eliminators, EncodingParts, Equality } from './parts.js';
import { persistence, WholeValue } from './persistence.js';
import { stackSafety } from './stack-safety.js';

export function encodingLaws(family: Family<EncodedKind>, parts: EncodingParts): Law[] {
  const { readers, stackSafe } = parts;
  const isFamily = family.members.length > 1;
  const ofWholeValues = family.members.flatMap((kind, index) => {
    const { match, fold, equals } = readers[index];
    const eliminators = Object.entries({ match, fold }).filter((entry): entry is [string, Eliminator] => !!entry[1]);
    const named = (law: TaskLaw): TaskLaw => (isFamily ? { ...law, name: `${law.name}/${kind.family}` } : law);
    const variables = new WholeValue(kind);
    const ofOneValue = [
      reflection(kind, variables, eliminators),
      ...(match && fold ? [agreement(kind, variables, match, fold)] : []),
      persistence(kind, variables, eliminators),
    ];
    return [...together(ofOneValue.map(named)), ...(equals ? [alone(named(equality(kind, equals)))] : [])];
  });
  return [
    ...eliminatorLaws(family, parts),
    ...ofWholeValues,
    ...(stackSafe ? [stackSafety(family, stackSafe, readers)] : []),
  ];
}

function reflection(kind: EncodedKind, variables: Variables, eliminators: Eliminators): TaskLaw {
  const constructors = handlersFor(kind.relatives, ({ make }) => make);

  function* rebuilt(eliminate: Eliminator, value: unknown): Task<unknown> {
    const result = eliminate(value, constructors);
    if (!isThenable(result)) return result;
    // The promise may be the value, or be an async eliminator's, which would have unwrapped a value that is a promise.
    void Promise.allSettled([result]);
    return yield* convert(kind, kind, yield* wait(eliminate(value, kind.recorders)));
  }

  function* check(value: unknown, asBuilt: () => unknown): Task {
    let before: [unknown] | undefined;
    for (const [name, eliminate] of eliminators) {
      const result = yield* rebuilt(eliminate, value);
      before ??= [asBuilt()];
      yield* wait(demandEqual(result, before[0], { guide: kind.guide, labels: [`${name}(v, constructors)`, 'v'] }));
    }
  }

  return {
    name: 'reflection',
    equation: `${eliminators.map(([name]) => `${name}(v, constructors)`).join(' = ')} = v`,
    meaning: 'Taking a value apart and building it again from its fields must give the same value.',
    variables,
    run: ({ v }, again) => withTwin(v, () => again().v, kind.guide, check),
  };
}

function agreement(kind: EncodedKind, variables: Variables, match: Eliminator, fold: Eliminator): TaskLaw {
  function* check(value: unknown): Task {
    const matched = yield* wait(match(value, kind.recorders));
    yield* wait(demandEqual(matched, yield* wait(fold(value, kind.recorders))));
  }
  return {
    name: 'match agrees with fold',
    equation: 'v as match reads it = v as fold reads it',
    meaning: 'match and fold must see the same constructors and fields in a value.',
    variables,
    run: ({ v }) => check(v),
  };
}

function equality(kind: EncodedKind, equals: Equality): TaskLaw {
  function* check(a: unknown, b: unknown): Task {
    const answer = yield* wait(equals(a, b));
    // Fields such as 0 and -0 are equal to some lawful equalities and not to others, so either answer will do for them.
    const strictness = answer === false ? 'exact' : 'usual';
    yield* wait(demandEqual(answer, !(yield* wait(difference(a, b, kind.guide, strictness)))));
  }
  return {
    name: 'equals',
    equation: 'equals(a, b) = same constructor and fields',
    meaning: 'equals must be true exactly when two values were built the same way from equal fields.',
    variables: new Variables({ a: kind, b: kind }),
    run: ({ a, b }) => check(a, b),
  };
}
