// A form that asks for a password twice: two fields drawn apart are hardly ever equal.
import { Build, unlessDiscarded } from '../../shape/build.js';
import type { Kind } from '../../shape/kind.js';
import { MappedKind } from '../../shape/kinds/mapped.js';
import { firstListed } from '../../shape/listing.js';
import type { Recipe } from '../../shape/recipe.js';
import type { Properties } from '../../value/inspect.js';
import type { Path } from '../path.js';
import type { Judge } from '../standard.js';

/**
 * The objects of `inner` with one text field copied to another, if that makes the simplest of them pass. The two must be
 * equal in each of the recipes that have `passed` by chance.
 */
export function withRepeatedField(
  inner: Kind,
  judge: Judge,
  path: Path,
  passed: readonly Recipe[] = [],
): Kind | undefined {
  const [first] = firstListed(inner.listing, 1);
  const simplest = first && unlessDiscarded(() => inner.build(first.recipe, new Build()));
  if (typeof simplest !== 'object' || simplest === null || Array.isArray(simplest)) return undefined;
  const texts = Object.entries(simplest).flatMap(([name, value]) => (typeof value === 'string' ? [name] : []));
  const objects = passed.map((recipe) => Object(unlessDiscarded(() => inner.build(recipe, new Build()))));
  const repeats = (from: string, to: string): boolean => to !== from && objects.every((one) => one[from] === one[to]);
  const copiers = texts.flatMap((from) => texts.filter((to) => repeats(from, to)).map((to) => copier(from, to)));
  const passes = (value: unknown): boolean => !judge(value, path).rejection;
  const repeat = passes(simplest) ? undefined : copiers.find((copy) => passes(copy(simplest)));
  return repeat && new MappedKind(inner, repeat);
}

function copier(from: string, to: string): (built: unknown) => Properties {
  return function repeat(built) {
    return { ...(built as Properties), [to]: (built as Properties)[from] };
  };
}
