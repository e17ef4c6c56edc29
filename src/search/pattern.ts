// What a small counterexample is about, in a form by which two of them can be told apart.
import { sortOf } from '../mistake.js';
import type { Kind } from '../shape/kind.js';
import { codePoints } from '../shape/kinds/character.js';
import { textOf } from '../shape/kinds/string.js';
import { firstListed, totalOf } from '../shape/listing.js';
import { partsOf, type Recipe, recipeKey, sameRecipe } from '../shape/recipe.js';
import { type Edit, rewrite, type Site, sitesOf, upFrom } from '../shape/sites.js';
import { type Failure, isSameFailure } from './failure.js';
import type { Trials } from './trials.js';

/** The one value without which a counterexample holds, such as the key `__proto__`, a comma or `NaN`. */
export interface Trigger {
  readonly family: string;
  readonly recipe: Recipe;
  /** A value in its place with which the law held. */
  readonly cure: Recipe;
  /** Triggers that share a sort are taken for one bug. */
  readonly sorts: readonly string[];
  /** For text: a regular expression for what else would do. */
  readonly text?: string;
  /** Where it stands in the case, unless it is of a sort that code tends to get wrong for a reason of its own. */
  readonly path?: string;
}

/** How the law takes a counterexample with these edits. There is no answer if it is discarded, or fails in another way. */
type Outcome = (...edits: Edit[]) => Promise<'held' | 'failed' | undefined>;

/** Values that code tends to get wrong together, by their recipes. */
const SORTS: Readonly<Record<string, readonly Recipe[]>> = {
  nothing: [0, '0', 'NaN', 'false', 'null', 'undefined', []],
  zero: [0, '-0'],
  'not finite': ['NaN', 'Infinity', '-Infinity'],
};
const INHERITED = Object.getOwnPropertyNames(Object.prototype);
/** Ranges of code points that code tends to treat alike. */
const ALPHABETS = [
  [0x61, 0x7a],
  [0x41, 0x5a],
  [0x30, 0x39],
  [0, 0x20],
  [0x10000, 0x10ffff],
  [0x80, 0x10ffff],
];
const MOST_LETTERS = 12;
const MOVES: readonly ((value: number) => number)[] = [(value) => value + 1, (value) => value + Math.sign(value)];

/** The plainest values of a shape, which are tried in the place of each part. */
const PLAIN = 5;
const MOST_ATOMS = 40;

const isText = ({ kind, recipe }: Site): boolean =>
  partsOf(recipe).length > 0 && kind.partAt(recipe, 0)?.family === 'character';
const textIn = (recipe: Recipe): string => textOf(recipe as readonly number[]);
const otherCase = (code: number): number => (/[a-z]/i.test(String.fromCodePoint(code)) ? code ^ 0x20 : code);

function sortsOf(kind: Kind, recipe: Recipe): string[] {
  const [innermost] = sitesOf(kind, recipe).slice(-1);
  return Object.keys(SORTS).filter((sort) => SORTS[sort].some((one) => sameRecipe(one, innermost.recipe)));
}

/** The parts of a case that have no parts. A text counts as one, and so does the choice of a constant such as `null`. */
function atomsOf(sites: readonly Site[]): Site[] {
  const atoms: Site[] = [];
  for (let order = 1; order < sites.length; order++) {
    const site = sites[order];
    const isConstant = site.end === order + 2 && !site.kind.span && totalOf(sites[order + 1].kind.listing) <= 2;
    if (site.end > order + 1 && !isText(site) && !isConstant) continue;
    atoms.push(site);
    order = site.end - 1;
  }
  return atoms;
}

/** How the two sides of a mismatch differ in type, such as `null` for `undefined`. Empty if they do not. */
export function symptomOf({ evidence }: Failure): string {
  const at = evidence?.at;
  return !at || sortOf(at.left) === sortOf(at.right) ? '' : [sortOf(at.left), sortOf(at.right)].sort().join(', ');
}

