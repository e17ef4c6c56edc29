import { join } from 'node:path';
import ts from 'typescript';
import { expect } from 'vitest';
import { type NewOptions, scaffold as scaffoldHere } from '../../src/scaffold/new.js';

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

/** What `tsc` would say of a project: nothing, if it is well typed. */
export function typeErrors(cwd: string) {
  const host = { ...ts.sys, getCurrentDirectory: () => cwd, getCanonicalFileName: String, getNewLine: () => '\n' };
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(
    join(cwd, 'tsconfig.json'),
    { noErrorTruncation: true },
    host,
  );
  const files = { ...ts.createCompilerHost(options), jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors };
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(ts.createProgram(fileNames, options, files)), host);
}
