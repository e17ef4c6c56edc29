// Starting a process for the user's code. The executable loads this before all else, so it imports nothing of ours.
import { type ChildProcess, spawn } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';

/** Megabytes of heap. */
export const DEFAULT_MEMORY = 512;

const DEFAULT_ENTRY = 'child.js';
/** In a group of its own a child misses the terminal's Ctrl-C, and can be ended together with what it started. */
const HAS_GROUPS = process.platform !== 'win32';

/** Threads that compile and collect garbage. With more of them than spare cores, they hold up the one that runs the laws. */
const ENGINE_THREADS = Math.max(1, Math.min(4, availableParallelism() - 1));

/** Nearly all that a case makes is garbage at once. The engine would take many collections to grow this space by itself. */
const YOUNG_MEGABYTES = 16;

let early: ChildProcess | undefined;

/** Runs `command` with one process already starting, since Node takes about as long to start as the command to load. */
export async function withHeadStart(command: () => Promise<void>): Promise<void> {
  early = spawnChild(DEFAULT_MEMORY).on('error', () => {});
  try {
    await command();
  } finally {
    if (early) killGroup(early);
  }
}

/** `entry` is the built file that the process runs. */
export function spawnChild(memory: number, entry = DEFAULT_ENTRY): ChildProcess {
  const waiting = early;
  early = undefined;
  if (waiting?.pid !== undefined && waiting.exitCode === null && waiting.signalCode === null) {
    if (memory === DEFAULT_MEMORY && entry === DEFAULT_ENTRY) return waiting;
    killGroup(waiting);
  }
  const flags = [
    '--experimental-vm-modules',
    '--no-warnings',
    `--max-old-space-size=${memory}`,
    `--min-semi-space-size=${YOUNG_MEGABYTES}`,
    `--v8-pool-size=${ENGINE_THREADS}`,
  ];
  const boot = fileURLToPath(new URL('boot.js', import.meta.url));
  return spawn(process.execPath, [...flags, boot, entry, String(process.pid), String(memory)], {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
    detached: HAS_GROUPS,
  });
}

export function killGroup({ pid }: ChildProcess): void {
  try {
    if (pid !== undefined) process.kill(HAS_GROUPS ? -pid : pid, 'SIGKILL');
  } catch {
    // It is gone already.
  }
}
