// What instrumentation costs, and that it leaves results as they are.

import { projectFiles } from '../speed/projects.js';
import { figure, median } from '../support/figures.js';
import { medians, type Part, scaled } from '../support/part.js';
import { ADTLAWS, type LawOutcome, runNode, verify } from '../support/process.js';
import { inProject } from '../support/scratch.js';

const PACKAGES = ['immutable-5.0.3', 'msgpackr-1.8.4', 'query-string-6.11.0', 'quill-delta-5.1.0', 'semver-7.7.2'];
const WAYS = [PACKAGES.flatMap((name) => ['--instrument', name]), ['--no-instrument']];

/** What a workload's failing law says of its result and its CPU time. */
function measured({ name, counterexample }: LawOutcome): { name: string; digest: string; time: number }[] {
  const [, digest, time] = /(\w{64}) (\d+)/.exec(counterexample?.message ?? '') ?? [];
  if (counterexample && !digest) throw new Error(`The workload "${name}" broke: ${counterexample.message}`);
  return digest ? [{ name, digest, time: Number(time) }] : [];
}

export const instrumentation: Part = async (settings) => {
  const common = ['guided/workloads.laws.js', '--jobs', '1', '--cases', `${scaled(settings, 1000)}`];
  const rounds = Array.from({ length: settings.repeats }, () =>
    WAYS.map((flags) => verify([...common, ...flags], { exits: [1] }).laws.flatMap(measured)),
  );
  const [probed, plain] = rounds[0];
  const changed = probed.find(({ digest }, nth) => digest !== plain[nth].digest);
  if (changed) throw new Error(`Instrumentation changed the outcome of "${changed.name}".`);
  const ratios = probed.map(({ name }, nth) => {
    const ratio = median(rounds.map(([slow, fast]) => slow[nth].time / fast[nth].time));
    return `${name} ${figure(ratio, 2)}×`;
  });
  const [later, sooner] = inProject(projectFiles(1, 1, 1000), (cwd) =>
    medians(
      { ...settings, repeats: 3 * settings.repeats },
      [[], ['--no-instrument']].map((flags) => () => runNode([ADTLAWS, 'verify', ...flags], { cwd }).seconds),
    ),
  );
  return `Time against \`--no-instrument\`: ${ratios.join(', ')}. A run of one law takes ${figure(later - sooner, 3)} s longer.`;
};
