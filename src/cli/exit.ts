import { constants } from 'node:os';
import type { RunOutcome } from '../outcome.js';

export const EXIT = { held: 0, failed: 1, unchecked: 2 } as const;

export function exitCodeOf({ ok, errors, laws }: RunOutcome): number {
  if (errors.length > 0 || laws.some(({ status }) => status === 'error')) return EXIT.unchecked;
  return ok ? EXIT.held : EXIT.failed;
}

/**
 * Aborts on the first Ctrl-C, SIGTERM or SIGHUP, with the shell's exit code for that signal as its reason. A later
 * one ends the process outright.
 */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  let firstAt = Number.POSITIVE_INFINITY;
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(name, () => {
      const code = 128 + constants.signals[name];
      // npm passes on the Ctrl-C that the terminal has already sent us, so one keypress can arrive twice.
      if (performance.now() - firstAt > 1000) process.exit(code);
      firstAt = Math.min(firstAt, performance.now());
      controller.abort(code);
    });
  }
  return controller.signal;
}
