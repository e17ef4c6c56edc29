import type { RunOutcome } from '../outcome.js';

export function terminal(run: RunOutcome): string {
  const laws = run.laws.flatMap(({ status, id, equation, message, counterexample }) =>
    status === 'passed'
      ? [`✓ ${id}`]
      : [
          `✗ ${id}`,
          equation,
          ...Object.entries(counterexample?.inputs ?? {}).map(([name, text]) => `${name} = ${text}`),
          ...[counterexample?.left, counterexample?.right, counterexample?.message, message, counterexample?.replay],
        ],
  );
  const problems = [...run.errors, ...run.warnings].map(({ file = '', message }) => `${file} ${message}`);
  return `${[...laws, ...problems].filter(Boolean).join('\n')}\n`;
}
