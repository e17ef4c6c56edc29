// Checks laws inside another runner's process, with none of the command line's isolation.
import type { Law } from '../law/law.js';
import { type Definition, definitionOf, isSuite, type Suite } from '../law/suite.js';
import type { SharedCheck } from '../law/witness.js';
import { DEFAULTS, LIMITS } from '../limits.js';
import { checkKeys, checkWhole, Mistake, sortOf } from '../mistake.js';
import { type LawOutcome, NO_PROGRESS } from '../outcome.js';
import { PLAIN } from '../report/context.js';
import { failureText } from '../report/failure.js';
import { lawReport } from '../report/json.js';
import { terminal } from '../report/terminal.js';
import { isBroken } from '../report/totals.js';
import { fittedRecipes, lawTitle, type SearchOptions, type SearchResult, search } from '../search/search.js';
import { isObject } from '../value/inspect.js';
import type { Entry } from './catalog.js';
import type { CheckOptions, CheckResult } from './check-types.js';
import { exportedSuites } from './exported.js';
import { isLawFile } from './find.js';
import { outcomeOf } from './law-outcome.js';
import { shown } from './paths.js';
import { readSaved, savedPathOf } from './saved.js';

export interface Subject extends Entry {
  readonly definition: Definition;
  readonly law: Law;
  /** The rounds that each group of laws has in common, once the first of them has been checked. */
  readonly searches: Map<SharedCheck, readonly unknown[]>;
}

type LawOptions = Pick<SearchOptions, 'seed' | 'cases' | 'timeout' | 'strict' | 'bail' | 'bailsOn' | 'supervisor'>;

type Unchecked = Pick<SearchResult, 'isUnchecked'>;

export async function checkAll(suites: unknown, options: CheckOptions): Promise<CheckResult> {
  const started = performance.now();
  checkOptions('check()', options, ['bail']);
  const subjects = subjectsOf('check()', suites);
  const laws: LawOutcome[] = [];
  for (const subject of subjects) {
    const bailsOn = options.bail ? subject.definition.laws.map(({ name }) => name) : [];
    const outcome = await checkLaw(subject, { ...options, bailsOn });
    if (outcome.isUnchecked) continue;
    laws.push(outcome);
    if (options.bail && isBroken(outcome)) break;
  }
  const { seed = DEFAULTS.seed } = options;
  const ok = !laws.some(isBroken);
  const unchecked = subjects.length - laws.length;
  const stopped = unchecked > 0 ? ({ by: 'bail', unchecked } as const) : undefined;
  const run = { ok, seed, laws, errors: [], warnings: [], durationMs: performance.now() - started, stopped };
  return {
    ok,
    seed,
    laws: laws.map((law) => ({ ...lawReport(law), text: failureText(law) })),
    text: terminal(run, PLAIN),
  };
}

export function checkOptions(where: string, options: CheckOptions, otherKeys: readonly string[] = []): void {
  checkKeys(`${where}: options`, options, ['cases', 'seed', 'timeout', 'strict', ...otherKeys]);
  if (options.strict !== undefined && typeof options.strict !== 'boolean') {
    throw new Mistake(`${where}: strict must be true or false, but is ${sortOf(options.strict)}.`);
  }
  checkWhole(`${where}: cases`, options.cases, 1, LIMITS.cases);
  checkWhole(`${where}: seed`, options.seed, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  checkWhole(`${where}: timeout`, options.timeout, 1, LIMITS.timeout);
}

/** Each law once. Throws a mistake if there is none, or if two have one id. */
export function subjectsOf(where: string, given: unknown): Subject[] {
  const subjects = [...new Set(suitesIn(where, given))].map(definitionOf).flatMap((definition) => {
    const { file: path = '', line = 0 } = definition.location() ?? {};
    const file = path && shown(path);
    const searches: Subject['searches'] = new Map();
    return definition.laws.map((law): Subject => {
      const key = lawTitle(definition, law);
      const { name, equation, meaning } = law;
      const id = file ? `${file} › ${key}` : key;
      return {
        definition,
        law,
        searches,
        path,
        key,
        about: { id, file, line, suite: definition.name, title: definition.title, name, equation, meaning },
      };
    });
  });
  if (subjects.length === 0) throw new Mistake(`${where}: there is no suite to check.`);
  const ids = new Set<string>();
  for (const { about } of subjects) {
    if (ids.has(about.id)) throw new Mistake(`${where}: two laws have the id "${about.id}". Rename one.`);
    ids.add(about.id);
  }
  return subjects;
}

/** A module may export other things beside its suites. In a list that is handed over, anything else is a slip. */
function suitesIn(where: string, given: unknown): Suite[] {
  if (isSuite(given)) return [given];
  if (Array.isArray(given)) return given.flatMap((item) => suitesIn(where, item));
  const exported = isObject(given) ? [...exportedSuites(given).keys()] : [];
  // A module lists its exports by name, and a report lists them by line.
  const lineOf = (suite: Suite): number => definitionOf(suite).location()?.line ?? 0;
  if (exported.length > 0) return exported.sort((a, b) => lineOf(a) - lineOf(b));
  const found = given instanceof Promise ? 'a promise. Await it first' : `${sortOf(given)} with no suite`;
  throw new Mistake(`${where}: expected a suite, a list of suites or a module that exports some, but found ${found}.`);
}

export async function checkLaw(subject: Subject, options: LawOptions): Promise<LawOutcome & Unchecked> {
  const { seed = DEFAULTS.seed, cases, timeout, strict } = options;
  const limitFlags = timeout === undefined ? [] : ['--timeout', String(timeout)];
  // The command line cannot load a test file.
  const canReplay = isLawFile(subject.path);
  const { finding, isUnchecked } = await searchLaw(subject, options);
  return { ...outcomeOf(subject, finding, { seed, cases, limitFlags, strict }, canReplay), isUnchecked };
}

async function searchLaw(
  { definition, law, path, key, searches }: Subject,
  options: LawOptions,
): Promise<SearchResult> {
  try {
    const own = (isLawFile(path) ? readSaved(savedPathOf(path)) : []).filter((one) => one.law === key);
    const recipes = fittedRecipes(
      law,
      own.map(({ recipe }) => recipe),
    );
    const saved = recipes.filter((recipe) => recipe !== undefined);
    // Stryker runs a mutant against only the tests that reached it, so there each test must do its own search.
    const resume = law.shared && !('__stryker__' in globalThis) ? searches.get(law.shared) : undefined;
    const result = await search(definition, law, { ...options, saved, resume });
    if (law.shared && result.shared) searches.set(law.shared, result.shared);
    return result;
  } catch (thrown) {
    if (!(thrown instanceof Mistake)) throw thrown;
    const message = `${shown(savedPathOf(path))}: ${thrown.message}`;
    return { finding: { ...NO_PROGRESS, status: 'error', durationMs: 0, message } };
  }
}
