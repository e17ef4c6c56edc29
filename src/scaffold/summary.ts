// What `new` tells the user.
import { dirname } from 'node:path';
import { installStep, shown } from './files.js';
import type { Plan, Shortfall } from './plan.js';
import { visible } from './write/code.js';
import type { Statement } from './write/draft.js';

const MOST_NAMES = 12;

/** `path` is where the file was written, if it was. `globals` are those that the module needs and Node lacks. */
export function summaryOf(
  statements: readonly Statement[],
  plan: Plan,
  path: string | undefined,
  globals: readonly string[],
): string[] {
  const exported = statements.filter(({ isExported }) => isExported);
  const shapes = exported.filter(({ claim }) => claim === undefined).map(({ binding }) => binding.local);
  const gaps = statements.flatMap(({ binding, gaps = [] }) => gaps.map((gap) => `${binding.local}: ${gap.text}`));
  const next =
    shapes.length < exported.length
      ? [`Check the laws: npx adtlaws verify${path && /^[\w./-]+$/.test(shown(path)) ? ` ${shown(path)}` : ''}`]
      : ['No function gave a law, so this is no law file. Import its shapes into a *.laws.ts file of your own.'];
  const setup = globals.map(
    (name) => `The module reads ${name} as it loads. Define it in a file named by the setting "setup".`,
  );
  return [
    ...(path ? [`Wrote ${shown(path)}`] : []),
    ...section('Shapes', shapes.length > 0 ? [listed(shapes)] : []),
    ...section(
      'Laws',
      exported.flatMap(({ claim }) => claim || []),
    ),
    ...shortfalls('Only a crash check', plan.crashChecked),
    ...shortfalls('Skipped', plan.unchecked),
    ...section('Left out of a shape', gaps),
    ...section('Next', path ? [...installStep(dirname(path)), ...setup, ...next] : []),
  ];
}

export function shortfalls(title: string, all: readonly Shortfall[]): string[] {
  const reasons = [...new Set(all.map(({ reason }) => reason))];
  const names = (reason: string): string[] => all.filter((one) => one.reason === reason).map(({ name }) => name);
  return section(
    title,
    reasons.map((reason) => `${listed(names(reason))}: ${reason}`),
  );
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? ['', title, ...lines.map((line) => `  ${visible(line)}`)] : [];
}

function listed(names: readonly string[]): string {
  const more = names.length - MOST_NAMES;
  return names.slice(0, MOST_NAMES).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
