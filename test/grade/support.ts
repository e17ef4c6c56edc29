import { adtlaws } from '../support/cli.js';

/** Runs `grade` with the JSON reporter. `find` gives the one mutant that puts this text in a line which has that one. */
export async function grade(cwd, ...args) {
  const result = await adtlaws(['grade', '--reporter', 'json', '--jobs', '1', ...args], { cwd });
  if (!result.stdout.startsWith('{')) throw new Error(`No JSON report (exit ${result.code}): ${result.stderr}`);
  const report = JSON.parse(result.stdout);
  const mutants = Object.values(report.files).flatMap(({ source, mutants }) =>
    mutants.map((mutant) => ({ ...mutant, line: source.split('\n')[mutant.location.start.line - 1] })),
  );
  const find = (inLine, replacement) => {
    const found = mutants.filter((one) => one.line.includes(inLine) && one.replacement === replacement);
    if (found.length !== 1) throw new Error(`${found.length} mutants put ${replacement} in the line with ${inLine}`);
    return found[0];
  };
  return { ...result, report, mutants, find };
}
