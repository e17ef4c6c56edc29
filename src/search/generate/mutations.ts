// Every way in which a part of a case is made from another: from itself, or from one anywhere else in the case.
import { clamp, type Kind, type Source, type Span } from '../../shape/kind.js';
import { codePoints } from '../../shape/kinds/character.js';
import type { ChoiceKind, Chosen } from '../../shape/kinds/choice.js';
import { textOf } from '../../shape/kinds/string.js';
import { firstListed } from '../../shape/listing.js';
import { partsOf, type Recipe } from '../../shape/recipe.js';
import { type Edit, rewrite, sitesOf } from '../../shape/sites.js';
import { fitText, resized } from './axes.js';
import { DAY } from './numbers.js';
import { ODDS } from './odds.js';
import { fitNumber, isGated, type Sort, sortOf, sortOfAll, withPart } from './places.js';

/** Gives a valid recipe of `kind`, or `undefined` if it has nothing to change. */
type Change = (recipe: Recipe, kind: Kind, source: Source) => Recipe | undefined;

const STEPS = [1, -1, 1, -1, 1, -1, 1, -1, 2, -2, 2, -2, 3, -3, 4, -4];
const FACTORS = [2, 3, -1, 10];
/** The lengths of common cycles. */
const PERIODS = [1, 7, 10, 12, 24, 60, 100, 256, 360, 1000, 65_536, 2 ** 32];
const HOUR = DAY / 24;
const GAPS = [1, 1, 999, 60_000, HOUR, 5 * HOUR, 12 * HOUR, DAY, DAY, 7 * DAY, 30 * DAY, 365 * DAY];
const OFF_BY = [0, 0, -1, -1, 1];
const SMALL = 2;
const TRIES = 4;

const step = (source: Source): number => source.pick(STEPS);
const sign = (source: Source): number => (source.oneIn(2) ? 1 : -1);

const LISTS: readonly Sort[] = ['list', 'calls', 'text'];
const WHOLES: readonly Sort[] = ['list', 'calls', 'choice', 'record'];

/** By name: the sorts of recipe that each applies to, and what it does. */
const MUTATIONS: Record<keyof typeof ODDS.mutations, readonly [readonly Sort[], Change]> = {
  step: [['number', 'leaf'], (recipe, kind, source) => arithmetic(recipe, kind, 1, step(source))],
  negate: [['number'], (recipe, kind) => arithmetic(recipe, kind, -1, 0)],
  scale: [['number'], (recipe, kind, source) => arithmetic(recipe, kind, source.pick(FACTORS), 0)],
  shift: [['number'], (recipe, kind, source) => arithmetic(recipe, kind, 1, sign(source) * source.pick(PERIODS))],
  moveDate: [['date'], (recipe, kind, source) => arithmetic(recipe, kind, 1, step(source) * source.pick(GAPS))],

  insert: [LISTS, ofItems((items, at, source, span) => items.toSpliced(at + 1, 0, source.list(span, SMALL, 1)[0]))],
  remove: [LISTS, ofItems((items, at) => items.length > 0 && items.toSpliced(at, 1))],
  swap: [LISTS, ofItems((items, at, source) => items.length > 1 && swapped(items, at, source.below(items.length)))],
  shuffle: [LISTS, ofItems((items, _, source) => items.length > 1 && source.shuffled(items))],
  cut: [LISTS, ofItems((items, at, source) => at > 0 && (source.oneIn(2) ? items.slice(0, at) : items.slice(at)))],
  /** Such as a zero after a polynomial. */
  pad: [['list'], ofItems((items, _, source, { item }) => atAnEnd(items, [item.simplest.recipe], source))],
  /** A call, then another with the same arguments, which may undo it: `add(x)`, then `remove(x)`. */
  detour: [['calls'], ofItems((items, at, source, span) => items.toSpliced(at + 1, 0, ...detour(span, source)))],

  editCharacter: [['text'], ofItems(editCharacter)],
  astralNeighbour: [['text'], ofItems(astralNeighbour)],
  stepNumeral: [['text'], ofText(stepNumeral)],
  changeCase: [['text'], ofText(changeCase)],
  addSpace: [['text'], ofItems((codes, _, source) => atAnEnd(codes, codePoints(' '), source))],
  normalize: [['text'], ofText((text) => text.normalize(text === text.normalize('NFD') ? 'NFC' : 'NFD'))],

  mutatePart: [WHOLES, mutatePart],
  /** Such as 1/2 and 2/4. */
  scaleEveryNumber: [WHOLES, (recipe, kind, source) => everyNumber(recipe, kind, source.pick(FACTORS), 0)],
  shiftEveryNumber: [WHOLES, (recipe, kind, source) => everyNumber(recipe, kind, 1, source.pick(PERIODS))],
  otherOption: [['choice'], (_, kind, source) => kind.draw(source, SMALL)],
  replace: [['number', 'date', 'leaf', 'record'], replace],
};

