// What `new` tells the user.
import { dirname } from 'node:path';
import { installStep, shown } from './files.js';
import type { Skipped } from './propose/plan.js';
import { visible } from './write/code.js';
import type { Written } from './write/draft.js';

const MOST_NAMES = 12;

/** `path` is where the file was written, if it was. */
export function summaryOf({ statements }: Written, skipped: readonly Skipped[], path: string | undefined): string[] {
  const exported = statements.filter(({ isExported }) => isExported);
  const shapes = exported.filter(({ isShape }) => isShape).map(({ binding }) => binding.local);
  const laws = exported.flatMap(({ law }) => law?.summary ?? []);
  const gaps = statements.flatMap(({ binding, gaps = [] }) => gaps.map((gap) => `${binding.local}: ${gap.text}`));
  const next =
    laws.length > 0
      ? [`Check the laws: npx adtlaws verify${path && /^[\w./-]+$/.test(shown(path)) ? ` ${shown(path)}` : ''}`]
      : ['No function gave a law, so this is no law file. Import its shapes into a *.laws.ts file of your own.'];
  return [
    ...(path ? [`Wrote ${shown(path)}`] : []),
    ...section('Shapes', shapes.length > 0 ? [listed(shapes)] : []),
    ...section('Laws', laws),
    ...section('Left out of a shape', gaps),
    ...skippedLines(skipped),
    ...section('Next', path ? [...installStep(dirname(path)), ...next] : []),
  ];
}

export function skippedLines(skipped: readonly Skipped[]): string[] {
  const reasons = [...new Set(skipped.map(({ reason }) => reason))];
  const names = (reason: string): string[] => skipped.filter((one) => one.reason === reason).map(({ name }) => name);
  return section(
    'Skipped',
    reasons.map((reason) => `${names(reason).join(', ')}: ${reason}`),
  );
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? ['', title, ...lines.map((line) => `  ${visible(line)}`)] : [];
}

function listed(names: readonly string[]): string {
  const more = names.length - MOST_NAMES;
  return names.slice(0, MOST_NAMES).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