/** Finds a counterexample's trigger by trying other values in each of its parts. One that turns on several has none. */
export async function triggerOf(trials: Trials, recipe: Recipe, failure: Failure): Promise<Trigger | undefined> {
  const sites = sitesOf(trials.law.variables, recipe);
  const atoms = atomsOf(sites);
  if (atoms.length > MOST_ATOMS) return undefined;
  const outcome: Outcome = async (...edits) => {
    const edited = trials.law.variables.fit(rewrite(sites[0], edits));
    if (sameRecipe(edited, recipe)) return undefined;
    const verdict = await trials.runRecipe(edited);
    if (typeof verdict === 'object') return isSameFailure(failure, verdict) ? 'failed' : undefined;
    return verdict === 'held' ? verdict : undefined;
  };

  const needed: { site: Site; cure: Recipe; isPlain: boolean }[] = [];
  for (const site of atoms) {
    const isNothing = (recipe: Recipe): boolean => sortsOf(site.kind, recipe).length > 0;
    const listed = firstListed(site.kind.listing, 4 * PLAIN).map(({ recipe }) => recipe);
    const plain = listed.filter((other) => !(isNothing(site.recipe) && isNothing(other))).slice(0, PLAIN);
    let cure: Recipe | undefined;
    let isNeeded = true;
    for (const other of plain) {
      const result = await outcome([site, other]);
      isNeeded = result !== 'failed';
      if (!isNeeded) break;
      if (result === 'held' && (cure === undefined || isNothing(cure))) cure = other;
    }
    const isPlain =
      typeof site.recipe === 'number' || listed.slice(0, PLAIN).some((other) => sameRecipe(other, site.recipe));
    if (!isNeeded || cure === undefined) continue;
    // It may only have to differ from its neighbours, as a key does, and to be the same wherever it comes again.
    const peers = atoms.filter(({ kind }) => kind.family === site.kind.family);
    const unused = listed.find((other) => !isNothing(other) && !peers.some((peer) => sameRecipe(peer.recipe, other)));
    const twins = peers.filter((peer) => sameRecipe(peer.recipe, site.recipe));
    const isAnyNew = unused !== undefined && (await outcome(...twins.map((twin): Edit => [twin, unused]))) === 'failed';
    if (!isAnyNew) needed.push({ site, cure, isPlain });
  }
  const chosen = needed.length === 1 ? needed[0] : needed.find(({ isPlain }) => !isPlain);
  if (!chosen) return undefined;

  const { site, cure } = chosen;
  const base = { family: site.kind.family, recipe: site.recipe, cure };
  if (isText(site)) {
    const word = textIn(site.recipe);
    if (INHERITED.includes(word)) return { ...base, sorts: ['inherited'], text: INHERITED.join('|') };
    const letters = await lettersOf(site, atoms.filter(isText), outcome);
    if (letters.length === 0) return undefined;
    const text = letters.map((letter, at) => `${at > 0 ? `[^${letter}]*` : ''}[${letter}]`).join('');
    return { ...base, sorts: [letters.toSorted().join('')], text, path: pathTo(site) };
  }
  let isAlone = true;
  for (const other of neighboursOf(site.recipe)) isAlone &&= (await outcome([site, other])) !== 'failed';
  // What matters may be how a number stands to the others, which moving them all leaves as it is.
  for (const move of typeof site.recipe === 'number' ? MOVES : []) {
    const moved = atoms.flatMap((atom): Edit[] => (typeof atom.recipe === 'number' ? [[atom, move(atom.recipe)]] : []));
    isAlone &&= (await outcome(...moved)) !== 'failed';
  }
  // Rounding errors come and go from one fraction to the next.
  const isFraction = typeof site.recipe === 'number' && !Number.isInteger(site.recipe);
  const named = sortsOf(site.kind, site.recipe);
  const path = named.length > 0 ? undefined : pathTo(site);
  return isAlone && !isFraction ? { ...base, sorts: [recipeKey(site.recipe), ...named], path } : undefined;
}

/**
 * What must stand in a word, as a class for each character that matters. Each is renamed in all texts and both cases at
 * once, as it may only have to be the same in two places. Digits may be any, as those of an id may.
 */
async function lettersOf(word: Site, texts: readonly Site[], outcome: Outcome): Promise<string[]> {
  const codes = partsOf(word.recipe) as readonly number[];
  const failsWith = async (code: number, other: number): Promise<boolean> => {
    const names = new Map<Recipe, number>([
      [otherCase(code), otherCase(other)],
      [code, other],
    ]);
    const renamed = ({ recipe }: Site): Recipe => partsOf(recipe).map((one) => names.get(one) ?? one);
    return (await outcome(...texts.map((text): Edit => [text, renamed(text)]))) === 'failed';
  };
  const classes = new Map<number, string>();
  for (const code of [...new Set(codes)].slice(0, MOST_LETTERS)) {
    const [low, high] = ALPHABETS.find(([low, high]) => low <= code && code <= high) ?? [code, code];
    if (await failsWith(code, low === 0x61 ? 0x37 : 0x71)) continue;
    const isAny = low === 0x30 || (low < high && (await failsWith(code, code < high ? code + 1 : low)));
    classes.set(code, (isAny ? [low, high] : [code]).map((one) => `\\u{${one.toString(16)}}`).join('-'));
  }
  const letters = codes.flatMap((code) => classes.get(code) ?? []);
  return letters.filter((letter, at) => !letter.includes('-') || letter !== letters[at - 1]);
}

/** If these fail too, a value is the edge of a range, or one of many multiples, rather than special. */
function neighboursOf(recipe: Recipe): Recipe[] {
  if (typeof recipe === 'number') return [recipe + 1, recipe - 1, recipe * (1 + 2 ** -20), 2 * recipe];
  return typeof recipe === 'string' && /^-?\d+$/.test(recipe)
    ? [1n, -1n].map((step) => `${BigInt(recipe) + step}`)
    : [];
}

/** The indices that lead to a site, but for those in lists, and the choices of which it is the only part. */
function pathTo(site: Site): string {
  let top = site;
  while (top.parent?.parent && top.parent.order === top.order - 1 && top.parent.end === top.end) top = top.parent;
  return upFrom(top)
    .map(({ parent, index }) => (parent?.kind.span ? 0 : index))
    .join('.');
}

/** The case with each of these triggers taken out, wherever it stands. The same recipe, if it has none. */
export function cured(variables: Kind, recipe: Recipe, triggers: readonly Trigger[]): Recipe {
  if (triggers.length === 0) return recipe;
  const sites = sitesOf(variables, recipe);
  const edits = atomsOf(sites).flatMap((site): Edit[] => {
    let now = site.recipe;
    for (const { family, recipe: trigger, cure, text } of triggers) {
      if (family !== site.kind.family) continue;
      if (text !== undefined) now = codePoints(textIn(now).replace(new RegExp(text, 'gu'), () => textIn(cure)));
      else if (sameRecipe(now, trigger)) now = cure;
    }
    return sameRecipe(now, site.recipe) ? [] : [[site, site.kind.fit(now)]];
  });
  return edits.length === 0 ? recipe : variables.fit(rewrite(sites[0], edits));
}
