// The ways in which the user's code ends a process and still leaves us time to say so.
import { userFrame } from '../../location.js';
import { describeThrown } from '../../search/explain.js';
import type { Death } from '../../search/supervisor.js';
import { importFailures } from './interop.js';

/** `isLate` tells whether the code now running was left behind by a case, rather than being the case itself. */
export function onCrash(listener: (death: Death) => void, isLate: () => boolean): void {
  const tell = (cause: string, message: string, thrown: unknown): void =>
    listener({ kind: 'crash', cause, message, thrownAt: userFrame(thrown) });
  process.on('uncaughtException', (thrown) => {
    tell('uncaught', `A timer or callback threw, and nothing caught it. ${describeThrown(thrown)}`, thrown);
  });
  process.on('unhandledRejection', (thrown) => {
    if (importFailures.has(thrown)) return;
    tell('rejection', `A promise was rejected, and nothing handled it. ${describeThrown(thrown)}`, thrown);
  });
  process.exit = (code) => {
    tell(isLate() ? 'late exit' : 'exit', `It called process.exit(${code ?? ''}).`, new Error());
    // The listener chose to go on, but the caller must not.
    throw new Error('process.exit() was called.');
  };
}
