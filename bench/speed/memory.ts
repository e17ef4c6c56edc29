import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type Row, table } from '../support/figures.js';
import { inTurn, type Part, scaled } from '../support/part.js';
import { inRepository } from '../support/paths.js';
import { ADTLAWS } from '../support/process.js';
import { GROWTH_ARGS, growthEnv } from './growth.js';

const SAMPLE_EVERY_MS = 100;

/** The most resident memory seen, in megabytes, in the command's own process and in any one that it started. */
async function peaks(cases: number): Promise<{ command: number; child: number }> {
  const run = spawn(process.execPath, [ADTLAWS, 'verify', ...GROWTH_ARGS], {
    cwd: inRepository('bench'),
    env: { ...process.env, ...growthEnv('cases', cases) },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const seen = { command: 0, child: 0 };
  const sampler = setInterval(() => {
    for (const line of execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' }).trim().split('\n')) {
      const [pid, parent, kibibytes] = line.trim().split(/\s+/).map(Number);
      const role = pid === run.pid ? 'command' : parent === run.pid ? 'child' : undefined;
      if (role) seen[role] = Math.max(seen[role], (kibibytes * 1024) / 1e6);
    }
  }, SAMPLE_EVERY_MS);
  const [status] = await once(run, 'exit').finally(() => clearInterval(sampler));
  if (status !== 0) throw new Error(`adtlaws verify ended with ${status} at ${cases} cases.`);
  return seen;
}

export const memory: Part = async (settings) => {
  const rows = await inTurn([100_000, 10_000_000], async (full): Promise<Row> => {
    const cases = scaled(settings, full);
    const { command, child } = await peaks(cases);
    return [cases, command, child];
  });
  return table(['Cases', 'The command, MB', 'The process that runs the law, MB'], rows);
};
