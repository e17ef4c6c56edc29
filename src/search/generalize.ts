// Finds the parts of a counterexample that do not matter, and those that need only be equal, by trying others there.

import { type Build, unlessDiscarded } from '../shape/build.js';
import { FunctionKind } from '../shape/kinds/function.js';
import { firstListed, totalOf } from '../shape/listing.js';
import { partsOf, type Recipe, recipeKey, sameRecipe } from '../shape/recipe.js';
import { contains, type Edit, groupSites, rewrite, type Site, sitesOf, upFrom } from '../shape/sites.js';
import { blank, Writer } from '../shape/writer.js';
import { type Failure, isSameFailure } from './failure.js';
import { edgesOf } from './generate/edges.js';
import { Sampler } from './generate/sampler.js';
import type { Trials } from './trials.js';

const MOST_SITES = 120;
const MOST_STEPS = 4000;
const LISTED = 16;
const EDGES = 12;
const RANDOM = 72;
const LETTERS = ['x', 'y', 'z', 'u', 'v', 'w'];

/** The pattern of a law that failed whatever it was given. */
export const ANYTHING = '_';

/** Sites that take any one recipe together. */
type Group = readonly Site[];

/** The inputs as a pattern, or `undefined` where that would say no more than the inputs do. */
export async function generalize(trials: Trials, recipe: Recipe, failure: Failure): Promise<string | undefined> {
  const { variables } = trials.law;
  const sites = sitesOf(variables, recipe);
  // A function's table names the values it was asked about, so those cannot be left blank.
  const hasTable = sites.some((site) => site.kind instanceof FunctionKind && partsOf(site.recipe).length > 1);
  if (sites.length > MOST_SITES || hasTable) return undefined;
  const texts = variables.describeParts(recipe as readonly Recipe[], new Writer(failure.build, 'pattern'));
  const open = sites.filter((site) => canBeBlank(site) && texts[variableOf(site)] !== '');
  const experiment = new Experiment(trials, sites, failure);
  const isFree = (site: Site): boolean =>
    !experiment.groups.flat().some((taken) => contains(taken, site) || contains(site, taken));

  for (const site of open) if (isFree(site)) await experiment.tryFreeing([site]);
  for (const equals of groupSites(open, ({ kind, recipe }) => kind.family + recipeKey(recipe))) {
    const pairs =
      equals.length > 2 && equals.length <= 4 ? equals.flatMap((a, at) => equals.slice(at + 1).map((b) => [a, b])) : [];
    for (const group of [equals.filter(isFree), ...pairs]) {
      if (group.length > 1 && group.every(isFree)) await experiment.tryFreeing(group);
    }
  }
  if (experiment.isAbandoned || experiment.groups.length === 0) return undefined;
  return write(trials, sites[0], experiment.groups, failure.build);
}

function canBeBlank({ kind, parent }: Site): boolean {
  if (upFrom(parent).some((above) => above.kind.blanks === 'none')) return false;
  return parent?.kind.blanks === 'parts' && totalOf(kind.listing) > 1;
}

function variableOf(site: Site): number {
  return site.parent?.parent ? variableOf(site.parent) : site.index;
}

function write({ law: { variables } }: Trials, root: Site, groups: readonly Group[], build: Build): string {
  const letters = LETTERS.filter((letter) => variables.keys.length === 1 || !variables.keys.includes(letter));
  const shared = groups.filter((group) => group.length > 1).sort((a, b) => a[0].order - b[0].order);
  const nameOf = (group: Group): string =>
    group.length === 1 ? '_' : (letters[shared.indexOf(group)] ?? `x${shared.indexOf(group)}`);
  const pattern = rewrite(
    root,
    groups.flatMap((group) => group.map((site): Edit => [site, blank(nameOf(group))])),
  );
  const texts = variables.describeParts(pattern as readonly Recipe[], new Writer(build, 'pattern'));
  const shown = variables.keys.map((name, index) => [name, texts[index]]).filter(([, text]) => text !== '');
  if (shown.every(([, text]) => text === '_')) return ANYTHING;
  return shown.length === 1 ? shown[0][1] : shown.map(([name, text]) => `${name} = ${text}`).join(', ');
}

class Experiment {
  readonly groups: Group[] = [];
  isAbandoned = false;
  private readonly lastStep: number;
  /** Its seed is fixed, so that one counterexample has one pattern. */
  private readonly sampler: Sampler;

  constructor(
    private readonly trials: Trials,
    private readonly sites: readonly Site[],
    private readonly failure: Failure,
  ) {
    this.lastStep = trials.steps + MOST_STEPS;
    this.sampler = new Sampler(0, 0, (accepts) => trials.step() === undefined && accepts());
  }

  /** Adds the group if the failure survives every recipe tried there, while the groups found before vary too. */
  async tryFreeing(group: Group): Promise<void> {
    const [{ kind, recipe: original }] = group;
    let others = 0;
    let discarded = 0;
    for (const [recipe, varyEarlier] of this.replacements(group[0])) {
      if (this.trials.steps > this.lastStep) this.isAbandoned = true;
      if (this.isAbandoned) return;
      const edits = group.map((site): Edit => [site, site.kind.fit(recipe)]);
      for (const earlier of varyEarlier ? this.groups : []) {
        const [first] = earlier;
        const fits = first.kind.family === kind.family && this.sampler.oneIn(4);
        const value = fits ? recipe : (this.draw(first) ?? first.recipe);
        edits.push(...earlier.map((site): Edit => [site, site.kind.fit(value)]));
      }
      const verdict = await this.trials.runRecipe(rewrite(this.sites[0], edits));
      if (verdict === 'discarded') discarded++;
      else if (verdict === 'held' || !isSameFailure(this.failure, verdict)) {
        this.isAbandoned ||= verdict !== 'held' && verdict.death !== undefined;
        return;
      } else if (!sameRecipe(recipe, original)) others++;
    }
    // Where most others are turned down, the part matters a good deal, though nothing that was tried held.
    if (others > 0 && others >= discarded) this.groups.push(group);
  }

  private *replacements(site: Site): Generator<[recipe: Recipe, varyEarlier: boolean]> {
    const { kind } = site;
    for (const { recipe } of firstListed(kind.listing, LISTED)) yield [recipe, false];
    for (const other of this.sites) if (other.kind.family === kind.family) yield [kind.fit(other.recipe), false];
    const edges = edgesOf(kind, this.sampler);
    for (let count = 0; count < EDGES; count++) {
      const next = unlessDiscarded(() => edges.next());
      if (next && !next.done) yield [next.value, false];
    }
    for (let count = 0; count < RANDOM; count++) yield [this.draw(site) ?? site.recipe, true];
  }

  private draw({ kind }: Site): Recipe | undefined {
    return unlessDiscarded(() => this.sampler.drawCase(kind, this.sampler.pick([1, 3, 6, 12, 30])));
  }
}