const BY_SORT = new Map<Sort, Change[]>();
for (const [name, [sorts, change]] of Object.entries(MUTATIONS)) {
  const lots = Array<Change>(ODDS.mutations[name as keyof typeof MUTATIONS]).fill(change);
  for (const sort of sorts) BY_SORT.set(sort, (BY_SORT.get(sort) ?? []).concat(lots));
}

/** A valid recipe that differs a little from the given one. It is the same one if no change is found that filters accept. */
export function mutate(given: Kind, recipe: Recipe, source: Source): Recipe {
  const kind = given.resolve();
  const changes = BY_SORT.get(sortOf(kind, recipe)) ?? [];
  for (let tries = 0; tries < TRIES; tries++) {
    const changed = source.pick(changes)(recipe, kind, source);
    if (changed !== undefined) return !isGated(kind) || source.accepts(kind, changed) ? changed : recipe;
  }
  return recipe;
}

/**
 * A number made from a list's length, or a list of at most `longest` items from a number. It gives nothing for other
 * sorts, or if filters turn it down.
 */
export function convert(from: Kind, recipe: Recipe, to: Kind, source: Source, longest: number): Recipe | undefined {
  const fromSort = sortOfAll(from);
  const toSort = sortOfAll(to);
  let made: Recipe | undefined;
  if (toSort === 'number' && hasLength(fromSort)) {
    made = fitNumber(to, (source.oneIn(4) ? -1 : 1) * partsOf(recipe).length + source.pick(OFF_BY));
  } else if (fromSort === 'number' && hasLength(toSort)) {
    const length = Math.abs(Number(recipe)) - source.pick(OFF_BY);
    made = Number.isInteger(length) && length <= longest ? resized(to, [], length, source) : undefined;
  }
  return made === undefined || !isGated(to) || source.accepts(to, made) ? made : undefined;
}

const hasLength = (sort: Sort | undefined): boolean => sort === 'list' || sort === 'text';

function arithmetic(recipe: Recipe, kind: Kind, times: number, plus: number): Recipe | undefined {
  if (typeof recipe === 'number') return kind.fit(recipe * times + plus);
  const axis = kind.scale(recipe);
  return axis?.at(clamp(axis.position * BigInt(times) + BigInt(plus), axis.min, axis.max));
}

function everyNumber(recipe: Recipe, kind: Kind, times: number, plus: number): Recipe | undefined {
  const sites = sitesOf(kind, recipe);
  const numbers = sites.filter((site) => sortOf(site.kind, site.recipe) === 'number');
  if (numbers.length < 2 || numbers.some((site) => isGated(site.kind))) return undefined;
  const edits = numbers.map((site): Edit => [site, arithmetic(site.recipe, site.kind, times, plus) ?? site.recipe]);
  return kind.fit(rewrite(sites[0], edits));
}

