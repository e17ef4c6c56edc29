// Tries a kind out against a check before any law runs. Otherwise a part that never passes, such as an optional field
// with a narrow refinement, would just be missing from every case, and the laws would hold without having met it.

import { Sampler } from '../../search/generate/sampler.js';
import { Build, unlessDiscarded } from '../../shape/build.js';
import type { Kind } from '../../shape/kind.js';
import { ENOUGH_VARIETY } from '../../shape/kinds/gated.js';
import { firstListed, totalOf } from '../../shape/listing.js';
import { type Recipe, recipeKey } from '../../shape/recipe.js';
import { sitesOf } from '../../shape/sites.js';
import { areEqual } from '../../value/compare.js';
import { print } from '../../value/print.js';
import { CannotGenerate, NoValue, type Path } from '../path.js';
import type { Judge, Rejection } from '../standard.js';

export interface Findings {
  /** Whether some output differed from its input. */
  readonly changesValues: boolean;
  /** Only if some value was turned down: recipes that pass, simplest first. */
  readonly accepted?: readonly Recipe[];
  /** Whether no other recipe passes. */
  readonly isComplete?: boolean;
}

const FIRST_LOOK = { listed: 16, drawn: 64 };
const CLOSER_LOOK = { listed: 200, drawn: 4000 };
/** A kind with no more values than this is tried whole. */
const FEW = 2000;
/** How often a part must be turned down, and never pass, before it is blamed. */
const BLAME_AFTER = 100;

const ADVICE =
  'Say what it allows with bounds, a pattern or an enumeration, or leave it out of the schema and give it a shape of its own.';

interface Refusal extends Rejection {
  readonly recipe: Recipe;
}

/** Throws if too little passes. `parts` must each turn up in some value that does. */
export function audit(kind: Kind, judge: Judge, path: Path, parts: ReadonlyMap<Kind, Path>): Findings {
  if (firstListed(kind.listing, 1).length === 0) {
    throw new CannotGenerate(path, 'each value must hold another', 'Make the part that recurs optional, or an array.');
  }
  const trial = new Trial(kind, judge, path, parts);
  const total = totalOf(kind.listing);
  trial.list(FIRST_LOOK.listed);
  if (total > FIRST_LOOK.listed) trial.draw(FIRST_LOOK.drawn, () => false);
  if (trial.refusals.length === 0 && trial.accepted.size > 0) return { changesValues: trial.changesValues };

  const isComplete = total <= FEW;
  const listed = trial.list(isComplete ? total : CLOSER_LOOK.listed);
  if (isComplete) {
    if (listed.length === 0) throw new NoValue(path, trial.explain(trial.refusals, `all its ${total} values`));
    return { changesValues: trial.changesValues, accepted: listed, isComplete };
  }
  trial.draw(CLOSER_LOOK.drawn, () => trial.accepted.size >= 2 * ENOUGH_VARIETY && !trial.starvedPart(1));
  trial.complain();
  const drawn = [...trial.accepted].sort(([a], [b]) => a.length - b.length).map(([, recipe]) => recipe);
  return { changesValues: trial.changesValues, accepted: listed.length < ENOUGH_VARIETY ? drawn : listed };
}

class Trial {
  readonly accepted = new Map<string, Recipe>();
  readonly refusals: Refusal[] = [];
  changesValues = false;
  private readonly sampler = new Sampler(0);
  private readonly passed = new Set<Kind>();
  private readonly refusalsByPart = new Map<Kind, Refusal[]>();

  constructor(
    private readonly kind: Kind,
    private readonly judge: Judge,
    private readonly path: Path,
    private readonly parts: ReadonlyMap<Kind, Path>,
  ) {}

  /** Tries the smallest recipes, and gives those that pass. */
  list(count: number): Recipe[] {
    return firstListed(this.kind.listing, count).flatMap(({ recipe }) => (this.passes(recipe) ? [recipe] : []));
  }

  /** Tries random recipes and, as a gate does once few pass, neighbours of those that have. */
  draw(count: number, isEnough: () => boolean): void {
    const { sampler, kind, accepted } = this;
    for (let drawn = 0; drawn < count && !isEnough(); drawn++) {
      const isNear = accepted.size > 0 && this.refusals.length > accepted.size && sampler.oneIn(2);
      const recipe = unlessDiscarded(() =>
        isNear ? sampler.mutate(kind, sampler.pick([...accepted.values()])) : sampler.drawCase(kind, sampler.below(24)),
      );
      if (recipe !== undefined) this.passes(recipe);
    }
  }

  private passes(recipe: Recipe): boolean {
    const input = (): unknown => this.kind.build(recipe, new Build());
    const verdict = unlessDiscarded(() => this.judge(input(), this.path));
    if (!verdict) return false;
    const parts = this.parts.size === 0 ? [] : new Set(sitesOf(this.kind, recipe).map(({ kind }) => kind));
    if (verdict.rejection) {
      const refusal = { ...verdict.rejection, recipe };
      this.refusals.push(refusal);
      for (const part of parts) if (this.isToBlame(part, refusal)) this.blame(part, refusal);
      return false;
    }
    for (const part of parts) this.passed.add(part);
    this.accepted.set(recipeKey(recipe), recipe);
    this.changesValues ||= differ(input(), verdict.output);
    return true;
  }

  /** A part with few values may be ruled out on purpose, as `null` often is. */
  private isToBlame(part: Kind, { path }: Refusal): boolean {
    const own = this.parts.get(part);
    const loosely = (text: Path): Path => text.replace(/\[\d+\]/g, '[]');
    return own !== undefined && loosely(path).startsWith(loosely(own)) && totalOf(part.listing) > FEW;
  }

  private blame(part: Kind, refusal: Refusal): void {
    if (!this.refusalsByPart.get(part)?.push(refusal)) this.refusalsByPart.set(part, [refusal]);
  }

  /** The refusals of a part that has never passed and has had at least so many. */
  starvedPart(least: number): Refusal[] | undefined {
    return [...this.refusalsByPart].find(([part, { length }]) => length >= least && !this.passed.has(part))?.[1];
  }

  complain(): void {
    const { size } = this.accepted;
    const refusals = size < ENOUGH_VARIETY ? this.refusals : this.starvedPart(BLAME_AFTER);
    if (!refusals) return;
    const which = size > 0 && size < ENOUGH_VARIETY ? `all but ${size} of the values tried` : 'every value tried';
    const usual = commonest(refusals);
    throw new CannotGenerate(usual[0]?.path ?? this.path, this.explain(usual, which), ADVICE);
  }

  explain([refusal]: readonly Refusal[], which: string): string {
    if (!refusal) return `its validation turned down ${which}`;
    const example = print(this.kind.build(refusal.recipe, new Build())).replace(/^(.{80}).+/s, '$1…');
    return `its validation turned down ${which}, such as ${example} (${refusal.message})`;
  }
}

/** The refusals at the path that has the most. */
function commonest(refusals: readonly Refusal[]): Refusal[] {
  const counts = new Map<Path, number>();
  for (const { path } of refusals) counts.set(path, (counts.get(path) ?? 0) + 1);
  const most = Math.max(...counts.values());
  return refusals.filter(({ path }) => counts.get(path) === most);
}

/** Two builds of one function differ too, which only costs the report its blanks. */
function differ(input: unknown, output: unknown): boolean {
  try {
    return !areEqual(input, output);
  } catch {
    return true;
  }
}
