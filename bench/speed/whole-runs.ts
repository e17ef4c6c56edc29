// Wall time of whole commands, from a cold process to its exit.
import { figure, table } from '../support/figures.js';
import { CASES, medians, type Part, type Settings, scaled, selected } from '../support/part.js';
import { inRepository } from '../support/paths.js';
import { ADTLAWS, runNode } from '../support/process.js';
import { inProject } from '../support/scratch.js';
import { LAWS_A_FILE, projectFiles } from './projects.js';

export const VITEST = inRepository('node_modules/vitest/vitest.mjs');

const EXECUTABLES: Record<string, string> = { adtlaws: ADTLAWS, vitest: VITEST };

interface Race {
  readonly name: string;
  readonly modules: number;
  readonly laws: number;
  readonly cases: number;
  /** How many times the usual repeats it gets. */
  readonly repeats: number;
  readonly commands: readonly [first: string, second: string];
}

function races(settings: Settings): Race[] {
  const [modules, cases] = [scaled(settings, 100), scaled(settings, 100_000)];
  const many = { laws: LAWS_A_FILE, repeats: 1 };
  return [
    { name: 'One law', modules: 1, laws: 1, cases: CASES, repeats: 3, commands: ['adtlaws verify', 'vitest run'] },
    {
      ...many,
      name: `${figure(modules * LAWS_A_FILE)} laws in ${modules} files`,
      modules,
      cases: CASES,
      commands: ['adtlaws verify', 'vitest run --no-isolate --maxWorkers=100%'],
    },
    {
      ...many,
      name: `${4 * LAWS_A_FILE} laws of ${figure(cases)} cases`,
      modules: 4,
      cases,
      repeats: 1 / 3,
      commands: ['adtlaws verify --jobs 2', 'adtlaws verify --jobs 1'],
    },
  ];
}

/** Short runs are noisy and cheap to repeat. Long ones are neither. */
export function repeated(settings: Settings, factor: number): Settings {
  return { ...settings, repeats: Math.ceil(factor * settings.repeats) };
}

export const wholeRuns: Part = async (settings) => {
  const rows = selected(settings, races(settings)).map(({ name, modules, laws, cases, repeats, commands }) => {
    const seconds = inProject(projectFiles(modules, laws, cases), (cwd) =>
      medians(
        repeated(settings, repeats),
        commands.map((command) => {
          const [program, ...args] = command.split(' ');
          return () => runNode([EXECUTABLES[program], ...args], { cwd }).seconds;
        }),
      ),
    );
    return [name, ...commands.flatMap((command, index) => [`\`${command}\``, figure(seconds[index], 2)])];
  });
  return table(['Project', 'Command', 'Seconds', 'Against', 'Seconds'], rows);
};
