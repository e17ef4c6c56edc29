// `adtlaws list` and `adtlaws sample`: what would be checked, without checking it.
import kleur from 'kleur';
import type { Problem } from '../outcome.js';
import { PLAIN } from '../report/context.js';
import { problemLines } from '../report/terminal.js';
import { counted, joinLines, visible } from '../report/text.js';
import { groupBy } from '../report/totals.js';
import { type Entry, matching, noMatch, problemIn, readCatalog } from '../run/catalog.js';
import { findLawFiles } from '../run/find.js';
import type { Pool } from '../run/isolate/pool.js';
import { type Plan, withPool } from '../run/plan.js';
import type { Results } from '../run/protocol.js';
import { EXIT } from './exit.js';
import { type Flags, planOf, scopeOf } from './request.js';
import { loadSettings } from './settings.js';
import { looksOf, write } from './streams.js';
import { parseWhole } from './values.js';

const DEFAULT_COUNT = 10;
/** Longer names push their own equation along, and leave the others where they are. */
const WIDEST_NAME = 36;

type View = (entries: readonly Entry[], pool: Pool, plan: Plan, errors: Problem[]) => Promise<string[]>;

export function list(paths: readonly string[], flags: Flags, signal: AbortSignal): Promise<number> {
  return browse(paths, flags, signal, async (entries) => {
    const suites = bySuite(entries);
    const files = new Set(entries.map(({ path }) => path));
    const lines = suites.flatMap((laws) => {
      const [{ about }] = laws;
      if (isLoneLaw(laws)) return [heading(laws), ...(about.equation ? [`  ${visible(about.equation)}`] : []), ''];
      const width = Math.min(WIDEST_NAME, Math.max(...laws.map((law) => law.about.name.length)));
      const rows = laws.map((law) =>
        `  ${visible(law.about.name).padEnd(width)}  ${visible(law.about.equation)}`.trimEnd(),
      );
      return [heading(laws), ...rows, ''];
    });
    return [
      ...lines,
      `${counted(entries.length, 'law')} in ${counted(suites.length, 'suite')} and ${counted(files.size, 'file')}`,
    ];
  });
}

export function sample(paths: readonly string[], flags: Flags, signal: AbortSignal): Promise<number> {
  const count = parseWhole('count', flags.count) ?? DEFAULT_COUNT;
  return browse(paths, flags, signal, async (entries, pool, { seed }, errors) => {
    const texts = new Map<Entry, string>();
    await pool.each(entries, async (entry, lane) => {
      const ending = await lane.run(entry.path, { type: 'sample', law: entry.key, count, seed });
      const { file, line } = entry.about;
      const fail = (why: string): void =>
        void errors.push({ file, line, message: `Cannot sample "${entry.key}". ${why}` });
      if (ending.type !== 'done') fail(problemIn(entry.path, ending).message);
      else if (ending.result.length === 0) fail('Every value was discarded.');
      else texts.set(entry, describeCases(ending.result));
    });
    const lines = bySuite(entries.filter((entry) => texts.has(entry))).flatMap((laws) => {
      // The laws of a suite often have the same variables, and then share one sample.
      const groups = groupBy(laws, (law) => texts.get(law) ?? '').flatMap((alike) => {
        const names = kleur.cyan(alike.map(({ about }) => visible(about.name)).join(', '));
        return [...(isLoneLaw(laws) ? [] : [`  ${names}`]), texts.get(alike[0]) ?? ''];
      });
      return [heading(laws), ...groups, ''];
    });
    return [...lines, `Seed ${seed}`];
  });
}

async function browse(paths: readonly string[], flags: Flags, signal: AbortSignal, view: View): Promise<number> {
  const loaded = await loadSettings({ cwd: process.cwd(), configPath: flags.config });
  const plan = planOf(flags, loaded);
  const files = await findLawFiles(scopeOf(paths, loaded));
  kleur.enabled = looksOf(process.stdout).color;
  return withPool(plan, signal, async (pool) => {
    const { entries, errors, warnings } = await readCatalog(pool, files);
    const matched = matching(entries, plan.grep);
    if (matched.length === 0 && entries.length > 0) errors.push(noMatch(plan.grep));
    if (matched.length > 0) await write(process.stdout, `${joinLines(await view(matched, pool, plan, errors))}\n`);
    const context = { ...PLAIN, ...looksOf(process.stderr) };
    const problems = [
      ...warnings.flatMap((one) => problemLines('warning', one, context)),
      ...errors.flatMap((one) => problemLines('error', one, context)),
    ];
    if (problems.length > 0) await write(process.stderr, `${joinLines(problems)}\n`);
    return errors.length > 0 ? EXIT.unchecked : EXIT.held;
  });
}

function bySuite(entries: readonly Entry[]): Entry[][] {
  return groupBy(entries, ({ about }) => JSON.stringify([about.file, about.line, about.title]));
}

/** A suite that shares its name with its one law. */
function isLoneLaw([{ about }, ...others]: readonly Entry[]): boolean {
  return others.length === 0 && about.name === about.title;
}

function heading([{ about }]: readonly Entry[]): string {
  return `${kleur.bold(visible(about.title))}  ${kleur.dim(`${visible(about.file)}:${about.line}`)}`;
}

function describeCases(cases: Results['sample']): string {
  const describe = (inputs: Results['sample'][number]): string =>
    Object.entries(inputs)
      .map(([name, text]) => `${name} = ${text}`)
      .join(', ') || '(no variables)';
  return cases.map((inputs) => `    ${visible(describe(inputs))}`).join('\n');
}
