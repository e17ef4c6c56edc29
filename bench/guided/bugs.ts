import type { Bug } from './bug.js';
import { HELD_OUT_BUGS } from './held-out.js';
import { MACHINE_BUGS } from './machines.js';
import { VALUE_BUGS } from './values.js';

/** The search was made with the first group in view. The second was written afterwards, and never tuned on. */
export const GROUPS: Readonly<Record<string, readonly Bug[]>> = {
  'Seen bugs': [...VALUE_BUGS, ...MACHINE_BUGS],
  'Held-out bugs': HELD_OUT_BUGS,
};

export const BUGS = Object.values(GROUPS).flat();
