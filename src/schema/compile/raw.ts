// Input that a schema accepts beside the values of its type: text for a number, spaces that it trims, and the like.
import { Mistake } from '../../mistake.js';
import { Build, unlessDiscarded } from '../../shape/build.js';
import type { Kind } from '../../shape/kind.js';
import { LiteralKind } from '../../shape/kinds/literal.js';
import { firstListed } from '../../shape/listing.js';
import type { Path } from '../path.js';
import { type Demand, type DemandOf, type Form, only } from '../spec.js';
import type { Judge } from '../standard.js';
import { madeKind, unionOf } from './choices.js';
import type { Parts } from './parts.js';

/** How many values each form is tried on. */
const SAMPLES = 8;

/** The raw input that the schema turns out to accept. Throws a mistake if there is none. */
export function rawKind(raw: DemandOf<'raw'>, others: readonly Demand[], path: Path, parts: Parts): Kind {
  const judge = raw.judge ?? only('check', others).at(-1)?.judge;
  const values = (raw.values ?? []).filter((value) => judge && !judge(value, path).rejection);
  const from = raw.forms && attempt(() => parts.kind(raw.from ? [raw.from] : others, path));
  const forms = from && !from.recursive ? usefulForms(raw, from, judge, path).map((form) => madeKind(from, form)) : [];
  const kinds = [...forms, ...(values.length > 0 ? [new LiteralKind(values)] : [])];
  if (kinds.length === 0) throw new Mistake('The schema accepts no raw form.');
  return judge ? parts.checked(unionOf(kinds), judge, path) : unionOf(kinds);
}

/** The forms that make something new and valid of a small value. Where nothing can judge that, the likeliest. */
function usefulForms({ forms = [], keeps }: DemandOf<'raw'>, from: Kind, judge: Judge | undefined, path: Path): Form[] {
  const recipes = firstListed(from.listing, SAMPLES).map(({ recipe }) => recipe);
  const samples = recipes.map((recipe) => unlessDiscarded(() => from.build(recipe, new Build())));
  const works = (form: Form, sample: unknown): boolean => {
    const input = attempt(() => form(sample as never), Error);
    if (input === undefined || input === sample) return false;
    const verdict = judge?.(input, path);
    return !verdict || (!verdict.rejection && (keeps?.(verdict.output) ?? true));
  };
  const useful = forms.filter((form) => samples.some((sample) => sample !== undefined && works(form, sample)));
  return judge ? useful : useful.slice(0, 1);
}

/** What `make` gives, or nothing if it throws this sort of error. */
export function attempt<T>(make: () => T, sort: abstract new (...args: never[]) => Error = Mistake): T | undefined {
  try {
    return make();
  } catch (thrown) {
    if (thrown instanceof sort) return undefined;
    throw thrown;
  }
}
