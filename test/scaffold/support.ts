import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { type NewOptions, scaffold as scaffoldHere } from '../../src/scaffold/new.js';
import { ROOT, startNode } from '../support/cli.js';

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

/** Does what `new` does, in this process, so that the compiler starts only once. Gives what it would say. */
export function scaffold(cwd: string, module: string, types: string[] = [], options: NewOptions = {}) {
  const before = process.cwd();
  process.chdir(cwd);
  try {
    const said = `${scaffoldHere(module, types, options).summary.join('\n')}\n`;
    expect(said).not.toContain('did not compile');
    return said;
  } finally {
    process.chdir(before);
  }
}

/** What the compiler says of a project: nothing, if it is well typed. */
export async function typeErrors(cwd: string) {
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const { stdout, stderr } = await startNode([tsc, '--noErrorTruncation'], { cwd }).done;
  return stdout + stderr;
}
