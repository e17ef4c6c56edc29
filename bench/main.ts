import { Command, InvalidArgumentError } from 'commander';
import { grading, gradingBesideStryker } from './grade/part.js';
import { instrumentation } from './guided/cost.js';
import { guided, msgpackr } from './guided/part.js';
import { knownBugs } from './known-bugs/part.js';
import { scaffold } from './scaffold/part.js';
import { shrinking } from './shrinking/part.js';
import { passes } from './shrinking/passes.js';
import { gallery } from './speed/gallery.js';
import { growth } from './speed/growth.js';
import { memory } from './speed/memory.js';
import { suites } from './speed/suites.js';
import { wholeRuns } from './speed/whole-runs.js';
import { describeRun, rewriteDocs } from './support/docs.js';
import type { Part, Settings } from './support/part.js';
import { trees } from './trees/part.js';

const PARTS: Record<string, Part> = {
  shrinking,
  passes,
  trees,
  'known-bugs': knownBugs,
  guided,
  msgpackr,
  instrumentation,
  suites,
  gallery,
  'whole-runs': wholeRuns,
  growth,
  memory,
  scaffold,
  grade: grading,
  'grade-stryker': gradingBesideStryker,
};
/** These take so long that they run only when they are named, and have no table in the docs. */
const SLOW = ['passes', 'msgpackr', 'grade-stryker'];

function positive(text: string): number {
  if (!(Number(text) > 0 && Number.isFinite(Number(text)))) throw new InvalidArgumentError('Give a number above 0.');
  return Number(text);
}

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(text);
}

const command = new Command('npm run bench --')
  .description('Measures adtlaws beside plain fast-check, and prints Markdown tables.')
  .argument('[parts...]', `any of ${Object.keys(PARTS).join(', ')} (default: all but ${SLOW})`)
  .option('--seeds <n>', 'seeds for each search, counted from 0', count, 10)
  .option('--repeats <n>', 'runs of each timing, of which the median is shown', count, 3)
  .option('--scale <factor>', 'multiplies the work in each timing: 0.05 gives a quick, rough run', positive, 1)
  .option('--only <text>', 'only the rows whose name contains this', '')
  .option('--verbose', 'print the result of each search to standard error', false)
  .option('--write', 'also put the tables in docs/benchmarks.md', false)
  .parse();

const settings = command.opts<Settings & { write: boolean }>();
const names = command.args.length > 0 ? command.args : Object.keys(PARTS).filter((name) => !SLOW.includes(name));
const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) command.error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);
if (settings.write && settings.only) command.error('--write needs whole tables. Leave out --only.');

for (const name of names) {
  const started = performance.now();
  console.log(`## ${name}\n`);
  const tables = await PARTS[name](settings).catch((error: Error) => command.error(error.message));
  const text = `${tables}\n\n${describeRun(name, settings)}`;
  console.log(`${text}\n`);
  console.error(`(${name} took ${Math.round((performance.now() - started) / 1000)} s)\n`);
  if (settings.write && !SLOW.includes(name)) rewriteDocs(name, text);
}
