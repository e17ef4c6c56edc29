// Timers and handles that the user's code leaves running. They may yet throw, and no other law must get the blame.
import { setImmediate, setTimeout } from 'node:timers';

/** Timers that are due within this time are waited for. Longer ones are dropped with the process. */
const LONGEST_WAIT_MS = 1000;
/** The wait for what has no known end: sockets, reads and intervals. */
const SHORTEST_WAIT_MS = 50;
const POLL_MS = 2;

const now = performance.now.bind(performance);
let lastDue = 0;
let unreferenced = 0;

/** Node tells neither when its timers are due nor that there are unreferenced ones, so both are noted as they are made. */
export function watchTimers(): void {
  const noteDue: ProxyHandler<(...args: never[]) => unknown> = {
    apply(start, self, args) {
      if (args[1] <= LONGEST_WAIT_MS) lastDue = Math.max(lastDue, now() + Number(args[1]));
      return Reflect.apply(start, self, args);
    },
  };
  for (const name of ['setTimeout', 'setInterval'] as const) {
    Reflect.set(globalThis, name, new Proxy(globalThis[name], noteDue));
  }
  const timer = setTimeout(() => {});
  const prototype: NodeJS.Timeout = Object.getPrototypeOf(timer.close());
  const { unref } = prototype;
  prototype.unref = function (this: NodeJS.Timeout): NodeJS.Timeout {
    unreferenced++;
    return unref.call(this);
  };
}

/** One turn of the event loop, after which Node has reported every rejection that nothing handles. */
export function turn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** What is started from now on. */
export class Leftovers {
  private readonly activeBefore = process.getActiveResourcesInfo().length;
  private readonly unreferencedBefore = unreferenced;

  /** Gives it a short while to finish, or to fail. */
  async drain(): Promise<void> {
    const started = now();
    await turn();
    while (
      this.isActive &&
      now() < Math.min(Math.max(started, lastDue), started + LONGEST_WAIT_MS) + SHORTEST_WAIT_MS
    ) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      await turn();
    }
  }

  get remain(): boolean {
    return this.isActive || unreferenced > this.unreferencedBefore;
  }

  private get isActive(): boolean {
    return process.getActiveResourcesInfo().length > this.activeBefore;
  }
}
