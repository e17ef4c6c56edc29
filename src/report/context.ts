import { isAbsolute, posix } from 'node:path';
import { bold, cyan, dim, green, $ as kleur, red, underline, yellow } from 'kleur/colors';

/** What a reporter knows of the place where its text will be read. */
export interface ReportContext {
  readonly color: boolean;
  /** Columns. */
  readonly width: number;
  readonly verbose: boolean;
  /** The working folder relative to the repository's root, from which annotations count their paths. */
  readonly pathPrefix: string;
}

/** For text that goes into a file, a web page or another runner's error. */
export const PLAIN: ReportContext = { color: false, width: 100, verbose: false, pathPrefix: '' };

const TINTS = { red, green, yellow, cyan, bold, dim, underline };
export type Tint = keyof typeof TINTS;

export function paint({ color }: ReportContext, text: string, ...tints: Tint[]): string {
  if (!color || text === '') return text;
  // kleur's own switch follows standard output, which need not be where this report goes.
  const { enabled } = kleur;
  kleur.enabled = true;
  const painted = tints.reduce((inner, tint) => TINTS[tint](inner), text);
  kleur.enabled = enabled;
  return painted;
}

/** A file as a CI service names it. */
export function repositoryPath(file: string, { pathPrefix }: ReportContext): string {
  return isAbsolute(file) ? file : posix.join(pathPrefix, file);
}
