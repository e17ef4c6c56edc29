import { Build, unlessDiscarded } from '../../shape/build.js';
import type { Chosen } from '../../shape/kinds/choice.js';
import type { Constructor } from '../../shape/kinds/data.js';
import { type Eliminator, type EncodedKind, handlersFor, rebuildWith, recorder } from '../../shape/kinds/encoded.js';
import { partsOf } from '../../shape/recipe.js';
import { Term } from '../../value/guide.js';
import { isObject } from '../../value/inspect.js';
import { Snapshot } from '../../value/snapshot.js';
import { rememberBy } from '../../value/twin.js';
import { type Task, wait } from '../../value/waiting.js';
import type { TaskLaw } from '../check-together.js';
import { Variables } from '../law.js';
import { demandEqual } from '../refutation.js';
import type { Eliminators } from './parts.js';

type Unapplied = readonly [Constructor, unknown[]];

/** The variable `v`. Beside it, `unapplied` builds the same value afresh but for its outermost constructor. */
export class WholeValue extends Variables {
  constructor(private readonly encoding: EncodedKind) {
    super({ v: encoding });
  }

  override build([recipe]: readonly Chosen[], build: Build): { v: unknown; unapplied(): Unapplied } {
    const one = this.encoding.optionOf(recipe);
    return {
      v: this.encoding.build(recipe, build),
      unapplied: () => [one, one.kind.buildParts(partsOf(recipe[1]), build)],
    };
  }
}

export function persistence(kind: EncodedKind, variables: WholeValue, eliminators: Eliminators): TaskLaw {
  function* check({ v: value, unapplied }: ReturnType<WholeValue['build']>): Task {
    for (const [name, eliminate] of eliminators) yield* readTwice(kind, value, name, eliminate);

    const [one, fields] = unapplied();
    const given = new Term(one.label, fields, one.kind.guide);
    const before = yield* picture(kind, given);
    const built = one.make(...fields);
    const note = `${one.label} changed the arguments it was given.`;
    const labels = ['arguments after', 'arguments before'] as const;
    yield* wait(demandEqual(fields, before().fields, { guide: one.kind.guide, labels, note }));

    // Values that share storage only tread on each other when two are built on the same one.
    const shared = kind.relatives.recursiveIn(one, fields);
    const simplest =
      shared.length > 0 && unlessDiscarded(() => one.kind.buildParts(partsOf(one.kind.simplest.recipe), new Build()));
    if (!simplest) return;
    const alone = yield* picture(kind, built);
    const take = (own: unknown, member: number): unknown => {
      const index = shared.findIndex((part) => part.kind === kind.relatives.members[member]);
      return index < 0 ? own : shared.splice(index, 1)[0].value;
    };
    one.make(...kind.relatives.mapRecursive(one, simplest, take));
    yield* demandUnchanged(kind, built, alone(), `Building another ${one.label} on the same parts changed v.`);
  }

  return {
    name: 'persistence',
    equation: 'building and reading v changes nothing',
    meaning: 'A value must read the same every time, and a constructor must leave its arguments as they were.',
    variables,
    run: (values) => check(values as ReturnType<WholeValue['build']>),
  };
}

/** Reads a value to its leaves, and gives a way to get that reading back as it is now. */
function* picture(kind: EncodedKind, value: unknown): Task<() => Term> {
  let isMutable = false;
  const whole = yield* rebuildWith(kind, value, (one, fields) => {
    for (const field of fields) isMutable ||= isObject(field) && !(field instanceof Term);
    return new Term(one.label, fields, one.kind.guide);
  });
  const memory = isMutable ? rememberBy(new Snapshot(whole), undefined) : undefined;
  return () => kind.asTerm(memory?.was() ?? whole);
}

function demandUnchanged({ guide }: EncodedKind, after: unknown, before: Term, note: string): Task<unknown> {
  return wait(demandEqual(after, before, { guide, labels: ['v after', 'v before'], note }));
}

/** What the second set of handlers gives. */
class Reread extends Term {}

/** Reads a value with one set of handlers, and then with another, one of which reads it with the first set again. */
function* readTwice(kind: EncodedKind, value: unknown, name: string, eliminate: Eliminator): Task {
  const { relatives, recorders } = kind;
  const before = yield* picture(kind, yield* wait(eliminate(value, recorders)));
  let inner: unknown[] | undefined;
  let isMixed = false;
  const noteIfFirst = (result: unknown): unknown => {
    isMixed ||= result instanceof Term && !(result instanceof Reread);
    return result;
  };
  const second = handlersFor(relatives, (one) => {
    const record = recorder(one.label, one, Reread);
    return (...fields) => {
      inner ??= [eliminate(value, recorders)];
      const term = record(...fields);
      relatives.mapRecursive(one, term.fields, noteIfFirst);
      return term;
    };
  });
  const after = noteIfFirst(yield* wait(eliminate(value, second)));
  yield* wait(inner?.[0]);
  if (isMixed) {
    const given = prefixed(kind, after, (term) => (term instanceof Reread ? 'second' : 'first'));
    const note = `v was read with two sets of handlers, first and second, and ${name} mixed them up. Does it cache a result, or keep the handlers?`;
    yield* wait(
      demandEqual(
        given,
        prefixed(kind, after, () => 'second'),
        { labels: [`${name}(v, second)`, 'expected'], note },
      ),
    );
  }
  yield* demandUnchanged(kind, after, before(), `Reading v with ${name} changed it.`);
}

/** A reading with the name of a set of handlers before each constructor. */
function prefixed(kind: EncodedKind, reading: unknown, handlersOf: (term: Term) => string): unknown {
  if (!(reading instanceof Term)) return reading;
  const { relatives } = kind;
  const fields = relatives.mapRecursive(kind.optionOf([reading.name]), reading.fields, (part, member) =>
    prefixed(relatives.members[member], part, handlersOf),
  );
  return new Term(`${handlersOf(reading)}.${reading.name}`, fields, reading.guide);
}
