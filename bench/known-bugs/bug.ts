import { createRequire } from 'node:module';
import type { Contest } from '../support/contest.js';

export type Release = 'broken' | 'fixed';

/** A published bug, with the law that its package's author could have written. */
export interface Bug<Module = unknown> {
  readonly name: string;
  /** What to import, by the aliases in package.json. */
  readonly broken: string;
  /** A release without the bug. Left out where there is none. */
  readonly fixed?: string;
  /** In a suite of many laws, the one that the bug breaks. Only that is searched for further bugs. */
  readonly law?: string;
  /** An input that shows the bug, as the contest's predicate takes it. Neither tool is shown it. */
  readonly reported: unknown;
  contest(module: Module, name: string): Contest;
}

const require = createRequire(import.meta.url);

export function contestOf(bug: Bug, release: Release): Contest | undefined {
  const specifier = bug[release];
  return specifier === undefined ? undefined : bug.contest(require(specifier), bug.name);
}
