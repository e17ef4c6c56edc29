// Gives a warning its smallest example, by shrinking it as the failure of a law made for the purpose.
import type { Law } from '../law/law.js';
import type { Warning } from '../law/witness.js';
import type { LawWarning } from '../outcome.js';
import { Build, DISCARD } from '../shape/build.js';
import { isThenable } from '../value/inspect.js';
import { leadOf, type Sighting } from './explore.js';
import { Warned } from './failure.js';
import { investigate } from './investigate.js';
import type { Rounds } from './rounds.js';
import type { Case } from './supervisor.js';

/** `slip` is a case met on the way on which the law itself fails. */
export async function warningFrom(
  rounds: Rounds,
  law: Law,
  sighting: Sighting,
): Promise<{ warning: LawWarning; slip?: Case }> {
  const { id, found, needsSearch, death } = sighting;
  const lead = leadOf(rounds, law, found, { kind: death?.kind ?? 'false', build: new Build(), death });
  let { message, settle } = sighting;
  if (death) return { warning: { message, settle, example: { ...lead.asFound, case: undefined } } };
  if (rounds.manner.isBrief) return { warning: { message, settle, example: lead.asFound } };

  const asLaw = warningAsLaw(law, id);
  const shrinking = rounds.manner.replay ? undefined : rounds.trials(asLaw, 'shrink');
  const { counterexample, slip } = await investigate(rounds, asLaw, lead, shrinking);
  const last = await rounds.trials(asLaw, 'confirm').run(counterexample.case ?? found);
  if (typeof last === 'object' && last.thrown instanceof Warned) ({ message, settle } = last.thrown.warning);
  // No one case shows a warning that took others too, so there is none to replay.
  const example = { ...counterexample, case: needsSearch ? undefined : counterexample.case };
  return { warning: { message, settle, example }, slip };
}

/** Fails on the cases for which `law` gives this warning, as well as on its own counterexamples. */
function warningAsLaw(law: Law, id: string): Law {
  return {
    ...law,
    converse: undefined,
    check(values, again) {
      let given: Warning | undefined;
      const warn = (warning: Warning): void => {
        if (warning.id === id) given ??= warning;
      };
      const conclude = (result: unknown): unknown => {
        if (given && result !== false) throw new Warned(given);
        return result;
      };
      const rethrow = (thrown: unknown): never => {
        throw thrown === DISCARD && given ? new Warned(given) : thrown;
      };
      let result: unknown;
      try {
        result = law.check(values, again, { warn, clear() {} });
      } catch (thrown) {
        rethrow(thrown);
      }
      return isThenable(result) ? result.then(conclude, rethrow) : conclude(result);
    },
  };
}
