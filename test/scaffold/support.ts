import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { adtlaws, ROOT, startNode } from '../support/cli.js';

export const STRICT = {
  strict: true,
  target: 'es2022',
  lib: ['es2022'],
  module: 'nodenext',
  noEmit: true,
  skipLibCheck: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
};

export const tsconfig = (compilerOptions: object) => ({ 'tsconfig.json': JSON.stringify({ compilerOptions }) });

export const read = (...path: string[]) => readFileSync(join(...path), 'utf8');

/** Runs `new`, expects it to succeed with nothing that failed to compile, and gives what it said. */
export async function scaffold(cwd: string, ...args: string[]) {
  const { code, stdout, stderr } = await adtlaws(['new', ...args], { cwd });
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout).not.toContain('did not compile');
  return stdout;
}

/** What the compiler says of a project: nothing, if it is well typed. */
export async function typeErrors(cwd: string) {
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const { stdout, stderr } = await startNode([tsc, '--noErrorTruncation'], { cwd }).done;
  return stdout + stderr;
}
