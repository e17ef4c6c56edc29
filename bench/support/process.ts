import { spawnSync } from 'node:child_process';
import type { check } from 'adtlaws';
import { inRepository } from './paths.js';

export type LawOutcome = Awaited<ReturnType<typeof check>>['laws'][number];

export interface Place {
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string>>;
  /** Keeps the process and its children on one core. */
  readonly isPinned?: boolean;
  /** The exit codes that are no error. By default only 0. */
  readonly exits?: readonly number[];
}

export const CAN_PIN = spawnSync('taskset', ['-c', '0', process.execPath, '--version']).status === 0;

/** Runs Node to its end, and gives its standard output and wall time. */
export function runNode(args: readonly string[], place: Place = {}): { stdout: string; seconds: number } {
  const { cwd = inRepository('bench'), env, isPinned, exits = [0] } = place;
  const [command, ...rest] = [...(isPinned && CAN_PIN ? ['taskset', '-c', '0'] : []), process.execPath, ...args];
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(command, rest, {
    cwd,
    // Under GitHub Actions both tools would add a reporter, and annotate the job with the bugs they are meant to find.
    env: { ...process.env, GITHUB_ACTIONS: undefined, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - started) / 1000;
  if (status === null || !exits.includes(status)) {
    throw new Error(`node ${args.join(' ')} ended with ${status}:\n${stdout.slice(-2000)}${stderr.slice(-2000)}`);
  }
  return { stdout, seconds };
}

export const ADTLAWS = inRepository('bin/adtlaws.js');

/** Runs `adtlaws verify`, and gives what it found of each law. */
export function verify(args: readonly string[], place?: Place): { laws: LawOutcome[]; seconds: number } {
  const { stdout, seconds } = runNode([ADTLAWS, 'verify', '--reporter', 'json', ...args], place);
  return { laws: JSON.parse(stdout).laws, seconds };
}
