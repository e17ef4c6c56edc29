// Runs Stryker, and pairs its mutants with those of adtlaws.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inRepository } from '../support/paths.js';
import { cpuSeconds } from './cpu.js';

interface Place {
  readonly line: number;
  readonly column: number;
}

/** As the mutation-testing-report-schema has it. */
export interface Mutant {
  readonly mutatorName: string;
  readonly location: { readonly start: Place; readonly end: Place };
  readonly replacement: string;
  readonly status: string;
}

const STRYKER = 'bench/node_modules/@stryker-mutator';

export function mutantsIn(report: string): Mutant[] {
  return Object.values<{ mutants: Mutant[] }>(JSON.parse(report).files).flatMap(({ mutants }) => mutants);
}

export function runStryker(
  cwd: string,
  { laws, module, cases }: { laws: string; module: string; cases: number },
): { mutants: Mutant[]; seconds: number } {
  // One test for each suite. Laws that share a search run in the first of their tests, and Stryker would skip the others.
  const test = `import { check } from 'adtlaws';
import { expect, test } from 'vitest';
import * as laws from './${laws}';
for (const [name, suite] of Object.entries(laws)) {
  test(name, { timeout: 0 }, async () => expect((await check([suite], { cases: ${cases} })).ok).toBe(true));
}
`;
  const config = {
    plugins: [inRepository(`${STRYKER}/vitest-runner/dist/src/index.js`)],
    testRunner: 'vitest',
    mutate: [module],
    concurrency: 1,
    inPlace: true,
    reporters: ['json'],
    jsonReporter: { fileName: 'stryker.json' },
    dryRunTimeoutMinutes: 30,
  };
  writeFileSync(join(cwd, 'laws.test.ts'), test);
  writeFileSync(join(cwd, 'stryker.conf.json'), JSON.stringify(config));
  const seconds = cpuSeconds([inRepository(`${STRYKER}/core/bin/stryker.js`), 'run'], cwd);
  return { mutants: mutantsIn(readFileSync(join(cwd, 'stryker.json'), 'utf8')), seconds };
}

/** Of the mutants that Stryker noticed: how many adtlaws makes too, those of them that it missed, and the rest. */
export function compareKills(
  theirs: readonly Mutant[],
  ours: readonly Mutant[],
): { shared: number; missed: Mutant[]; unmatched: Mutant[] } {
  const isNoticed = ({ status }: Mutant): boolean => status === 'Killed' || status === 'Timeout';
  const twins = new Map(ours.map((mutant) => [keyOf(mutant), mutant]));
  const killed = theirs.filter(isNoticed);
  const unmatched = killed.filter((mutant) => !twins.has(keyOf(mutant)));
  const missed = killed.filter((mutant) => !isNoticed(twins.get(keyOf(mutant)) ?? mutant));
  return { shared: killed.length - unmatched.length, missed, unmatched };
}

/** The same for one change, however either tool prints it. */
function keyOf({ mutatorName, location: { start, end }, replacement }: Mutant): string {
  const text = replacement.replace(/Stryker was here!?/, 'mutated').replace(/[\s()'"`;,]/g, '');
  return [
    mutatorName,
    start.line,
    start.column,
    end.line,
    end.column,
    mutatorName === 'ArrowFunction' ? '' : text,
  ].join();
}
