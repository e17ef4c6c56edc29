// Where the written file goes, and how it must spell its imports for the project's own compiler to accept them.
import { basename, dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import { Mistake } from '../../mistake.js';
import { installedVersion, shown } from '../files.js';
import type { Project } from './project.js';

const ENDING = /(\.d)?\.([cm]?)([jt]sx?)$/;

export class Destination {
  readonly folder: string;
  /** The module's name, as a file would have it. */
  readonly stem: string;
  private readonly options: ts.CompilerOptions;

  constructor(
    private readonly project: Project,
    private readonly out: string | undefined,
  ) {
    if (out !== undefined && !/\.laws\.[cm]?ts$/.test(out)) {
      throw new Mistake(`--out must end in .laws.ts, .laws.mts or .laws.cts, for verify to find it, but is ${out}.`);
    }
    const { packageName, source, program } = project;
    this.folder = out ? dirname(resolve(out)) : packageName ? process.cwd() : dirname(source.fileName);
    this.stem = basename(packageName ?? source.fileName).replace(ENDING, '');
    this.options = program.getCompilerOptions();
  }

  /** A file with no law gets another name, because `verify` refuses a law file that checks nothing. */
  path(hasLaws: boolean): string {
    const path = this.out ?? join(this.folder, `${this.stem}.laws.${this.needsModuleEnding() ? 'mts' : 'ts'}`);
    return resolve(hasLaws ? path : path.replace(/\.laws(\.\w+)$/, '.shapes$1'));
  }

  /** What the written file imports one of the project's files as. */
  specifier(file: string): string {
    const [ending = '', declaration, format = '', language = ''] = ENDING.exec(file) ?? [];
    const path = shown(file.slice(0, file.length - ending.length), this.folder);
    const start = path.startsWith('../') ? path : `./${path}`;
    if (!declaration && (this.options.allowImportingTsExtensions || this.options.rewriteRelativeImportExtensions)) {
      return `${start}.${format}${language}`;
    }
    return format || this.isNodeStyle() || this.writesEndings() ? `${start}.${format}js` : start;
  }

  private isNodeStyle(): boolean {
    const { module = ts.ModuleKind.Preserve } = this.options;
    return module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  }

  private writesEndings(): boolean {
    const relative = importsOf(this.project.source).filter(({ text }) => text.startsWith('.'));
    return relative.length > 0 ? relative.some(({ text }) => text.endsWith('js')) : !this.options.configFilePath;
  }

  /** adtlaws is an ES module, which a CommonJS file may only import under `nodenext` or `node20`, from TypeScript 5.8. */
  private needsModuleEnding(): boolean {
    if (this.project.source.fileName.endsWith('.mts')) return true;
    const format = ts.getImpliedNodeFormatForFile(join(this.folder, 'index.ts'), undefined, ts.sys, this.options);
    if (!this.isNodeStyle() || format === ts.ModuleKind.ESNext) return false;
    const isOld = /^5\.[0-7]\./.test(installedVersion('typescript', this.folder) ?? '');
    const { module, verbatimModuleSyntax = false } = this.options;
    return isOld || verbatimModuleSyntax || module === ts.ModuleKind.Node16 || module === ts.ModuleKind.Node18;
  }
}

/** The specifiers that a file imports or exports from. */
export function importsOf(source: ts.SourceFile): ts.StringLiteral[] {
  return source.statements
    .filter((statement) => ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement))
    .flatMap(({ moduleSpecifier }) =>
      moduleSpecifier && ts.isStringLiteral(moduleSpecifier) ? [moduleSpecifier] : [],
    );
}
