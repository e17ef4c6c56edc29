// Deep values: a few cases in which one value of a recursive ADT is wrapped in ever more constructors.
import { LIMITS } from '../../../limits.js';
import type { Kind } from '../../../shape/kind.js';
import { DataKind } from '../../../shape/kinds/data.js';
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
  const sites = [...dataSites(kind, listed), ...dataSites(kind, random)];
  const roots = groupSites(sites, (site) => (levelAt(site) ? undefined : pathOf(upFrom(site)))).map(([first]) => first);
  const levels = sites.map(levelAt).filter((level): level is Level => level !== undefined && isSmall(level));
  const meter = new Meter(context.cases, reckon ? 0 : elapsed());
  const seed = sampler.next();
  const climbs = roots
    .map((root) => ({ root, own: levels.filter(([inner]) => baseOf(inner.kind) === baseOf(root.kind)) }))
    .filter(({ own }) => own.length > 0)
    .slice(0, MOST.roots)
    .flatMap(({ root, own }) => {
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
    return replaced(root, byDepth[depth]);
  };
  return { unit: 'levels', start: 0, at };
}

function dataSites(kind: Kind, cases: readonly Recipe[]): Site[] {
  const found: Site[] = [];
  let looked = 0;
  for (const recipe of cases) {
    const sites = sitesOf(kind, recipe);
    looked += sites.length;
    found.push(...sites.filter((site) => baseOf(site.kind) instanceof DataKind && !isInTypeParameter(site)));
    if (looked > MOST.sites) break;
  }
  return found;
}

function levelAt(site: Site): Level | undefined {
  const way = upFrom(site);
  const outer = way.findIndex((above) => above !== site && baseOf(above.kind) === baseOf(site.kind));
  return outer < 0 ? undefined : way.slice(0, outer);
}

function isSmall(level: Level): boolean {
  const size = (site: Site | undefined): number => (site ? site.end - site.order : 0);
  return size(level.at(-1)?.parent) - size(level[0]) <= MOST.sitesInLevel;
}

/** The constructors and fields on a way up. The items of a list are all alike. */
function pathOf(way: readonly Site[]): string {
  const step = ({ parent, index }: Site): unknown =>
    !parent || parent.kind.span ? '' : baseOf(parent.kind) instanceof DataKind ? partsOf(parent.recipe)[0] : index;
  return way.map(step).join('/');
}
