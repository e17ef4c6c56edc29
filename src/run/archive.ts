import { Mistake } from '../mistake.js';
import type { Problem } from '../outcome.js';
import type { Recipe } from '../shape/recipe.js';
import { isPlain } from '../value/inspect.js';
import type { Catalog, Entry } from './catalog.js';
import { shown } from './paths.js';
import type { Results } from './protocol.js';
import { addSaved, readSaved, type SavedCase, savedPathOf } from './saved.js';

/** The saved cases of one run's law files, and what is wrong with them. */
export class Archive {
  readonly errors: Problem[] = [];
  readonly warnings: Problem[] = [];
  /** By law file. One whose saved file cannot be read is missing. */
  private readonly cases = new Map<string, readonly SavedCase[]>();
  private readonly fresh = new Map<string, SavedCase[]>();

  constructor({ keys }: Catalog) {
    for (const [path, known] of keys) {
      this.attempt(path, (saved) => this.cases.set(path, readSaved(saved)));
      for (const law of new Set(this.cases.get(path)?.map((one) => one.law))) {
        if (known.has(law)) continue;
        const advice = 'They are kept, but not run. If the law was renamed, rename it here too.';
        this.warn(path, `There are saved cases for "${law}", but ${shown(path)} has no such law. ${advice}`);
      }
    }
  }

  recipesFor(entry: Entry): Recipe[] {
    return this.casesFor(entry).map(({ recipe }) => recipe);
  }

  /** Takes note of what checking a law has shown. */
  note(entry: Entry, { finding, unfit = [] }: Results['check']): void {
    const { path, key } = entry;
    for (const { inputs } of this.casesFor(entry).filter((_, index) => unfit.includes(index))) {
      const values = Object.entries(isPlain(inputs) ? inputs : {}).map(([name, text]) => `${name} = ${text}`);
      const which = values.length > 0 ? ` (${values.join(', ').slice(0, 200)})` : '';
      this.warn(path, `A saved case of "${key}" no longer fits its shape${which}. It is kept, but not run.`);
    }
    if (finding.status !== 'failed' || !this.cases.has(path)) return;
    const { counterexample, others = [], warnings = [] } = finding;
    const fresh = [counterexample, ...others, ...warnings.map(({ example }) => example)].flatMap((one) =>
      one?.case && 'recipe' in one.case ? [{ law: key, inputs: one.inputs, recipe: one.case.recipe }] : [],
    );
    if (fresh.length > 0) this.fresh.set(path, [...(this.fresh.get(path) ?? []), ...fresh]);
  }

  /** Writes the new counterexamples, and gives how many each file gained. */
  save(): Map<string, number> {
    const gains = new Map<string, number>();
    for (const [path, cases] of this.fresh)
      this.attempt(path, (saved) => gains.set(shown(saved), addSaved(saved, cases)));
    return new Map([...gains].filter(([, count]) => count > 0));
  }

  private casesFor({ path, key }: Entry): SavedCase[] {
    return this.cases.get(path)?.filter(({ law }) => law === key) ?? [];
  }

  private warn(path: string, message: string): void {
    this.warnings.push({ file: shown(savedPathOf(path)), message });
  }

  private attempt(path: string, action: (saved: string) => void): void {
    try {
      action(savedPathOf(path));
    } catch (thrown) {
      if (!(thrown instanceof Mistake)) throw thrown;
      this.errors.push({ file: shown(savedPathOf(path)), message: thrown.message });
    }
  }
}
