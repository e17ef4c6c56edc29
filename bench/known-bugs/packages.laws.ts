// To see the reports: npx adtlaws verify bench/known-bugs, with RELEASE=fixed for the later versions.
import { contestOf } from './bug.js';
import { BUGS } from './bugs.js';

const { RELEASE, ONLY = '' } = process.env;

export const suites = BUGS.filter(({ name }) => name.includes(ONLY)).flatMap(
  (bug) => contestOf(bug, RELEASE === 'fixed' ? 'fixed' : 'broken')?.suite ?? [],
);
