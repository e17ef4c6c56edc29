// Opens a module with our own compiler, under the settings of the project that it belongs to.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { Mistake } from '../../mistake.js';
import { Projects } from '../../run/compile/tsconfig.js';
import { shown } from '../files.js';

const SOURCE = /\.[cm]?[jt]sx?$/;

export interface Project {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly source: ts.SourceFile;
  /** What the module is imported as, if it is an installed package and no file of the project. */
  readonly packageName: string | undefined;
  /** The same program with one more file, which need not be on disk. */
  with(path: string, text: string): ts.Program;
}

/** `given` is a path, or the name of an installed package. */
export function openProject(given: string): Project {
  const path = resolve(given);
  const isFile = existsSync(path) && statSync(path).isFile();
  const isOwn = isFile && !packageOf(path);
  const { options, fileNames } = settingsFor(isOwn ? realpathSync(path) : join(process.cwd(), 'index.ts'));
  const file = isFile ? realpathSync(path) : findPackage(given, options);
  if (!SOURCE.test(file)) throw new Mistake(`${given} is not a TypeScript or JavaScript module. Give a .ts file.`);

  const roots = [file, ...fileNames.filter((name) => name.endsWith('.d.ts'))];
  // Most of the standard library's text is comments, and parsing them would be much of the wait.
  const plain = { ...ts.createCompilerHost(options), jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo };
  const host: ts.CompilerHost = { ...plain, getSourceFile: (name, version) => parsed(plain, name, version) };
  const program = ts.createProgram(roots, options, host);
  const source = program.getSourceFile(file);
  if (!source) throw new Mistake(`Cannot read ${given}. Check that you may open it.`);
  const [error] = program.getSyntacticDiagnostics(source);
  if (error) {
    const line = source.getLineAndCharacterOfPosition(error.start).line + 1;
    throw new Mistake(`${shown(file)}:${line}: ${messageOf(error)} Mend the syntax, then try again.`);
  }
  return {
    program,
    checker: program.getTypeChecker(),
    source,
    packageName: isOwn ? undefined : (packageOf(path) ?? given),
    with: (added, text) =>
      ts.createProgram([...roots, added], options, {
        ...host,
        getSourceFile: (name, version) =>
          resolve(name) === added
            ? ts.createSourceFile(name, text, version, true)
            : (program.getSourceFile(name) ?? host.getSourceFile(name, version)),
      }),
  };
}

/** Declarations that do not change while we run are parsed once, however many drafts and modules need them. */
const libraries = new Map<string, ts.SourceFile | undefined>();

function parsed(
  host: ts.CompilerHost,
  name: string,
  version: ts.ScriptTarget | ts.CreateSourceFileOptions,
): ts.SourceFile | undefined {
  if (!/\/(node_modules|dist)\/.*\.d\.ts$/.test(name)) return host.getSourceFile(name, version);
  const key = `${name} ${typeof version === 'object' && version.impliedNodeFormat}`;
  if (!libraries.has(key)) libraries.set(key, host.getSourceFile(name, version));
  return libraries.get(key);
}

export function messageOf({ messageText }: ts.Diagnostic): string {
  return typeof messageText === 'string' ? messageText : messageText.messageText;
}

/** The package that a path lies in. Declarations under `@types` count as the package that they describe. */
function packageOf(path: string): string | undefined {
  const name = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path.replaceAll('\\', '/'))?.[1];
  return name?.replace(/^@types\/(.+)__/, '@$1/').replace(/^@types\//, '');
}

function findPackage(given: string, options: ts.CompilerOptions): string {
  const found = ts.resolveModuleName(given, join(process.cwd(), 'index.ts'), options, ts.sys).resolvedModule;
  if (found?.isExternalLibraryImport) return found.resolvedFileName;
  if (existsSync(given))
    throw new Mistake(`${given} is a folder. Give one module, such as ${join(given, 'index.ts')}.`);
  const near = ['.ts', '.tsx', '.mts', '.cts'].map((ending) => given.replace(SOURCE, '') + ending).find(existsSync);
  const advice = near ? `Did you mean ${near}?` : 'Give the path of a module, such as src/order.ts.';
  throw new Mistake(`There is no file or installed package called ${given}. ${advice}`);
}

function settingsFor(file: string): Pick<ts.ParsedCommandLine, 'options' | 'fileNames'> {
  const { options = {}, fileNames = [] } = configFor(file) ?? {};
  // The library of web workers has `URL` and `TextEncoder`, as the DOM's does, and is far smaller.
  const { module = ts.ModuleKind.Preserve, types = ['node'], lib = ['lib.webworker.d.ts'] } = options;
  return {
    fileNames,
    options: {
      ...options,
      module,
      types,
      lib: ['lib.esnext.d.ts', ...lib],
      target: ts.ScriptTarget.ESNext,
      // Without this the checker erases the `undefined` that tells a rejection or an optional field.
      strictNullChecks: true,
      allowJs: true,
      noCheck: false,
      noEmit: true,
    },
  };
}

/** Errors are passed over: an option that only an older or newer compiler knows must not stop us. */
function configFor(file: string): ts.ParsedCommandLine | undefined {
  const path = new Projects().of(file)?.path;
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  return path === undefined ? undefined : ts.getParsedCommandLineOfConfigFile(path, {}, host);
}
