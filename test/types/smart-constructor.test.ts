import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ROOT } from '../support/cli.js';

test('each form of smartConstructor is inferred, and the stateful gallery compiles', () => {
  const { config } = ts.readConfigFile(join(ROOT, 'laws/tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, join(ROOT, 'laws'));
  const stateful = readdirSync(join(ROOT, 'laws/stateful')).map((name) => `laws/stateful/${name}`);
  const files = ['test/types/smart-constructor.ts', ...stateful].map((file) => join(ROOT, file));
  const program = ts.createProgram(files, options);
  const errors = files.flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)));
  expect(
    errors.map(({ file, messageText }) => [file?.fileName, ts.flattenDiagnosticMessageText(messageText, '\n')]),
  ).toEqual([]);
});
