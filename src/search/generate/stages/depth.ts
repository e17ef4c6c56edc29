// Deep values: a few cases in which one value of a recursive type is wrapped in ever more levels.
import { LIMITS } from '../../../limits.js';
import type { Kind } from '../../../shape/kind.js';
import { ChoiceKind } from '../../../shape/kinds/choice.js';
import { LazyKind } from '../../../shape/kinds/lazy.js';
import { partsOf, type Recipe } from '../../../shape/recipe.js';
import { groupSites, type Site, sitesOf, upFrom } from '../../../shape/sites.js';
import { isInTypeParameter } from '../axes.js';
import { baseOf, replaced, withPart } from '../places.js';
import { Sampler } from '../sampler.js';
import { Climb, type Line } from './climb.js';
import { Meter } from './meter.js';
import type { Context, Stage } from './stage.js';

/** Each is a quarter more than the last, so that code whose cost doubles with each level is left in time. */
const STEPS = Array.from({ length: 16 }, (_, step) => Math.round(10.6 * 1.25 ** step));
/** A law of one constructor fails only where the depth is just that of the bug, as at the end of a chunk. */
const EXACT = [
  ...Array.from({ length: 55 }, (_, more) => 12 + more),
  ...[100, 128, 200, 256].flatMap((round) => [round - 1, round, round + 1]),
];
const EVERY_DEPTH = [...new Set([...STEPS, ...EXACT])].sort((a, b) => a - b);
const MOST = { roots: 2, ways: 4, sitesInLevel: 16, sites: 1000 };
/** Nesting that a saved case may need around the value and within its levels. */
const SPARE_NESTING = 100;

/** One level of a value: the way up from a part to the nearest one around it that has the same type. */
type Level = readonly Site[];

/** The levels come from accepted cases. A value grows through all its recursive fields mixed, and then through each. */
export function* depth(context: Context, listed: readonly Recipe[], random: readonly Recipe[]): Stage {
  const { kind, sampler, coverage, reckon, elapsed } = context;
  const sites = [...firstSites(kind, listed), ...firstSites(kind, random)];
  const levels = sites.filter(isLinked).map(levelAt).filter(mayRepeat);
  const types = new Set(levels.map(([inner]) => typeOf(inner)));
  const isRoot = (site: Site): boolean => types.has(typeOf(site)) && !levelAt(site) && !isInTypeParameter(site);
  const roots = groupSites(sites.filter(isRoot), (site) => pathOf(upFrom(site))).map(([first]) => first);
  const meter = new Meter(context.cases, reckon ? 0 : elapsed());
  const seed = sampler.next();
  const climbs = roots.slice(0, MOST.roots).flatMap((root) => {
    const own = levels.filter(([inner]) => typeOf(inner) === typeOf(root));
    const ways = [...new Set(own.map(pathOf))].slice(0, MOST.ways);
    const alone = ways.length > 1 ? ways.map((way) => own.filter((level) => pathOf(level) === way)) : [];
    return [own, ...alone].map((some) => ({ root, some, depths: some === own ? EVERY_DEPTH : STEPS }));
  });
  for (const [nth, { root, some, depths }] of climbs.entries()) {
    if (coverage.overrun) return;
    if (meter.isSpent) return void coverage.cut('its time ran out before every recursive field had been grown');
    const deepest = (LIMITS.recipeDepth - SPARE_NESTING) / Math.max(...some.map((level) => level.length));
    const line = lineOf(root, some, new Sampler(seed, nth, (accepts) => accepts()));
    yield* new Climb(context, line, meter, `${seed} depth ${nth}`).run(depths.filter((one) => one <= deepest));
  }
}

function lineOf(root: Site, levels: readonly Level[], sampler: Sampler): Line {
  const wrap = (inner: Recipe, { parent, index }: Site): Recipe =>
    parent ? withPart(parent.kind, parent.recipe, index, inner) : inner;
  const byDepth = [root.kind.simplest.recipe];
  const at = (depth: number): Recipe => {
    while (byDepth.length <= depth) byDepth.push(sampler.pick(levels).reduce(wrap, byDepth[byDepth.length - 1]));
    return replaced(root, root.kind.fit(byDepth[depth]));
  };
  return { unit: 'levels', start: 0, at };
}

function firstSites(kind: Kind, cases: readonly Recipe[]): Site[] {
  let found: Site[] = [];
  for (const recipe of cases) if (found.length <= MOST.sites) found = found.concat(sitesOf(kind, recipe));
  return found;
}

/** Whether its parent reaches it through `t.self`, `t.lazy` or the like. Every cycle in a shape has such a link. */
function isLinked({ parent, index }: Site): boolean {
  const declared = parent?.kind.partAt(parent.recipe, index);
  return declared !== undefined && baseOf(declared) instanceof LazyKind;
}

/** A function given to `t.lazy` may make a new kind for each level, so types are told by family and recipes fitted. */
function typeOf({ kind }: Site): string {
  return baseOf(kind).family;
}

function levelAt(site: Site): Level | undefined {
  const way = upFrom(site);
  const outer = way.findIndex((above) => above !== site && typeOf(above) === typeOf(site));
  return outer < 0 ? undefined : way.slice(0, outer);
}

/** A chain grows by its calls, and not through its arguments. */
function mayRepeat(level: Level | undefined): level is Level {
  if (!level || level.some(({ kind }) => kind.span?.of === 'calls')) return false;
  const size = (site: Site | undefined): number => (site ? site.end - site.order : 0);
  return size(level.at(-1)?.parent) - size(level[0]) <= MOST.sitesInLevel;
}

/** The constructors and fields on a way up. The items of a list are all alike. */
function pathOf(way: readonly Site[]): string {
  const step = ({ parent, index }: Site): unknown =>
    !parent || parent.kind.span ? '' : baseOf(parent.kind) instanceof ChoiceKind ? partsOf(parent.recipe)[0] : index;
  return way.map(step).join('/');
}
