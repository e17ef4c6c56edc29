import { readFileSync } from 'node:fs';
import { join } from 'node:path';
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

/** What the compiler says of a project: nothing, if it is well typed. */
export async function typeErrors(cwd: string) {
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const { stdout, stderr } = await startNode([tsc, '--noErrorTruncation'], { cwd }).done;
  return stdout + stderr;
}
