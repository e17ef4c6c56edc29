// What the user's code prints. It goes to the parent, marked with its step, and never near a report's own stream.
import { type Step, tail } from '../protocol.js';
import { send } from './channel.js';
import type { StepTimer } from './step-timer.js';

/** This many writes of a step are sent at once, in case it hangs. Of the rest only the end is kept. */
const SENT_AT_ONCE = 50;

let serial = -1;
let writes = 0;
let printed: string | undefined;
let held: { step: Step | undefined; text: string } | undefined;

export function captureOutput(timer: StepTimer): void {
  const write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    const done = rest.at(-1);
    if (typeof done === 'function') process.nextTick(done);
    if (timer.serial !== serial) [serial, writes, held, printed] = [timer.serial, 0, undefined, undefined];
    const text = typeof chunk === 'string' ? chunk : Buffer.from(chunk).toString();
    printed = tail((printed ?? '') + text);
    held = { step: timer.step, text: tail((held?.text ?? '') + text) };
    if (++writes <= SENT_AT_ONCE) flushOutput();
    return true;
  };
  process.stdout.write = write;
  process.stderr.write = write;
}

export function flushOutput(): void {
  if (held) send({ type: 'output', ...held });
  held = undefined;
}

/** The end of what the step that is running has printed. */
export function printedInStep(timer: StepTimer): string | undefined {
  return timer.serial === serial ? printed : undefined;
}
