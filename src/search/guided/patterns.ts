import { matchingShape } from '../../schema/matching.js';
import { textOf } from '../../shape/kinds/string.js';
import { Sampler } from '../generate/sampler.js';

/** The work of making strings for a pattern grows fast with its length. */
const LONGEST_PATTERN = 200;
const SIZES = [2, 4, 8, 12];
const known = new Map<string, readonly string[]>();

/** A few strings that match a regular expression, given in its literal form. They depend on nothing else. */
export function textsMatching(literal: string): readonly string[] {
  const texts = known.get(literal) ?? (literal.length > LONGEST_PATTERN ? [] : sample(literal));
  known.set(literal, texts);
  return texts;
}

function sample(literal: string): string[] {
  const end = literal.lastIndexOf('/');
  try {
    const { kind } = matchingShape(new RegExp(literal.slice(1, end), literal.slice(end).replace(/[^isu]/g, '')));
    const sampler = new Sampler(0);
    const recipes = [kind.simplest.recipe, ...SIZES.map((size) => sampler.drawCase(kind, size))];
    return [...new Set(recipes.map((recipe) => textOf(recipe as readonly number[])))];
  } catch {
    // Strings cannot be made for some patterns, such as those with back-references.
    return [];
  }
}
