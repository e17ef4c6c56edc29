import { writeSync } from 'node:fs';
import { FROM_CHILD, type FromChild } from '../protocol.js';

// Taken now, as the user's code may replace them.
const { stringify } = JSON;
const kill = process.kill.bind(process);

/** Blocks until the whole message is written. */
export function send(message: FromChild): void {
  // The line break in front ends any message that the other thread was in the middle of.
  const bytes = Buffer.from(`\n${stringify(message)}\n`);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(FROM_CHILD, bytes, written);
    } catch (thrown) {
      const { code } = thrown as NodeJS.ErrnoException;
      // A law that prints while it overflows the stack may do so here.
      if (code === undefined) throw thrown;
      if (code !== 'EAGAIN') vanish();
    }
  }
}

/** Ends this process, from either thread, with all that it started and without running any more of its code. */
export function vanish(): void {
  try {
    kill(-process.pid, 'SIGKILL');
  } catch {
    kill(process.pid, 'SIGKILL');
  }
}
