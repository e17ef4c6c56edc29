import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, type } from 'node:os';
import fc from 'fast-check';
import type { Settings } from './part.js';
import { inRepository } from './paths.js';

const PAGE = 'docs/benchmarks.md';

/** The command and the machine behind a table. */
export function describeRun(part: string, { seeds, repeats, scale }: Settings): string {
  const flags = [
    seeds !== 10 && `--seeds ${seeds}`,
    repeats !== 3 && `--repeats ${repeats}`,
    scale !== 1 && `--scale ${scale}`,
  ];
  const command = ['npm run bench --', part, ...flags.filter(Boolean)].join(' ');
  const machine = `${availableParallelism()} × ${cpus()[0]?.model.trim()}, ${type()}`;
  return `<sub>\`${command}\` on ${machine}, Node ${process.versions.node}, fast-check ${fc.__version}.</sub>`;
}

/** Replaces what stands between a part's two markers. */
export function rewriteDocs(part: string, text: string): void {
  const page = readFileSync(inRepository(PAGE), 'utf8');
  const [open, close] = [`<!-- ${part} -->`, `<!-- /${part} -->`];
  const [start, end] = [page.indexOf(open), page.indexOf(close)];
  if (start < 0 || end < start) throw new Error(`${PAGE} has no place for this table. Add ${open} and ${close} to it.`);
  writeFileSync(inRepository(PAGE), `${page.slice(0, start)}${open}\n${text}\n${page.slice(end)}`);
}
