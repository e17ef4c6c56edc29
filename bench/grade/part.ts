// `adtlaws grade` beside one `verify`, and beside Stryker running the same laws through vitest.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { figure, type Row, table } from '../support/figures.js';
import { CASES, type Part, type Settings, scaled, selected } from '../support/part.js';
import { inRepository } from '../support/paths.js';
import { ADTLAWS } from '../support/process.js';
import { inProject } from '../support/scratch.js';
import { cpuSeconds } from './cpu.js';
import { compareKills, type Mutant, mutantsIn, runStryker } from './stryker.js';

interface Subject {
  readonly name: string;
  readonly laws: string;
  readonly module: string;
}

const SUBJECTS: readonly Subject[] = [
  { name: 'codec', laws: 'grade/codec.laws.ts', module: 'grade/codec.ts' },
  { name: 'search tree', laws: 'grade/search-tree.laws.ts', module: 'trees/search-tree.ts' },
  { name: 'red-black tree', laws: 'grade/red-black.laws.ts', module: 'trees/red-black.ts' },
];

const HEAD = ['Module', 'Mutants', '`verify`, s', '`grade`, s'];

export const grading: Part = async (settings) => table(HEAD, rows(settings, false));

/** Takes an hour or so, and so runs only when it is named. */
export const gradingBesideStryker: Part = async (settings) =>
  table([...HEAD, "Stryker's mutants", 'Stryker, s', 'Its kills that both make', 'Killed too'], rows(settings, true));

function rows(settings: Settings, hasRival: boolean): Row[] {
  const cases = scaled(settings, CASES);
  return selected(settings, SUBJECTS).map(({ name, laws, module }) =>
    inProject({}, (cwd): Row => {
      for (const folder of ['grade', 'trees', 'support']) {
        cpSync(inRepository(`bench/${folder}`), join(cwd, folder), { recursive: true });
      }
      const flags = [laws, `--cases=${cases}`, '--jobs=1', '--reporter=json=report.json'];
      const verify = cpuSeconds([ADTLAWS, 'verify', ...flags], cwd);
      const grade = cpuSeconds([ADTLAWS, 'grade', ...flags, `--mutate=${module}`], cwd);
      const ours = mutantsIn(readFileSync(join(cwd, 'report.json'), 'utf8'));
      const row = [name, ours.length, figure(verify, 1), figure(grade, 1)];
      if (!hasRival) return row;
      const stryker = runStryker(cwd, { laws, module, cases });
      const { shared, missed, unmatched } = compareKills(stryker.mutants, ours);
      const list = (heading: string, mutants: readonly Mutant[]): void => {
        for (const { location, replacement } of mutants)
          console.error(`${module}:${location.start.line} ${heading}: ${replacement}`);
      };
      list('only Stryker kills', missed);
      if (settings.verbose) list('only Stryker makes', unmatched);
      return [...row, stryker.mutants.length, figure(stryker.seconds), shared, shared - missed.length];
    }),
  );
}
