// The laws of one constructor. They need no operations, so their cases are all spent on its arguments.
import type { Calls } from '../../shape/kinds/chain/calls.js';
import { Rejection } from '../../shape/kinds/chain/plan.js';
import { after } from '../../shape/kinds/chain/soon.js';
import { CallsKind } from '../../shape/kinds/chain.js';
import { isObject } from '../../value/inspect.js';
import { copy } from '../../value/transform.js';
import { perform, type Task, wait } from '../../value/waiting.js';
import { type Law, Variables } from '../law.js';
import { demandEqual } from '../refutation.js';
import { type SharedCheck, watchedAlone } from '../witness.js';
import { demandError } from './models.js';
import { succeeded } from './outcome.js';
import { Picture } from './picture.js';
import { type AbstractType, firstLaw, type Maker, type Specified } from './type.js';
import { exhibitOf } from './validity.js';
import { reasonFor, tryLaw, Verdicts, yesOrNo } from './verdicts.js';
import { changedArguments, onlyFailedResults } from './warnings.js';

export function constructorLaws(type: AbstractType, maker: Maker): Law[] {
  const { name, title, laws } = maker;
  const withRejected = Boolean(maker.accepts ?? maker.error);
  const plan = { ...type.values.plan, constructors: [maker], operations: [], withRejected };
  const variables = new Variables({ value: new CallsKind(plan, type.values.recursive) });
  const shared: SharedCheck = ({ value }, _again, watchers) => {
    const calls = value as Calls<Specified>;
    return perform(judge(type, calls, new Verdicts(watchers, calls.build, firstLaw(maker) ?? '')));
  };
  const law = (law: string | undefined, equation: string, meaning: string, whenStarved: string): Law[] =>
    law ? [{ name: law, equation, meaning, whenStarved, variables, shared, check: watchedAlone(law, shared) }] : [];
  const rejected = `${title} rejected nearly every call. Narrow its args to ones it accepts.`;
  return [
    ...law(
      laws.accepts,
      `${name} accepts it = accepts says so`,
      `${name} must accept exactly the arguments that accepts describes.`,
      rejected,
    ),
    ...law(
      laws.error,
      `${name} rejects with = error(…)`,
      `Where ${name} rejects, it must do so with what error says.`,
      `${title} accepted nearly every call. Widen its args to ones it rejects.`,
    ),
    ...law(laws.model, `view(${name}(…)) = model(…)`, 'A newly made value must hold what the model says.', rejected),
  ];
}

/** What a constructor gave, which may be a `Rejection`, and its arguments as they were before the call. */
export interface Constructed {
  readonly value: unknown;
  readonly args: unknown[];
  readonly given: Picture;
  /** The arguments as the call left them. */
  readonly left: Picture;
}

/** Calls a chain's constructor. If `isJudged`, it warns of what looks wrong in the call itself. */
export function* construct(
  type: AbstractType,
  calls: Calls<Specified>,
  verdicts: Verdicts,
  isJudged: boolean,
): Task<Constructed> {
  const { maker } = calls;
  const args = yield* wait(calls.startArguments());
  const given = new Picture(args, true, maker.args.guide);
  verdicts.script?.start(maker, calls.start);
  const value = yield calls.construct(args);
  const isChanged = given.differsFrom(args);
  if (isJudged && isChanged && !maker.allowed.has('changedArguments')) {
    verdicts.warn(firstLaw(maker), changedArguments(maker, verdicts.change('the arguments', given, args)));
  }
  if (isJudged && !type.readsOutcomes && !(value instanceof Rejection)) {
    const id = `failedResult/${maker.name}`;
    if (looksFailed(value)) verdicts.warn(firstLaw(maker), onlyFailedResults(maker, id));
    else verdicts.clear(firstLaw(maker), id);
  }
  return { value, args, given, left: isChanged ? new Picture(args, false, maker.args.guide) : given };
}

function looksFailed(value: unknown): boolean {
  try {
    return isObject(value) && succeeded(value) === false;
  } catch {
    return false;
  }
}

function* judge(type: AbstractType, calls: Calls<Specified>, verdicts: Verdicts): Task<undefined> {
  const { laws, accepts, error, model } = calls.maker;
  let made: Constructed;
  try {
    made = yield* construct(type, calls, verdicts, true);
  } catch (thrown) {
    verdicts.failAll(thrown);
    return;
  }
  const { value, given } = made;
  const args = (): unknown[] => copy(given.data) as unknown[];
  const isAccepted = !(value instanceof Rejection);
  if (!isAccepted && error && laws.error) {
    yield tryLaw(laws.error, verdicts, () => after(error(...args()), (stated) => demandError(value.error, stated)));
  }
  if (isAccepted && model && laws.model) {
    const labels = ['view(value)', 'the model says'] as const;
    yield tryLaw(laws.model, verdicts, () =>
      after(type.view?.(value), (view) => after(model(...args()), (said) => demandEqual(view, said, { labels }))),
    );
  }
  if (!accepts || !laws.accepts) return;
  yield tryLaw(laws.accepts, verdicts, () =>
    after(accepts(...args()), (answer) => {
      if (yesOrNo('accepts', answer) === isAccepted) return true;
      if (!isAccepted) return demandEqual(false, true, { facts: reasonFor(value) });
      return after(exhibitOf(type, value, verdicts), (fact) => demandEqual(true, false, { facts: [fact] }));
    }),
  );
}
