/**
 * Instructions for building a value, as plain JSON. A case is kept as a recipe and never as a value, so it can be built
 * afresh, printed, shrunk and saved whatever the value is and whatever a law did to it. Recipes are never changed in
 * place. Only the kind that made one knows what it means.
 */
export type Recipe = number | string | readonly Recipe[];

export function sameRecipe(a: Recipe, b: Recipe): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a.length !== b.length) return false;
  return a.every((part, index) => sameRecipe(part, b[index]));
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
