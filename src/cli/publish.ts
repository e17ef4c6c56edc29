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

export interface Outlet<Name extends string = ReporterName> {
  readonly name: Name;
  /** The path of a file, or a stream. */
  readonly to: string | NodeJS.WriteStream;
}

/** Every command has these two, and they can share a stream with each other. */
type ForPeople = 'terminal' | 'github';

/** A report that programs read has standard output to itself. Those for people and for GitHub then use standard error. */
export function outletsFor<Name extends string>(
  choices: readonly ReporterChoice<Name>[],
  isSource = isLawFile,
): Outlet<Name | ForPeople>[] {
  const files = new Map<string, Name>();
  for (const { name, file } of choices) if (file !== undefined) claim(files, resolve(file), name, isSource);
  const streamed = new Set<Name | ForPeople>(choices.filter(({ file }) => file === undefined).map(({ name }) => name));
  const [sole, second] = [...streamed].filter((name) => name !== 'terminal' && name !== 'github').sort();
  if (second) {
    const example = `${second}=laws.${second === 'junit' ? 'xml' : second}`;
    throw new Mistake(
      `The ${sole} and ${second} reports cannot share standard output. Send one to a file: ${example}.`,
    );
  }
  if (!sole) streamed.add('terminal');
  if (process.env.GITHUB_ACTIONS === 'true') streamed.add('github');
  return [
    ...[...files].map(([to, name]) => ({ name, to })),
    ...[...streamed].map((name) => ({ name, to: sole && name !== sole ? process.stderr : process.stdout })),
  ];
}

function claim<Name extends string>(
  files: Map<string, Name>,
  path: string,
  name: Name,
  isSource: typeof isLawFile,
): void {
  const other = files.get(path) ?? name;
  if (other !== name) throw new Mistake(`The ${other} and ${name} reports would both go to ${path}. Give each a file.`);
  if (isSource(path) || path.endsWith('.laws.saved.json')) {
    throw new Mistake(`The ${name} report would overwrite ${path}. Give it another file.`);
  }
  files.set(path, name);
}

/** Writes every report of a run that can be written, and gives whether that was all of them. */
export async function publish(run: RunOutcome, outlets: readonly Outlet[], verbose = false): Promise<boolean> {
  const isWhole = await writeReports(outlets, (name, context) => REPORTERS[name](run, context), verbose);
  const summaryFile = process.env.GITHUB_STEP_SUMMARY;
  try {
    const isForGithub = outlets.some(({ name }) => name === 'github');
    if (isForGithub && summaryFile) appendFileSync(summaryFile, githubSummary(run, contextFor(undefined, verbose)));
  } catch (thrown) {
    // A container may get the variable without the file. Nobody asked for the summary, so it fails no run.
    await tell(`The job summary could not be written: ${(thrown as Error).message}`);
  }
  return isWhole;
}

/** Writes what `render` gives to every outlet that can be written to, and gives whether that was all of them. */
export async function writeReports<Name extends string>(
  outlets: readonly Outlet<Name>[],
  render: (name: Name, context: ReportContext) => string,
  verbose = false,
): Promise<boolean> {
  const faults: string[] = [];
  for (const { name, to } of outlets) {
    const text = render(name, contextFor(typeof to === 'string' ? undefined : to, verbose));
    try {
      if (typeof to === 'string') {
        mkdirSync(dirname(to), { recursive: true });
        writeFileSync(to, text);
      } else await write(to, text);
    } catch (thrown) {
      faults.push(`The ${name} report could not be written: ${(thrown as Error).message}`);
    }
  }
  if (faults.length > 0) await tell(faults.join('\n'));
  return faults.length === 0;
}

function contextFor(stream: NodeJS.WriteStream | undefined, verbose: boolean): ReportContext {
  const pathPrefix = relative(repositoryRoot(), process.cwd()).replaceAll(sep, '/');
  return { ...looksOf(stream), verbose, pathPrefix };
}

function repositoryRoot(): string {
  const cwd = process.cwd();
  const workspace = process.env.GITHUB_WORKSPACE;
  return folderWith('.git', cwd) ?? (workspace && isWithin(resolve(workspace), cwd) ? workspace : cwd);
}