/** One of the kind's simplest values, or a new one. */
function replace(_: Recipe, kind: Kind, source: Source): Recipe {
  return source.oneIn(3) ? source.pick(firstListed(kind.listing, 8)).recipe : kind.draw(source, SMALL);
}

function mutatePart(recipe: Recipe, kind: Kind, source: Source): Recipe | undefined {
  const parts = partsOf(recipe);
  if (parts.length === 0) return undefined;
  let index = kind.span && source.oneIn(3) ? parts.length - 1 : source.below(parts.length);
  // Mostly it goes on down, or the far end of a recursive value would never be reached.
  if (!kind.span && !source.oneIn(6) && !kind.partAt(recipe, index)?.recursive) {
    const deeper = parts.findLastIndex((_, at) => kind.partAt(recipe, at)?.recursive);
    if (deeper >= 0) index = deeper;
  }
  if (!kind.partAt(recipe, index)) index = parts.length - 1;
  const part = kind.partAt(recipe, index);
  const changed = part && mutate(part, parts[index], source);
  return changed === undefined || changed === parts[index] ? undefined : withPart(kind, recipe, index, changed);
}

/** A change to a list's items at a random index, which is the last one more often than any other. */
function ofItems(
  change: (items: readonly Recipe[], at: number, source: Source, span: Span) => readonly Recipe[] | false,
): Change {
  return (recipe, kind, source) => {
    const [items, span] = [partsOf(recipe), kind.span as Span];
    const changed = change(items, source.oneIn(4) ? items.length - 1 : source.below(items.length), source, span);
    return changed && changed.length >= span.min && changed.length <= span.max ? fitText(kind, changed) : undefined;
  };
}

function ofText(change: (text: string, source: Source) => string): Change {
  return (recipe, kind, source) => {
    const text = textOf(recipe as readonly number[]);
    const changed = change(text, source);
    return changed === text ? undefined : kind.fit(codePoints(changed));
  };
}

function swapped(items: readonly Recipe[], here: number, there: number): Recipe[] {
  return items.with(here, items[there]).with(there, items[here]);
}

function atAnEnd(items: readonly Recipe[], extra: readonly Recipe[], source: Source): Recipe[] {
  return source.oneIn(2) ? items.concat(extra) : extra.concat(items);
}

function detour(span: Span, source: Source): Recipe[] {
  const [there] = source.list(span, SMALL, 1) as Chosen[];
  const { label, kind } = source.pick((span.item as ChoiceKind).options);
  return [there, [label, kind.fit(there[1])]];
}

function editCharacter(codes: readonly Recipe[], at: number, source: Source, { item }: Span): Recipe[] | false {
  return codes.length > 0 && codes.with(at, source.oneIn(2) ? Number(codes[at]) + sign(source) : item.draw(source, 0));
}

/** An astral character gives way to, or gets in front of it, one that shares half of its surrogate pair. */
function astralNeighbour(codes: readonly Recipe[], from: number, source: Source): Recipe[] | false {
  const isAstral = (code: Recipe): boolean => Number(code) > 0xffff;
  const later = codes.findIndex((code, index) => index >= from && isAstral(code));
  const at = later >= 0 ? later : codes.findIndex(isAstral);
  return at >= 0 && codes.toSpliced(at, source.below(2), Number(codes[at]) ^ (source.oneIn(4) ? 0x400 : 1));
}

/** The longest run of digits goes up or down by one, however long it is. */
function stepNumeral(text: string, source: Source): string {
  const numeral = (text.match(/\d+/g) ?? []).reduce((most, one) => (one.length > most.length ? one : most), '');
  return numeral ? text.replace(numeral, String(BigInt(numeral) + BigInt(sign(source)))) : text;
}

function changeCase(text: string, source: Source): string {
  if (text !== text.toLowerCase() && source.oneIn(2)) return text.toLowerCase();
  return source.oneIn(2) ? text.toUpperCase() : text.replace(/\p{Ll}/u, (letter) => letter.toUpperCase());
}
