import { spawnSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import fc, { type Arbitrary } from 'fast-check';
import { figure, type Row, sum, table } from '../support/figures.js';
import { CASES, type Part, type Settings, selected } from '../support/part.js';
import { inRepository } from '../support/paths.js';
import { type LawOutcome, verify } from '../support/process.js';
import { inProject } from '../support/scratch.js';
import { asTest, type Bug, type Domain, type Release } from './bug.js';
import { BUGS, GROUPS } from './bugs.js';

/** A twin uses up all its cases, and msgpackr's large counterexample is slow to shrink. */
const MOST_SEEDS = { twins: 3, msgpackr: 5 };
const TOOLS = ['adtlaws', '`--no-instrument`', 'fast-check', 'jsfuzz'];

/** The laws that do not pass, for each seed. */
function failures(file: string, release: Release, settings: Settings, flags: readonly string[]): LawOutcome[][] {
  return Array.from({ length: settings.seeds }, (_, seed) => {
    const env = { RELEASE: release, ONLY: settings.only };
    const { laws } = verify([`guided/${file}`, '--seed', `${seed}`, ...flags], { env, exits: [0, 1] });
    return laws.filter(({ status }) => status !== 'passed');
  });
}

function arbitraryOf(domain: Domain): Arbitrary<unknown> {
  switch (domain.is) {
    case 'int':
      return fc.integer(domain);
    case 'text':
      return fc.string();
    case 'json':
      return fc.jsonValue();
    case 'label':
      return fc.constant(domain.label);
    case 'list':
      return fc.array(arbitraryOf(domain.item), { size: 'medium' });
    case 'either':
      return fc.oneof(...domain.options.map(arbitraryOf));
    case 'record':
      return fc.record(
        Object.fromEntries(Object.entries(domain.fields).map(([key, field]) => [key, arbitraryOf(field)])),
      );
  }
}

function fastCheckFinds(bug: Bug, seed: number): boolean {
  const { input, holds } = asTest(bug, 'broken');
  return fc.check(fc.property(arbitraryOf(input), holds), { seed, numRuns: CASES, endOnFailure: true }).failed;
}

/** jsfuzz takes no seed, and is slow to start, so it gets one run for each bug. */
function jsfuzzFinds(bugs: readonly Bug[]): boolean[] {
  const entryPoints = [inRepository('bench/guided/fuzz-target.ts')];
  const [target] = buildSync({ entryPoints, bundle: true, write: false, format: 'cjs', target: 'es2018' }).outputFiles;
  return inProject({ 'package.json': '{}', 'target.js': target.text }, (cwd) =>
    bugs.map(({ name }) => {
      const args = [inRepository('bench/node_modules/jsfuzz/build/src/index.js'), 'target.js'];
      const env = { ...process.env, ONLY: name, CASES: `${CASES}` };
      const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' });
      const isFound = stdout.includes('The property does not hold.');
      if (!isFound && !stdout.includes('No case failed.'))
        throw new Error(`jsfuzz broke on "${name}":\n${stdout}${stderr}`);
      return isFound;
    }),
  );
}

/** Of each tool's runs, the share that found each bug. */
function rates(bugs: readonly Bug[], settings: Settings): Map<Bug, number[]> {
  const ours = [[], ['--no-instrument']].map((flags) => failures('bugs.laws.ts', 'broken', settings, flags));
  const fuzzed = jsfuzzFinds(bugs);
  const seeds = [...Array(settings.seeds).keys()];
  const rate = (finds: (seed: number) => boolean): number => seeds.filter(finds).length / seeds.length;
  return new Map(
    bugs.map((bug, nth) => {
      const isIt = ({ suite, status }: LawOutcome): boolean => suite === bug.name && status === 'failed';
      const byUs = ours.map((bySeed) => rate((seed) => bySeed[seed].some(isIt)));
      return [bug, [...byUs, rate((seed) => fastCheckFinds(bug, seed)), Number(fuzzed[nth])]];
    }),
  );
}

export const msgpackr: Part = async (given) => {
  const settings = { ...given, seeds: Math.min(given.seeds, MOST_SEEDS.msgpackr) };
  const isBundleBug = ({ counterexample, others = [] }: LawOutcome): boolean =>
    [counterexample, ...others].some((one) => one && !/__proto__|\\ufeff|\ufeff/i.test(one.inputs.x));
  const seeds = (release: Release, flags: readonly string[]): number =>
    failures('msgpackr.laws.js', release, settings, flags).filter((laws) => laws.some(isBundleBug)).length;
  const flags = ['--instrument', 'msgpackr-1.8.3', '--instrument', 'msgpackr-1.8.4'];
  return (
    `msgpackr's bundle bug, unfiltered, of ${settings.seeds} seeds: ${seeds('broken', flags)} with the package ` +
    `instrumented, ${seeds('broken', ['--no-instrument'])} without, ${seeds('fixed', flags)} on the fixed release.`
  );
};

export const guided: Part = async (settings) => {
  const bugs = selected(settings, BUGS);
  const found = rates(bugs, settings);
  if (settings.verbose) {
    const rows = [...found].map(([{ name }, each]) => [name, ...each.map((rate) => figure(rate, 1))]);
    console.error(table(['Bug', ...TOOLS], rows));
  }
  const rows = Object.entries(GROUPS).map(([name, group]): Row => {
    const each = group.flatMap((bug) => (found.has(bug) ? [found.get(bug) ?? []] : []));
    return [`${name} (${each.length})`, ...TOOLS.map((_, tool) => each.filter((one) => one[tool] >= 0.9).length)];
  });
  const fewer = { ...settings, seeds: Math.min(settings.seeds, MOST_SEEDS.twins) };
  const alarms = sum(failures('bugs.laws.ts', 'fixed', fewer, []).map((laws) => laws.length));
  const twins = `Alarms on the lawful twins, on ${fewer.seeds} seeds: ${alarms}.`;
  return [table(['Found', ...TOOLS], rows), twins].join('\n\n');
};
