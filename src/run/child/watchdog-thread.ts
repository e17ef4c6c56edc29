// A thread beside the user's code. It ends the process when a step overruns, memory runs away or the parent is gone.
import { workerData } from 'node:worker_threads';
import type { Death } from '../../search/supervisor.js';
import { outOfMemory } from '../protocol.js';
import { send, vanish } from './channel.js';
import { StepTimer } from './step-timer.js';
import type { Orders } from './watchdog.js';

const TICK_MS = 10;
/** A longer gap between two ticks means that the whole process was held up, which is not the law's doing. */
const LONGEST_TICK_MS = 50;
/** The search gives up on a promise by itself, which spares a process, so it gets the time to do that. */
const GRACE_FOR_PROMISES_MS = 500;
/** A step counts as waiting for a promise if the event loop has turned this lately. */
const WAITING_MS = 100;

const { shared, parent, megabytes } = workerData as Orders;
/** V8 caps only its heap. This catches Buffers too, and leaves room for a full heap, its garbage and Node itself. */
const mostBytes = (1.25 * megabytes + 192) * 2 ** 20;
const timer = new StepTimer(shared);

let { serial, turns } = timer;
let elapsed = 0;
let waitingUntil = 0;
let lastTick = performance.now();

function end(death: Death): void {
  send({ type: 'died', death, step: timer.step });
  vanish();
}

setInterval(() => {
  const now = performance.now();
  const { limit } = timer;
  elapsed = timer.serial === serial ? elapsed + Math.min(now - lastTick, LONGEST_TICK_MS) : 0;
  if (timer.serial !== serial) waitingUntil = 0;
  else if (timer.turns !== turns) waitingUntil = elapsed + WAITING_MS;
  ({ serial, turns } = timer);
  lastTick = now;
  if (process.ppid !== parent) vanish();
  if (process.memoryUsage.rss() > mostBytes) end(outOfMemory(megabytes));
  if (elapsed > limit + (elapsed < waitingUntil ? GRACE_FOR_PROMISES_MS : 0)) {
    end({ kind: 'timeout', cause: 'timeout', message: `It did not finish within ${limit} ms.` });
  }
}, TICK_MS);
