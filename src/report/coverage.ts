// What each law's cases covered, for --verbose.
import type { Instrumentation, LawOutcome } from '../outcome.js';
import { paint, type ReportContext } from './context.js';
import { columns, counted, duration, figure, indent, visible, wrapList } from './text.js';
import { groupBy, isBroken } from './totals.js';

export function coverageLines(suite: readonly LawOutcome[], context: ReportContext): string[] {
  const nameWidth = Math.min(context.width / 3, Math.max(...suite.map(({ name }) => columns(visible(name)))));
  return suite.flatMap((law) => {
    const name = visible(law.name);
    const mark = law.status === 'passed' ? '✓' : isBroken(law) ? '✗' : '~';
    const padding = ' '.repeat(Math.max(0, nameWidth - columns(name)));
    const counts = Object.entries(law.coverage ?? {}).map(([what, times]) => `${visible(what)} ×${figure(times)}`);
    const countLines = [
      ...(counts.length > 0 ? wrapList(counts, context.width - 4, ', ') : []),
      ...(law.cutShort ? wrapList(law.cutShort.split(' '), context.width - 4, ' ') : []),
    ];
    return [
      `${mark} ${name}${padding}  ${extentOf(law)}`,
      ...indent(
        countLines.map((line) => paint(context, line, 'dim')),
        4,
      ),
    ];
  });
}

function extentOf({ cases, discarded, exhaustive, listedUpTo, largest = {}, shrinks, durationMs }: LawOutcome): string {
  const lengths = Object.entries(largest).map(([unit, length]) => `${figure(length)} ${unit}`);
  return [
    counted(cases, 'case'),
    `${figure(discarded)} discarded`,
    exhaustive ? 'exhaustive' : listedUpTo !== undefined && listedUpTo >= 0 && `all up to size ${listedUpTo}`,
    lengths.length > 0 && `as large as ${lengths.join(' and ')}`,
    shrinks && `${figure(shrinks)} tried in shrinking`,
    duration(durationMs),
  ]
    .filter(Boolean)
    .join(', ');
}

export function instrumentationLines({ plain, unreached }: Instrumentation, { width }: ReportContext): string[] {
  const byFile = groupBy(unreached, ({ file }) => file).flatMap((branches) => {
    const places = branches.map(({ line, column, branch }) => `${line}:${column} ${branch}`);
    return [`  ${visible(branches[0].file)}`, ...indent(wrapList(places, width - 4, ', '), 4)];
  });
  return [
    ...plain.map(({ file, message }) => visible(`${file} ran without instrumentation: ${message}`)),
    ...(byFile.length > 0 ? ['Branches that no case reached:', ...byFile] : []),
  ];
}
