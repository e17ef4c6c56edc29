// Runs the built CLI as a process, in this repository or in a throwaway project that has adtlaws installed.
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'bin/adtlaws.js');

/** The Node that runs the CLI. Set ADTLAWS_TEST_NODE to test another version. */
export const NODE = process.env.ADTLAWS_TEST_NODE ?? process.execPath;

// Reading extra certificates would slow the start of every process.
const { GITHUB_ACTIONS, GITHUB_STEP_SUMMARY, FORCE_COLOR, NO_COLOR, NODE_OPTIONS, NODE_EXTRA_CA_CERTS, ...CLEAN_ENV } =
  process.env;

const projects: string[] = [];
afterAll(() => {
  for (const dir of projects) rmSync(dir, { recursive: true, force: true });
});

/** A new folder with these files, in which adtlaws and the named packages can be imported. */
export function project(files: Record<string, string | Uint8Array>, packages: string[] = []) {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'adtlaws-')));
  projects.push(dir);
  const place = (path: string) => {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    return join(dir, path);
  };
  for (const [path, text] of Object.entries({ 'package.json': '{ "type": "module" }', ...files })) {
    writeFileSync(place(path), text);
  }
  symlinkSync(ROOT, place('node_modules/adtlaws'), 'junction');
  for (const name of packages) symlinkSync(join(ROOT, 'node_modules', name), place(`node_modules/${name}`), 'junction');
  return dir;
}

type Options = { cwd?: string; env?: Record<string, string> };

/** Starts Node with these arguments. `done` gives its exit code and all it printed. */
export function startNode(args: string[], { cwd = ROOT, env = {} }: Options = {}) {
  const child = spawn(NODE, args, { cwd, env: { ...CLEAN_ENV, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      printed[stream] += text;
    });
  }
  const done = new Promise<{ code: number | null; stdout: string; stderr: string }>((resolve, reject) => {
    child.on('error', reject).on('close', (code) => resolve({ code, ...printed }));
  });
  return { child, printed, done };
}

/** Where large values stop depends on the clock, so the line that says so is left out. */
export async function adtlaws(args: string[], options?: Options) {
  const result = await startNode([BIN, ...args], options).done;
  return { ...result, stdout: result.stdout.replace(/^.*cut short for \d+ laws?\. .*\n/m, '') };
}

/** A report's laws, without what depends on the clock. */
export const timeless = ({ report }) => report.laws.map(({ durationMs, largest, cutShort, ...law }) => law);

/** Runs `verify` with the JSON reporter. */
export async function verify(args: string[], options?: Options) {
  const result = await adtlaws(['verify', '--reporter', 'json', ...args], options);
  if (!result.stdout.startsWith('{')) throw new Error(`No JSON report (exit ${result.code}): ${result.stderr}`);
  return { ...result, report: JSON.parse(result.stdout) };
}
