// What must hold of every value that can be reached.
import { Mistake, sortOf } from '../../mistake.js';
import { Rejection } from '../../shape/kinds/chain/plan.js';
import { after, attempt, inTurn, type Soon } from '../../shape/kinds/chain/soon.js';
import { Term } from '../../value/guide.js';
import { equalsMethod, hidesState, isObject } from '../../value/inspect.js';
import type { Task } from '../../value/waiting.js';
import { demandEqual, type Exhibit, Refutation } from '../refutation.js';
import { type AbstractType, UNWRAP } from './type.js';
import { type Court, tryLaw, type Verdicts, yesOrNo } from './verdicts.js';

/** A value by its view, which a report could not wait for. One that is too broken to have a view is shown as it is. */
export function exhibitOf({ name, view }: AbstractType, value: unknown, verdicts: Verdicts): Soon<Exhibit> {
  const opened = (): unknown => (view ? after(view(value), (seen) => new Term(name, [seen])) : value);
  return after(
    attempt(opened, () => value),
    (shown) => verdicts.exhibit('which gives', shown),
  );
}

export function judgeInvariants(type: AbstractType, value: unknown, court: Court, verdicts: Verdicts): Soon<void> {
  return inTurn(type.invariants, ({ name, law, holds }) =>
    tryLaw(law, court, () =>
      after(holds(value), (answer) => {
        if (answer === true || yesOrNo(`The invariant "${name}"`, answer)) return;
        return after(exhibitOf(type, value, verdicts), (fact) => {
          throw new Refutation({ facts: [fact] });
        });
      }),
    ),
  );
}

export function* judgeUnwrap(type: AbstractType, value: unknown, verdicts: Verdicts): Task {
  const { unwrap, view, constructors } = type;
  if (!unwrap) return;
  try {
    const args = yield unwrap(value);
    if (!Array.isArray(args))
      throw new Mistake(`unwrap gave ${sortOf(args)}. It must give the arguments of make, in an array.`);
    const facts = [verdicts.exhibit('unwrap(value)', args)];
    const again = yield constructors[0].run(...args);
    if (again instanceof Rejection) {
      const sides = [{ value: undefined }, { ...verdicts.exhibit('', value), label: undefined }] as const;
      throw new Refutation({ sides, facts, note: 'make rejected what unwrap gave it.' });
    }
    if (view) {
      const labels = ['view(make(...unwrap(value)))', 'view(value)'] as const;
      yield demandEqual(yield view(again), yield view(value), { facts, labels });
    } else if (isObject(value) && hidesState(value) && !equalsMethod(value)) {
      // What hides its state and has no view can still be told by what it unwraps to.
      yield demandEqual(yield unwrap(again), args, { labels: ['unwrap(make(...unwrap(value)))', 'unwrap(value)'] });
    } else yield demandEqual(again, value, { facts });
    verdicts.checked(UNWRAP);
  } catch (thrown) {
    verdicts.fail(UNWRAP, thrown);
  }
}
