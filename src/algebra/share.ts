// Lets one drawn case serve several laws of a suite, since to draw and build it costs more than most checks do.
import type { Law, Values } from '../law/law.js';
import type { SharedCheck, Watcher } from '../law/witness.js';
import { DISCARD } from '../shape/build.js';
import { totalOf } from '../shape/listing.js';
import { partsOf } from '../shape/recipe.js';
import { perform, type Task } from '../value/waiting.js';
import { isSmall } from './cases.js';
import { isStructural, type Subject } from './reading.js';

/**
 * Groups laws whose variables are `a`, `b` and `c` of the subject's shape, or the first one or two. Laws about one value
 * keep to themselves, as they can list far more values. So do all the laws of a type that might be listed whole.
 */
export function shareCases(subject: Subject, laws: readonly Law[]): readonly Law[] {
  const { kind } = subject.shape;
  if (!isStructural(subject) || !(kind.recursive || totalOf(kind.listing) === Number.POSITIVE_INFINITY)) return laws;
  const arityOf = ({ variables }: Law): number => variables.keys.length;
  const several = laws.filter((law) => arityOf(law) > 1);
  // The first law of a group draws the cases for all.
  const groups = [
    laws.filter((law) => arityOf(law) === 1),
    several.filter((law) => arityOf(law) <= arityOf(several[0])),
  ];
  const checks = groups.map(checkAll);
  return laws.map((law) => {
    const index = groups.findIndex((group) => group.length > 1 && group.includes(law));
    if (index < 0) return law;
    // A case that the group found has a recipe for each of its variables.
    return { ...law, shared: checks[index], upgrade: (recipe) => partsOf(recipe).slice(0, arityOf(law)) };
  });
}

function checkAll(laws: readonly Law[]): SharedCheck {
  function* run(values: Values, again: () => Values, watchers: ReadonlyMap<string, Watcher>): Task<undefined> {
    const mayShareValues = !isSmall(values);
    for (const law of laws) {
      const watcher = watchers.get(law.name);
      if (!watcher) continue;
      // An earlier law's calls may have changed the values, so a failure only counts on fresh ones.
      const isHeld = (mayShareValues || law === laws[0]) && !(yield* faultOf(() => law.check(values, again, watcher)));
      const fault = isHeld ? undefined : yield* faultOf(() => law.check(again(), again, watcher));
      if (!fault) watcher.checked();
      else if (fault.thrown !== DISCARD) watcher.fail(fault.thrown);
    }
  }
  return (values, again, watchers) => perform(run(values, again, watchers));
}

function* faultOf(check: () => unknown): Task<{ thrown: unknown } | undefined> {
  try {
    yield check();
    return undefined;
  } catch (thrown) {
    return { thrown };
  }
}
