import { type Build, DISCARD, unlessDiscarded } from '../../shape/build.js';
import type { Answer, Inspection } from '../../shape/inspection.js';
import type { Binder, Kind, Source } from '../../shape/kind.js';
import { GatedKind } from '../../shape/kinds/gated.js';
import { type Listing, row } from '../../shape/listing.js';
import type { Recipe } from '../../shape/recipe.js';
import type { Writer } from '../../shape/writer.js';
import { callLiteral } from '../../value/literal.js';
import type { Path } from '../path.js';
import { PatternKind } from '../pattern/kind.js';
import type { Judge } from '../standard.js';
import type { Findings } from './audit.js';

interface Check {
  readonly judge: Judge;
  readonly path: Path;
  readonly isWhole?: boolean;
  /** Whether the value is what the schema makes of the input, and not the input. */
  readonly givesOutput?: boolean;
  /** There are none for a part that recurs, as it can only be audited once it is whole. */
  readonly findings?: Findings;
}

/** The values that pass a schema's own validation, or that of a part of it. */
export class CheckedKind extends GatedKind {
  /** Whether it is a refined number or the like, whose boundaries are worth a search. Those of a length are costly. */
  private readonly hasBoundaries: boolean;

  constructor(
    inner: Kind,
    private readonly check: Check,
  ) {
    const { path, isWhole, givesOutput, findings } = check;
    const isSelective = !findings || findings.accepted !== undefined;
    // A gate remembers what passed it by family, and so wants one of its own. But two fields of one pattern must share
    // theirs to be often equal, and a whole tree must share its subtrees' to shrink to one.
    const isOwnFamily = isSelective && !(inner instanceof PatternKind) && !(isWhole && inner.recursive);
    super(inner, {
      family: isOwnFamily ? `${inner.family}.check(${path})` : inner.family,
      blanks: givesOutput && findings?.changesValues ? 'none' : inner.blanks,
    });
    this.hasBoundaries = isSelective && !inner.recursive && inner.scale(inner.simplest.recipe) !== undefined;
  }

  /** Those that pass, so that a check that turns down small values does not empty the listing of all around it. */
  protected override list(): Listing {
    const { accepted, isComplete } = this.check.findings ?? {};
    if (!accepted) return super.list();
    return row(accepted.length, (index) => accepted[index], isComplete ? accepted.length : Infinity);
  }

  override draw(source: Source, size: number): Recipe {
    const { findings } = this.check;
    if (!findings?.accepted) return super.draw(source, size);
    return unlessDiscarded(() => super.draw(source, size)) ?? source.pick(findings.accepted);
  }

  override build(recipe: Recipe, build: Build): unknown {
    const { judge, path, givesOutput } = this.check;
    const input = this.inner.build(recipe, build);
    const verdict = judge(input, path);
    if (this.hasBoundaries) build.gate(!verdict.rejection);
    if (verdict.rejection) throw DISCARD;
    return givesOutput ? verdict.output : input;
  }

  override describe(recipe: Recipe, writer: Writer): string {
    const input = (): string => this.inner.describe(recipe, writer);
    const changesValues = this.check.findings?.changesValues;
    if (!this.check.givesOutput || (!changesValues && writer.style !== 'source')) return input();
    return writer.userValue(this, recipe, () => (changesValues ? callLiteral('parse', [input()]) : input()));
  }

  override admits(value: unknown, inspection?: Inspection): Answer {
    const { judge, path, givesOutput, findings } = this.check;
    if (givesOutput && findings?.changesValues) return undefined;
    if (!inspection) return super.admits(value);
    const { rejection } = judge(value, path);
    const place = rejection?.path ? ` at ${rejection.path}` : '';
    return inspection.demand(!rejection, value, `is not valid${place}: ${rejection?.message}`);
  }

  override rebuild(bind: Binder): Kind {
    return new CheckedKind(bind(this.inner), this.check);
  }
}
