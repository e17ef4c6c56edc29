import { hashText, mix } from '../value/hash.js';

/**
 * Instructions for building a value, as plain JSON. A case is kept as a recipe and never as a value, so it can be built
 * afresh, printed, shrunk and saved whatever the value is and whatever a law did to it. Recipes are never changed in
 * place. Only the kind that made one knows what it means.
 */
export type Recipe = number | string | readonly Recipe[];

export function sameRecipe(a: Recipe, b: Recipe): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (!sameRecipe(a[index], b[index])) return false;
  return true;
}

/** A number that equal recipes share. It reads about `room` parts, however large the recipe is. */
export function sketch(recipe: Recipe, room = 64): number {
  if (typeof recipe === 'number') return recipe | 0;
  if (typeof recipe === 'string') return hashText(recipe);
  let code = recipe.length;
  const count = Math.min(code, room >> 1, 8);
  for (let index = 0; index < count; index++) code = mix(code, sketch(recipe[index], (room / count - 1) | 0));
  return code >> 1;
}

export function recipeKey(recipe: Recipe): string {
  return JSON.stringify(recipe);
}

const NO_PARTS: readonly Recipe[] = [];

/** The parts of a recipe that should be a list but, coming from another kind or from a file, may not be. */
export function partsOf(recipe: Recipe | undefined): readonly Recipe[] {
  return typeof recipe === 'object' ? recipe : NO_PARTS;
}

/** Whether data from outside is a recipe, nested no deeper than `depth`. */
export function isRecipe(data: unknown, depth: number): data is Recipe {
  if (typeof data === 'string' || Number.isFinite(data)) return true;
  return Array.isArray(data) && depth > 0 && data.every((part) => isRecipe(part, depth - 1));
}
