import { readFileSync } from 'node:fs';
import { join } from 'node:path';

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
