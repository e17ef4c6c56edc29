import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { BIN, NODE, type verify } from '../support/cli.js';

export type Verified = Awaited<ReturnType<typeof verify>>;

const IMPORT = `import { adt, assume, equal, law, smartConstructor, t } from 'adtlaws';\n`;

/** A law file whose line 2 is the first of `body`. */
export const lawFile = (body: string) => IMPORT + body.replace(/^\n/, '');

/** A law file with one quick law that holds. */
export const holds = (name = 'holds') =>
  lawFile(`export const a = law(${JSON.stringify(name)}, { b: t.boolean() }, () => true);`);

export const byName = (report) => Object.fromEntries(report.laws.map((law) => [law.name, law]));
export const ids = (report) => report.laws.map((law) => law.id);
export const errorsByFile = (report) => Object.fromEntries(report.errors.map((error) => [error.file, error]));

export const eventually = <T>(check: () => T) => vi.waitFor(check, { timeout: 90_000, interval: 25 });

/** Runs a command line that begins with `adtlaws` through the shell, as a user who pastes it would. */
export function paste(command: string, cwd: string) {
  const script = `adtlaws() { "$NODE" "$BIN" "$@"; }; ${command} --reporter json`;
  const { stdout, status } = spawnSync('sh', ['-c', script], { cwd, env: { PATH: process.env.PATH, NODE, BIN } });
  return { code: status, report: JSON.parse(stdout.toString()) };
}

/** The process ids that a law has written to a file, once it has. */
export function pidsIn(dir: string, file: string) {
  return eventually(() => JSON.parse(readFileSync(join(dir, file), 'utf8')) as number[]);
}

export function isAlive(pid: number) {
  try {
    process.kill(pid, 0);
    // In a container with no init, the dead are never reaped.
    return !existsSync('/proc/self') || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
