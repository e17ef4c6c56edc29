// Time to green of whole suites, against the same laws written by hand for fast-check.
import { cpSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { figure, type Row, table } from '../support/figures.js';
import { CASES, medians, type Part, selected } from '../support/part.js';
import { inRepository } from '../support/paths.js';
import { ADTLAWS, runNode } from '../support/process.js';
import { inProject } from '../support/scratch.js';
import { repeated, VITEST } from './whole-runs.js';

/** Each has its code, its laws and its peer in the folder `suites`. */
const SUITES = [
  { name: 'A balanced set against a model', file: 'set' },
  { name: 'List, tagged and Church, with their isomorphism', file: 'list' },
  { name: 'Curried ≅ uncurried maps', file: 'maps' },
  { name: 'A monoid on Maps of JSON', file: 'monoid' },
];

/** The two ways to run a peer's properties. */
function runners(file: string): Record<string, string> {
  const imports = `import fc from 'fast-check';\nimport { properties } from './${file}.peer.js';`;
  const loop = 'for (const [name, property] of Object.entries(properties))';
  const assertion = `fc.assert(property, { numRuns: ${CASES} })`;
  return {
    'peer.test.ts': `${imports}\nimport { test } from 'vitest';\n${loop} test(name, () => ${assertion}, 60_000);`,
    'bare.ts': `${imports}\n${loop} ${assertion};`,
  };
}

export const suites: Part = async (settings) => {
  const rows = selected(settings, SUITES).map(({ name, file }): Row => {
    const [ours, inVitest, bare] = inProject(runners(file), (cwd) => {
      cpSync(inRepository('bench/speed/suites'), cwd, { recursive: true });
      buildSync({
        absWorkingDir: cwd,
        entryPoints: ['bare.ts'],
        outdir: '.',
        bundle: true,
        format: 'esm',
        packages: 'external',
      });
      const commands = [[ADTLAWS, 'verify', `${file}.laws.ts`, '--jobs', '1'], [VITEST, 'run'], ['bare.js']];
      return medians(
        repeated(settings, 5 / 3),
        commands.map((args) => () => runNode(args, { cwd }).seconds),
      );
    });
    return [name, ...[ours, inVitest, bare, ours / inVitest].map((value) => figure(value, 2))];
  });
  return table(['Suite', 'adtlaws, s', 'In vitest, s', 'On bare Node, s', "Of vitest's time"], rows);
};
