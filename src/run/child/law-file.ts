import { readFileSync } from 'node:fs';
import type { Law } from '../../law/law.js';
import { type Definition, definitionOf, type Suite, watchDeclarations } from '../../law/suite.js';
import { framesOf } from '../../location.js';
import { Mistake } from '../../mistake.js';
import { groupOf, lawTitle } from '../../search/search.js';
import { Shape } from '../../shape/shape.js';
import type { Properties } from '../../value/inspect.js';
import { exportedSuites } from '../exported.js';
import type { ListedSuite, Listing } from '../protocol.js';
import { type Library, Linker } from './linker.js';
import { explainMissingGlobal } from './load-error.js';

/** A suite is known by the module whose loading made it, and by how many that module had made before. */
interface Birth {
  readonly module: string;
  readonly nth: number;
  readonly trace: Error;
}

/** Packages load once for all law files, so this outlives each of them. */
const births = new WeakMap<Suite, Birth>();

// Of two copies of adtlaws the first to load serves both, and that must be this one, whatever a law file imports first.
await import(new URL('./index.js', import.meta.url).href);

/** A law file that has run. */
export class LawFile {
  /** Each suite, and the name under which it is exported. */
  private readonly suites: ReadonlyMap<Suite, string>;
  private readonly laws = new Map<string, { definition: Definition; law: Law }>();

  private constructor(
    private readonly path: string,
    readonly exports: Properties,
    private readonly declared: readonly Suite[],
  ) {
    this.suites = exportedSuites(exports);
    for (const definition of [...this.suites.keys()].map(definitionOf)) {
      for (const law of definition.laws)
        if (!this.laws.has(lawTitle(definition, law))) this.laws.set(lawTitle(definition, law), { definition, law });
    }
  }

  /** `settle` waits for what the file has started, which may declare more suites. */
  static async load(path: string, library: Library, settle: () => Promise<void>): Promise<LawFile> {
    const linker = new Linker(library);
    const made = new Map<string, Suite[]>();
    watchDeclarations((suite) => {
      const module = linker.current || path;
      const siblings = made.get(module) ?? [];
      made.set(module, siblings);
      births.set(suite, { module, nth: siblings.push(suite), trace: new Error() });
    });
    try {
      const { namespace } = await linker.load(path);
      await settle();
      return new LawFile(path, namespace as Properties, made.get(path) ?? []);
    } catch (thrown) {
      throw explainMissingGlobal(thrown);
    } finally {
      watchDeclarations(undefined);
    }
  }

  find(key: string): { definition: Definition; law: Law } {
    const found = this.laws.get(key);
    if (found) return found;
    throw new Mistake(`The law "${key}" was gone when its file was loaded again. Give it the same name every time.`);
  }

  list(): Listing {
    const order = (suite: Suite): number => births.get(suite)?.nth ?? 0;
    const suites = [...this.suites.keys()].sort((a, b) => order(a) - order(b)).map((suite) => this.describe(suite));
    const unused = this.declared
      .filter((suite) => !this.suites.has(suite) && !(suite instanceof Shape && suite.isUsed))
      .map((suite) => ({ title: definitionOf(suite).title, line: this.lineOf(suite) }));
    return { suites: suites.sort((a, b) => a.line - b.line), unused };
  }

  private describe(suite: Suite): ListedSuite {
    const definition = definitionOf(suite);
    const { module = this.path, nth = 0 } = births.get(suite) ?? {};
    return {
      name: definition.name,
      title: definition.title,
      line: this.lineOf(suite),
      identity: JSON.stringify([module, nth, definition.title]),
      isOwn: module === this.path,
      laws: definition.laws.map((law) => {
        const group = law.shared && lawTitle(definition, groupOf(definition, law)[0]);
        return { key: lawTitle(definition, law), name: law.name, equation: law.equation, meaning: law.meaning, group };
      }),
    };
  }

  /** Where this file makes the suite or, if another makes it, exports it. */
  private lineOf(suite: Suite): number {
    const frame = framesOf(births.get(suite)?.trace).find(({ file }) => file === this.path);
    if (frame) return frame.line;
    const lines = readFileSync(this.path, 'utf8').split('\n');
    const name = this.suites.get(suite) ?? '';
    return Math.max(1, lines.findLastIndex((line) => line.split(/[^\w$]+/).includes(name)) + 1);
  }
}
