// The file of saved counterexamples beside a law file. docs/saved-cases.md describes the format.
import { existsSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { LIMITS } from '../limits.js';
import { Mistake } from '../mistake.js';
import { isRecipe, type Recipe, recipeKey } from '../shape/recipe.js';
import { isPlain } from '../value/inspect.js';
import { byCodeUnit } from './paths.js';

export interface SavedCase {
  /** The law's name within its file. */
  readonly law: string;
  /** For people. Only the recipe is run. */
  readonly inputs?: unknown;
  readonly recipe: Recipe;
}

const VERSION = 1;
const LEFT_ALONE = 'It has been left as it is.';

export function savedPathOf(lawFile: string): string {
  return `${lawFile.replace(/\.[^./\\]+$/, '')}.saved.json`;
}

/** None if there is no file. Throws a mistake if it is damaged or of a newer format. */
export function readSaved(path: string): SavedCase[] {
  if (!existsSync(path)) return [];
  const damaged = (why: string): Mistake =>
    new Mistake(`This file of saved cases is damaged: ${why}. ${LEFT_ALONE} Mend it, or delete it.`);
  let data: unknown;
  try {
    const bytes = readFileSync(path);
    data = JSON.parse(new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8', { fatal: true }).decode(bytes));
  } catch (thrown) {
    throw damaged((thrown as Error).message);
  }
  if (!isPlain(data) || typeof data.version !== 'number') throw damaged('it has no "version"');
  if (data.version > VERSION) {
    throw new Mistake(
      `These saved cases are in format version ${data.version}, which is newer than this adtlaws reads. ${LEFT_ALONE} Upgrade adtlaws.`,
    );
  }
  if (data.version !== VERSION) throw damaged(`there is no version ${data.version}`);
  if (!Array.isArray(data.cases)) throw damaged('it has no list of "cases"');
  const bad = data.cases.findIndex((one) => !isSavedCase(one));
  if (bad >= 0) throw damaged(`case ${bad + 1} needs a "law" and a "recipe"`);
  return data.cases;
}

function isSavedCase(data: unknown): data is SavedCase {
  return isPlain(data) && typeof data.law === 'string' && isRecipe(data.recipe, LIMITS.recipeDepth);
}

/** Adds those of the cases that the file lacks, and gives their number. Nothing is ever taken out. */
export function addSaved(path: string, cases: readonly SavedCase[]): number {
  const keyOf = ({ law, recipe }: SavedCase): string => recipeKey([law, recipe]);
  // Read again now, as it may have been edited, or written by another shard, since the run began.
  const kept = readSaved(path);
  const known = new Set(kept.map(keyOf));
  const added = cases.filter((one) => !known.has(keyOf(one)));
  if (added.length === 0) return 0;
  if (!added.every(isSavedCase)) throw new Mistake(`A case nested over ${LIMITS.recipeDepth} deep cannot be saved.`);
  const lines = [...kept, ...added].sort((a, b) => byCodeUnit(a.law, b.law)).map((one) => `    ${JSON.stringify(one)}`);
  writeAtomically(path, `{\n  "version": ${VERSION},\n  "cases": [\n${lines.join(',\n')}\n  ]\n}\n`);
  return added.length;
}

function writeAtomically(path: string, text: string): void {
  const target = existsSync(path) ? realpathSync(path) : path;
  const draft = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text, { flush: true });
    renameSync(draft, target);
  } catch (thrown) {
    rmSync(draft, { force: true });
    throw new Mistake(`The counterexamples could not be saved: ${(thrown as Error).message}`);
  }
}
