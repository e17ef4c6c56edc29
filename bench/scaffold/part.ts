// What `adtlaws new` writes for published modules, and whether it holds unedited.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { type Row, table } from '../support/figures.js';
import { type Part, selected } from '../support/part.js';
import { inRepository } from '../support/paths.js';
import { ADTLAWS, runNode } from '../support/process.js';
import { inProject } from '../support/scratch.js';
import { BUGS, HELD_OUT, STUDIED } from './modules.js';

/** Fewer than the default, so that some hundreds of laws are checked in a minute. */
const CASES = '100';

interface Result {
  readonly name: string;
  readonly hasLaw: boolean;
  readonly hasBug: boolean;
  readonly falseAlarms: readonly string[];
}

function tryModule(name: string, cwd: string): Result {
  const file = `${name.replace(/\W/g, '_')}.laws.ts`;
  const said = runNode([ADTLAWS, 'new', name, '--out', file], { cwd, exits: [0, 2] }).stdout;
  if (!existsSync(join(cwd, file))) return { name, hasLaw: false, hasBug: false, falseAlarms: [] };
  const args = [ADTLAWS, 'verify', file, '--strict', '--cases', CASES, '--reporter', 'json'];
  const report: { laws: { suite: string; status: string }[]; errors: { message: string }[] } = JSON.parse(
    runNode(args, { cwd, exits: [0, 1, 2] }).stdout,
  );
  const failing = new Set(report.laws.filter(({ status }) => status !== 'passed').map(({ suite }) => suite));
  const bug = BUGS[name];
  const isReal = bug && runNode(['-p', `const m = require('${name}'); ${bug.shows}`], { cwd }).stdout.trim() === 'true';
  const unexplained = [...failing].filter((suite) => !(isReal && bug.suites.test(suite)));
  return {
    name,
    hasLaw: said.includes('\nLaws\n'),
    hasBug: unexplained.length < failing.size,
    falseAlarms: [...unexplained, ...report.errors.map(({ message }) => message)],
  };
}

function rowOf(title: string, results: readonly Result[]): Row {
  const count = (test: (result: Result) => boolean): number => results.filter(test).length;
  const alarms = count(({ falseAlarms }) => falseAlarms.length > 0);
  return [title, results.length, count(({ hasLaw }) => hasLaw), alarms, count(({ hasBug }) => hasBug)];
}

export const scaffold: Part = async (settings) => {
  const home = inRepository('bench/scaffold');
  execSync('npm ci --no-audit --no-fund', { cwd: home, stdio: ['ignore', 'ignore', 'inherit'] });
  const modules = [...STUDIED, ...HELD_OUT].map((name) => ({ name }));
  const results = inProject({}, (folder) => {
    const cwd = join(folder, 'app');
    mkdirSync(cwd);
    symlinkSync(join(home, 'node_modules'), join(cwd, 'node_modules'), 'junction');
    return selected(settings, modules).map(({ name }) => {
      const result = tryModule(name, cwd);
      if (settings.verbose) console.error(JSON.stringify(result));
      return result;
    });
  });
  const among = (names: readonly string[]): Result[] => results.filter(({ name }) => names.includes(name));
  return table(
    ['Modules', 'Tried', 'With a law', 'With a false alarm', 'With a real bug'],
    [rowOf('Studied', among(STUDIED)), rowOf('Held out', among(HELD_OUT))],
  );
};
