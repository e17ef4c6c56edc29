// Starts the thread of watchdog-thread.ts, which gets ready while the rest of the process loads.
import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { send } from './channel.js';
import { StepTimer } from './step-timer.js';

export interface Orders {
  /** The memory in which the main thread says what it is doing. */
  readonly shared: SharedArrayBuffer;
  /** The id of the parent process. */
  readonly parent: number;
  readonly megabytes: number;
}

const [parent, megabytes] = process.argv.splice(2).map(Number);
export const timer = new StepTimer();
export { megabytes };

const REPEAT_MS = 20;
const { setInterval } = globalThis;

/**
 * The thread gets none of the user's Node options, as their preloads would run in it.
 * So it is handed its code as text: under Yarn Plug'n'Play only a preload can read our files.
 */
function startWatchdog(workerData: Orders): void {
  const fail = (thrown: unknown): void => {
    const message = `adtlaws could not run the thread that watches for hangs. That is no fault of this law. ${thrown}`;
    // The parent only listens while it waits for a job, and ends this process once it has heard.
    setInterval(() => send({ type: 'refused', problem: { message }, isSpent: true }), REPEAT_MS);
  };
  try {
    const code = readFileSync(new URL('./watchdog.cjs', import.meta.url), 'utf8');
    new Worker(code, { eval: true, workerData, execArgv: [], env: {} }).on('error', fail).unref();
  } catch (thrown) {
    fail(thrown);
  }
}

timer.stop();
startWatchdog({ shared: timer.memory, parent, megabytes });
