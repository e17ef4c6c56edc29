// Which reports are written, and where to.
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { Mistake } from '../mistake.js';
import type { RunOutcome } from '../outcome.js';
import { githubSummary, REPORTERS, type ReportContext, type ReporterName } from '../report/index.js';
import { isLawFile } from '../run/find.js';
import { folderWith, isWithin } from '../run/paths.js';
import { looksOf, tell, write } from './streams.js';
import type { ReporterChoice } from './values.js';

export interface Outlet {
  readonly name: ReporterName;
  /** The path of a file, or a stream. */
  readonly to: string | NodeJS.WriteStream;
}

/** A report that programs read has standard output to itself. Those for people and for GitHub then use standard error. */
export function outletsFor(choices: readonly ReporterChoice[]): Outlet[] {
  const files = new Map<string, ReporterName>();
  for (const { name, file } of choices) if (file !== undefined) claim(files, resolve(file), name);
  const streamed = new Set(choices.filter(({ file }) => file === undefined).map(({ name }) => name));
  if (streamed.has('json') && streamed.has('junit')) {
    throw new Mistake('The json and junit reports cannot share standard output. Send one to a file: junit=laws.xml.');
  }
  const sole = (['json', 'junit'] as const).find((name) => streamed.has(name));
  if (!sole) streamed.add('terminal');
  if (process.env.GITHUB_ACTIONS === 'true') streamed.add('github');
  return [
    ...[...files].map(([to, name]) => ({ name, to })),
    ...[...streamed].map((name) => ({ name, to: sole && name !== sole ? process.stderr : process.stdout })),
  ];
}

function claim(files: Map<string, ReporterName>, path: string, name: ReporterName): void {
  const other = files.get(path) ?? name;
  if (other !== name) throw new Mistake(`The ${other} and ${name} reports would both go to ${path}. Give each a file.`);
  if (isLawFile(path) || path.endsWith('.laws.saved.json')) {
    throw new Mistake(`The ${name} report would overwrite ${path}. Give it another file.`);
  }
  files.set(path, name);
}

/** Writes every report that can be written, and gives whether that was all of them. */
export async function publish(run: RunOutcome, outlets: readonly Outlet[], verbose = false): Promise<boolean> {
  const isForGithub = outlets.some(({ name }) => name === 'github');
  const pathPrefix = relative(repositoryRoot(), process.cwd()).replaceAll(sep, '/');
  const contextOf = (stream?: NodeJS.WriteStream): ReportContext => ({ ...looksOf(stream), verbose, pathPrefix });
  const faults: string[] = [];
  for (const { name, to } of outlets) {
    const text = REPORTERS[name](run, contextOf(typeof to === 'string' ? undefined : to));
    try {
      if (typeof to === 'string') {
        mkdirSync(dirname(to), { recursive: true });
        writeFileSync(to, text);
      } else await write(to, text);
    } catch (thrown) {
      faults.push(`The ${name} report could not be written: ${(thrown as Error).message}`);
    }
  }
  const isWhole = faults.length === 0;
  const summaryFile = process.env.GITHUB_STEP_SUMMARY;
  try {
    if (isForGithub && summaryFile) appendFileSync(summaryFile, githubSummary(run, contextOf()));
  } catch (thrown) {
    // A container may get the variable without the file. Nobody asked for the summary, so it fails no run.
    faults.push(`The job summary could not be written: ${(thrown as Error).message}`);
  }
  if (faults.length > 0) await tell(faults.join('\n'));
  return isWhole;
}

function repositoryRoot(): string {
  const cwd = process.cwd();
  const workspace = process.env.GITHUB_WORKSPACE;
  return folderWith('.git', cwd) ?? (workspace && isWithin(resolve(workspace), cwd) ? workspace : cwd);
}
