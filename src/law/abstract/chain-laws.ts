// The laws that watch a chain of operations. One run of a chain serves them all.

import type { Calls } from '../../shape/kinds/chain/calls.js';
import { Rejection } from '../../shape/kinds/chain/plan.js';
import { perform, type Task } from '../../value/waiting.js';
import type { Law } from '../law.js';
import { type SharedCheck, watchedAlone } from '../witness.js';
import { chainVariables, inputsOf, type Reading, upgrade } from './cases.js';
import { construct } from './constructors.js';
import { History } from './history.js';
import {
  type AbstractType,
  CLAUSES,
  type Clause,
  firstLaw,
  PERSISTENCE,
  type Specified,
  TOTALITY,
  UNWRAP,
} from './type.js';
import { Unread } from './unread.js';
import { judgeInvariants, judgeUnwrap } from './validity.js';
import { Verdicts } from './verdicts.js';
import { Walk } from './walk.js';
import { Watched } from './watched.js';

type Wording = Pick<Law, 'name' | 'equation' | 'meaning' | 'whenStarved'>;

export function chainLaws(type: AbstractType): Law[] {
  const wordings = wordingsOf(type);
  if (wordings.length === 0) return [];
  const host = (wordings.find(({ name }) => name === PERSISTENCE) ?? wordings[0]).name;
  const variables = chainVariables(type);
  const shared: SharedCheck = ({ value, readAfterEveryCall }, _again, watchers) => {
    const calls = value as Calls<Specified>;
    const reading = (readAfterEveryCall ?? 'each') as Reading;
    return perform(run(type, calls, reading, new Verdicts(watchers, calls.build, host)));
  };
  return wordings.map((wording) => ({
    whenStarved: `${type.constructors[0].title} rejected nearly every call. Narrow its args to ones it accepts.`,
    ...wording,
    variables,
    shared,
    check: watchedAlone(wording.name, shared),
    upgrade: (recipe) => upgrade(type, wording.name, variables, recipe),
    inputs: ({ value }) => inputsOf(value as Calls<Specified>),
  }));
}

function* run(type: AbstractType, calls: Calls<Specified>, reading: Reading, verdicts: Verdicts): Task<undefined> {
  let walk: Walk | undefined;
  try {
    const { maker, steps } = calls;
    const { value, args, given, left } = yield* construct(type, calls, verdicts, firstLaw(maker) === undefined);
    if (value instanceof Rejection) return;
    verdicts.checked(TOTALITY);
    walk = new Walk(type, calls, verdicts, value, steps.length);
    const history = new History(type, calls, verdicts);
    history.keepArguments({ call: maker, kind: maker.args, fields: calls.start, args }, left);

    yield perform(
      reading === 'end' ? runUnread(walk, history, given.data) : runWatched(walk, history, reading === 'each'),
    );
  } catch (thrown) {
    // In the first release a throw failed every law, and known failures and saved cases may count on that.
    const law = walk?.latest && type.usesMutate ? firstLaw(walk.latest) : undefined;
    if (law) verdicts.fail(law, thrown);
    else verdicts.failAll(thrown);
  }
}

function* runUnread(walk: Walk, history: History, args: unknown): Task {
  const { type, verdicts } = walk;
  const unread = new Unread(walk);
  yield perform(unread.take(0, args));
  if (walk.isWithinSteps) {
    // Here the invariants go first, so that they meet a value which no view has mended.
    yield judgeInvariants(type, walk.value, verdicts, verdicts);
    yield* judgeUnwrap(type, walk.value, verdicts);
  }
  yield* unread.finish();
  yield* history.review();
  yield* unread.lookBack();
  yield* unread.settle();
}

function* runWatched(walk: Walk, history: History, isThroughout: boolean): Task {
  const first = isThroughout ? 0 : Math.max(0, walk.length - 1);
  const watched = new Watched(walk, history, yield* walk.takeUnjudged(first));
  if (!(yield perform(watched.take(first, isThroughout)))) return;
  yield perform(history.review());
  if (!walk.verdicts.hasFailed) yield* watched.branch();
}

function wordingsOf(type: AbstractType): Wording[] {
  const { name: family, constructors, operations, queries, invariants, unwrap, mutable } = type;
  const calls = [...operations, ...queries];
  const wordings: Wording[] = [
    ...invariants.map(({ name, law }) => ({
      name: law,
      equation: name,
      meaning: `Every ${family} that can be built must satisfy "${name}".`,
    })),
    ...(unwrap ? [UNWRAPPING] : []),
    ...calls.flatMap((call) => CLAUSES.flatMap((clause) => wordingOf(call, clause) ?? [])),
    ...(!mutable && calls.length > 0 ? [persistence(type)] : []),
  ];
  const isAnyUnrun = operations.length > 0 || constructors.some((one) => firstLaw(one) === undefined);
  return wordings.length === 0 && isAnyUnrun ? [NO_THROW] : wordings;
}

const UNWRAPPING: Wording = {
  name: UNWRAP,
  equation: 'make(...unwrap(value)) = value',
  meaning: 'Unwrapping a value and making it again must give the same value.',
};

/** The one thing left to check of calls about which nothing else is stated. */
const NO_THROW: Wording = {
  name: TOTALITY,
  equation: 'no call throws',
  meaning: 'make and the operations must give a value or reject, and never throw in any other way.',
};

function persistence(type: AbstractType): Wording {
  if (type.usesMutate) {
    const meaning = 'Only a call of mutate that does not reject may change a value, and only its receiver.';
    return { name: PERSISTENCE, equation: 'no call changes what it should leave alone', meaning };
  }
  return {
    name: PERSISTENCE,
    equation: 'no call changes a value that already exists',
    meaning: 'Operations must return new values and leave the old ones as they were.',
  };
}

function wordingOf({ name, title, role, laws, when }: Specified, clause: Clause): Wording | undefined {
  const law = laws[clause];
  if (law === undefined) return undefined;
  const isQuery = role === 'query';
  const [equation, meaning] = {
    accepts: [`when(v, …) ⇒ ${name}(v, …) does not reject`, `${name} must accept every call that its when allows.`],
    model: isQuery
      ? [`${name}(v, …) = model(view(v), …)`, `${name} must answer as its model does from the value's view.`]
      : [
          `view(${name}(v, …)) = model(view(v), …)`,
          `${name} must do to a value what its model does to the value's view.`,
        ],
    returns: [
      `${name}(v, …) = returns(view(v), …)`,
      `${name} must answer as returns does from the view before the call.`,
    ],
    ensures: isQuery
      ? [`ensures(view(v), ${name}(v, …), …)`, `The answer of ${name} must stand to the view as ensures says.`]
      : [
          `ensures(view(v), view(${name}(v, …)), …)`,
          `The views before and after ${name} must be related as ensures says.`,
        ],
    error: [`${name} rejects with = error(view(v), …)`, `Where ${name} rejects, it must do so with what error says.`],
  }[clause];
  const whenStarved =
    clause === 'error'
      ? `${title} accepted nearly every call. Widen its args to ones it rejects.`
      : when
        ? `The when of ${title} hardly ever held. Add operations that lead there, or take its args from the state.`
        : `${title} rejected nearly every call. Narrow its args to ones it accepts.`;
  return { name: law, equation, meaning, whenStarved };
}
