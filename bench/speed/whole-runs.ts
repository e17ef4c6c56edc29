// Wall time of whole commands, from a cold process to its exit.
import { figure, table, verdict } from '../support/figures.js';
import { CASES, medians, type Part, type Settings, scaled } from '../support/part.js';
import { inRepository } from '../support/paths.js';
import { ADTLAWS, runNode } from '../support/process.js';
import { inProject } from '../support/scratch.js';
import { LAWS_A_FILE, projectFiles } from './projects.js';

const EXECUTABLES: Record<string, string> = {
  adtlaws: ADTLAWS,
  vitest: inRepository('node_modules/vitest/vitest.mjs'),
};

interface Race {
  readonly modules: number;
  readonly laws: number;
  readonly cases: number;
  /** The first is measured against the second. Any others are for comparison. */
  readonly commands: readonly string[];
  /** How many times faster than the second the first must be. */
  readonly target: number;
}

function race(settings: Settings, { modules, laws, cases, commands, target }: Race): string {
  const seconds = inProject(projectFiles(modules, laws, cases), (cwd) =>
    medians(
      settings,
      commands.map((command) => {
        const [program, ...args] = command.split(' ');
        return () => runNode([EXECUTABLES[program], ...args], { cwd }).seconds;
      }),
    ),
  );
  const rows = commands.map((command, index) => {
    const ratio = seconds[index] / seconds[0];
    return [
      `\`${command}\``,
      figure(seconds[index], 2),
      `${figure(ratio, 2)}×`,
      index === 1 ? verdict(ratio >= target) : '',
    ];
  });
  return [
    `Files: ${modules}. Laws in each: ${laws}. Cases for each law: ${figure(cases)}.`,
    table(['Command', 'Seconds', 'Time against the first', `Target: ${target}×`], rows),
  ].join('\n\n');
}

/** Short runs are noisy and cheap to repeat. Long ones are neither. */
function repeated(settings: Settings, factor: number): Settings {
  return { ...settings, repeats: Math.ceil(factor * settings.repeats) };
}

export const smallRun: Part = async (settings) =>
  race(repeated(settings, 3), {
    modules: 1,
    laws: 1,
    cases: CASES,
    commands: ['adtlaws verify', 'vitest run'],
    target: 2,
  });

export const largeProject: Part = async (settings) =>
  race(repeated(settings, 1 / 3), {
    modules: scaled(settings, 100),
    laws: LAWS_A_FILE,
    cases: CASES,
    commands: ['adtlaws verify', 'vitest run', 'vitest run --no-isolate --maxWorkers=100%'],
    target: 3,
  });

export const jobs: Part = async (settings) =>
  race(repeated(settings, 1 / 3), {
    modules: 4,
    laws: LAWS_A_FILE,
    cases: scaled(settings, 250_000),
    commands: ['adtlaws verify --jobs 2', 'adtlaws verify --jobs 1'],
    target: 1.6,
  });
