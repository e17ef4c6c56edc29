import { availableParallelism } from 'node:os';
import { DEFAULTS } from '../limits.js';
import { Compiler } from './compile/compiler.js';
import type { Unit } from './compile/unit.js';
import { instrumented } from './instrument.js';
import { Pool } from './isolate/pool.js';
import { DEFAULT_MEMORY } from './isolate/spawn.js';
import type { Replay } from './replay.js';

/** What to check and how, once flags and settings are merged. */
export interface Plan {
  readonly grep?: string;
  readonly shard?: { readonly index: number; readonly count: number };
  readonly replay?: Replay;
  readonly seed: number;
  readonly cases?: number;
  readonly timeMs?: number;
  readonly timeout?: number;
  readonly memory?: number;
  readonly jobs?: number;
  readonly bail?: boolean;
  readonly strict?: boolean;
  /** Installed packages to instrument beside the user's own files, or `false` for no code at all. */
  readonly instrument?: readonly string[] | false;
  /** Absolute paths of files that run before each law file. */
  readonly setup?: readonly string[];
  readonly save?: boolean;
  readonly verbose?: boolean;
  /** The flags that were given without which a case might not fail again. */
  readonly limitFlags?: readonly string[];
}

/** What a process is taken to need, in working out how many fit in a container. */
const BYTES_PER_JOB = 256 * 2 ** 20;

/** A small container on a large machine sees all of that machine's cores. */
function defaultJobs(): number {
  const fitting = Math.floor((process.constrainedMemory() || Number.POSITIVE_INFINITY) / BYTES_PER_JOB);
  return Math.max(1, Math.min(availableParallelism(), fitting));
}

/** What a command may do in its own way. */
export interface Custom {
  /** Takes the place of instrumentation. */
  readonly rewrite: (unit: Unit) => Promise<Unit>;
  /** The built file that child processes run. */
  readonly entry: string;
}

/** Runs `use` with a pool of processes, which `signal` stops early. None is left when this returns. */
export async function withPool<T>(
  plan: Pick<Plan, 'jobs' | 'memory' | 'timeout' | 'instrument' | 'setup'>,
  signal: AbortSignal | undefined,
  use: (pool: Pool) => Promise<T>,
  custom?: Custom,
): Promise<T> {
  const { jobs, memory = DEFAULT_MEMORY, timeout = DEFAULTS.timeout, instrument, setup } = plan;
  const rewrite = custom?.rewrite ?? (instrument === false ? undefined : instrumented);
  const compiler = new Compiler({ setup, packages: instrument || [], rewrite });
  // Loading has three times as long as a case, since importing a large package can take seconds on a busy machine.
  const confinement = { memory, loadLimit: Math.max(DEFAULTS.timeout, 3 * timeout), entry: custom?.entry };
  const pool = new Pool(jobs ?? defaultJobs(), confinement, compiler);
  const stop = (): void => pool.stop();
  signal?.addEventListener('abort', stop);
  if (signal?.aborted) stop();
  try {
    return await use(pool);
  } finally {
    signal?.removeEventListener('abort', stop);
    await pool.close();
  }
}
