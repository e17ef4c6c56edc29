import { spawnSync } from 'node:child_process';
import { sum } from '../support/figures.js';

/** Runs Node to its end, and gives the CPU time of it and of all that it started. Only a POSIX shell tells that. */
export function cpuSeconds(args: readonly string[], cwd: string): number {
  const script = '"$@" >&2 && times';
  const { status, stdout, stderr } = spawnSync('sh', ['-c', script, 'sh', process.execPath, ...args], {
    cwd,
    env: { ...process.env, GITHUB_ACTIONS: undefined },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`node ${args.join(' ')} ended with ${status}:\n${stderr?.slice(-2000)}`);
  return sum(
    [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].map(([, minutes, seconds]) => 60 * Number(minutes) + Number(seconds)),
  );
}
