// Law files in, the laws that they export out.
import type { LawOutcome, Problem } from '../outcome.js';
import type { Ending } from './isolate/child.js';
import type { Pool } from './isolate/pool.js';
import { shown } from './paths.js';
import type { ListedSuite, Listing } from './protocol.js';

/** A law, before it is checked. */
export interface Entry {
  readonly path: string;
  /** Its name among the laws of its file. */
  readonly key: string;
  /** The same for the laws of its file that are searched together. */
  readonly group?: string;
  readonly about: Pick<LawOutcome, 'id' | 'file' | 'line' | 'suite' | 'title' | 'name' | 'equation' | 'meaning'>;
}

export interface Catalog {
  /** In the order of their files and lines. */
  readonly entries: Entry[];
  /** For each file that loaded, the keys of all the laws that it exports. */
  readonly keys: ReadonlyMap<string, ReadonlySet<string>>;
  readonly errors: Problem[];
  readonly warnings: Problem[];
}

export async function readCatalog(pool: Pool, paths: readonly string[]): Promise<Catalog> {
  const endings = new Map<string, Ending<Listing>>();
  // One batch compiles much faster than file by file. Should it fail, the jobs below meet the same fault.
  await pool.compiler.compile(paths).catch(() => {});
  await pool.each(
    paths.map((path) => ({ path })),
    async ({ path }, lane) => void endings.set(path, await lane.run(path, { type: 'list' })),
  );
  const errors: Problem[] = [];
  const listings = new Map<string, Listing>();
  for (const path of paths) {
    const ending = endings.get(path);
    if (ending?.type === 'done') listings.set(path, ending.result);
    else if (ending) errors.push(problemIn(path, ending));
  }
  return assemble(listings, errors);
}

/** A job that came to nothing, as a problem of its law file. */
export function problemIn(path: string, ending: Exclude<Ending<unknown>, { type: 'done' }>): Problem {
  const {
    file = path,
    line,
    message,
  } = ending.type === 'died' ? { ...ending.death.thrownAt, ...ending.death } : ending.problem;
  if (file === path) return { file: shown(path), line, message };
  const [first, ...rest] = message.split('\n');
  return { file: shown(path), message: [`${first} (in ${shown(file)}${line ? `:${line}` : ''})`, ...rest].join('\n') };
}

function assemble(listings: ReadonlyMap<string, Listing>, errors: Problem[]): Catalog {
  // A suite that several files export belongs to the one that makes it, or else to the first.
  const owners = new Map<string, string>();
  for (const [path, { suites }] of listings) {
    for (const { identity, isOwn } of suites) if (isOwn || !owners.has(identity)) owners.set(identity, path);
  }
  const entries: Entry[] = [];
  const warnings: Problem[] = [];
  const keys = new Map<string, Set<string>>();
  for (const [path, { suites, unused }] of listings) {
    const file = shown(path);
    const all = suites.flatMap((suite) => entriesOf(path, file, suite).map((entry) => ({ suite, entry })));
    const clashes = clashesIn(all.map(({ entry }) => entry));
    keys.set(path, new Set(all.map(({ entry }) => entry.key)));
    errors.push(...clashes.values());
    if (all.length === 0) errors.push({ file, line: unused[0]?.line, message: noSuite(unused[0]?.title) });
    for (const { title, line } of all.length === 0 ? [] : unused) {
      warnings.push({
        file,
        line,
        message: `"${title}" is neither exported nor used, so it is not checked. Export it.`,
      });
    }
    for (const { suite, entry } of all) {
      if (owners.get(suite.identity) === path && !clashes.has(entry.key)) entries.push(entry);
    }
  }
  return { entries, keys, errors, warnings };
}

function entriesOf(path: string, file: string, { name: suite, title, line, laws }: ListedSuite): Entry[] {
  return laws.map(({ key, group, ...law }) => ({
    path,
    key,
    group,
    about: { id: `${file} › ${key}`, file, line, suite, title, ...law },
  }));
}

function clashesIn(entries: readonly Entry[]): Map<string, Problem> {
  const firstLines = new Map<string, number>();
  const clashes = new Map<string, Problem>();
  for (const { key, about } of entries) {
    const first = firstLines.get(key);
    const message = `Two laws have the id "${about.id}". The other is on line ${first}. Rename one.`;
    if (first === undefined) firstLines.set(key, about.line);
    else clashes.set(key, { file: about.file, line: about.line, message });
  }
  return clashes;
}

function noSuite(unexported: string | undefined): string {
  const advice = unexported
    ? `"${unexported}" is declared but not exported: put "export const" before it.`
    : 'Export what law(), encoding() or another builder gives.';
  return `This law file exports no suite, so nothing in it is checked. ${advice}`;
}

/** Those whose id contains the text, or matches it as a regular expression. */
export function matching(entries: readonly Entry[], grep: string | undefined): Entry[] {
  if (grep === undefined) return [...entries];
  let pattern: RegExp | undefined;
  try {
    pattern = new RegExp(grep);
  } catch {
    // Such as `f(x`: it is plain text, then.
  }
  return entries.filter(({ key, about }) => about.id.includes(grep) || pattern?.test(about.id) || pattern?.test(key));
}

export function noMatch(grep: string | undefined): Problem {
  return { message: `No law matches --grep ${JSON.stringify(grep)}. "adtlaws list" shows them all.` };
}
