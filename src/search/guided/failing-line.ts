// Finds the place at which failing cases part from passing ones.
import { clearBranches, isAnyInstalled, type Probe, startTracing } from '../../instrument/runtime.js';
import type { Location } from '../../location.js';
import { unlessDiscarded } from '../../shape/build.js';
import { type Recipe, sameRecipe } from '../../shape/recipe.js';
import { Sampler } from '../generate/sampler.js';
import type { Trials } from '../trials.js';

const REPEATS = 2;
const TRIES = 150;
const HOPELESS_AFTER = 30;
/** With fewer passing cases than this, that none took a branch says nothing. */
const FEWEST_PASSING = 10;

/**
 * The branches that this failing case takes and no passing case does, of its neighbours and some random ones. Those are
 * the same whatever the seed. The clearest is first. The case must not be one that hangs or crashes.
 */
export async function failingLines(trials: Trials, recipe: Recipe): Promise<Location[]> {
  if (!isAnyInstalled()) return [];
  try {
    return clearestFirst(await suspectsOf(trials, recipe)).flatMap(({ location }) => location ?? []);
  } catch {
    // Some case hung, crashed or could not be built. The failure stands without this.
    return [];
  }
}

async function suspectsOf(trials: Trials, recipe: Recipe): Promise<readonly Probe[]> {
  const kind = trials.law.variables;
  const sampler = new Sampler(0, 0, (accepts) => trials.step() === undefined && accepts());
  const stop = startTracing();
  await trials.rerun(recipe);
  let suspects = stop().branches;
  // A branch that it takes only now and then, as to renew a shared buffer, is not why it fails.
  for (let nth = 0; nth < REPEATS; nth++) {
    clearBranches();
    await trials.rerun(recipe);
    suspects = suspects.filter(({ isTaken }) => isTaken);
  }
  let passing = 0;
  for (let nth = 0; nth < TRIES && suspects.length > 0; nth++) {
    sampler.startCase();
    const other = unlessDiscarded(() => (nth % 3 ? sampler.mutate(kind, recipe) : sampler.drawCase(kind, nth % 20)));
    if (nth === HOPELESS_AFTER && passing === 0) break;
    if (other === undefined || sameRecipe(other, recipe)) continue;
    clearBranches();
    if ((await trials.runRecipe(other)) !== 'held') continue;
    // The failing case had been run before and may have found its answer in a cache, so some passing ones do too.
    if (passing++ < FEWEST_PASSING) await trials.rerun(other);
    suspects = suspects.filter(({ isTaken }) => !isTaken);
  }
  return passing >= FEWEST_PASSING ? suspects : [];
}

/** Where the ways part: a branch whose surroundings passing cases reach too. An arm says more than a function's start. */
function clearestFirst(suspects: readonly Probe[]): Probe[] {
  const isInner = ({ outer }: Probe): number => Number(outer !== undefined && suspects.includes(outer));
  const rank = ({ branch }: Probe): number => ['operand', 'function'].indexOf(branch?.type ?? '');
  return suspects.toSorted((a, b) => isInner(a) - isInner(b) || rank(a) - rank(b));
}
