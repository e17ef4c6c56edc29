// Starting a process for the user's code. The executable loads this before all else, so it imports nothing of ours.
import { type ChildProcess, spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Megabytes of heap. */
export const DEFAULT_MEMORY = 512;

const DEFAULT_ENTRY = 'child.js';
/** In a group of its own a child misses the terminal's Ctrl-C, and can be ended together with what it started. */
const HAS_GROUPS = process.platform !== 'win32';

/**
 * Node 20's engine has no middle tier, and spends a third of a short run in optimizing code that is about to finish.
 * This has it wait longer. Later engines do not know the flag.
 */
const TUNING = process.versions.v8.startsWith('11.3.') ? ['--interrupt-budget=600000'] : [];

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
  const flags = ['--experimental-vm-modules', '--no-warnings', `--max-old-space-size=${memory}`, ...TUNING];
  const script = fileURLToPath(new URL(entry, import.meta.url));
  return spawn(process.execPath, [...flags, script, String(process.pid), String(memory)], {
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
