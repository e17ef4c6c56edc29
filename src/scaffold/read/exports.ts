// What the written file can import: the exports of the module, and of the modules that the project's files import.
import { basename } from 'node:path';
import ts from 'typescript';
import { type Destination, importsOf } from './destination.js';
import type { Project } from './project.js';
import { camelCase } from './words.js';

/** `import { name } from 'from'`, then `name.path[0].path[1]`. */
export interface Place {
  readonly from: string;
  readonly name: string;
  readonly path: readonly string[];
  /** The name to import it by, which for a default export is that of its declaration. */
  readonly local: string;
}

export interface Export {
  readonly symbol: ts.Symbol;
  readonly place: Place;
  /** Whether it is a class that is exported with `export type`, and so cannot be constructed. */
  readonly isTypeOnly?: boolean;
}

/** Namespaces may hold each other, and nobody writes a path longer than this. */
const DEEPEST = 3;

export class Exports {
  /** What the module itself exports, in the order of its source. */
  readonly own: readonly Export[];
  /** Those first, and then what the other modules export. */
  readonly all: readonly Export[];
  private readonly places = new Map<ts.Symbol, Place>();
  private readonly checker: ts.TypeChecker;

  constructor(project: Project, destination: Destination) {
    const { checker, source, packageName } = project;
    this.checker = checker;
    this.own = this.index(
      moduleOf(checker, source, packageName),
      packageName ?? destination.specifier(source.fileName),
    );
    const others = [source, ...ownFiles(project)].flatMap(importsOf).flatMap((specifier) => {
      const module = checker.getSymbolAtLocation(specifier);
      const file = module?.declarations?.find(ts.isSourceFile);
      if (file && ownFiles(project).includes(file)) return this.index(module, destination.specifier(file.fileName));
      return specifier.text.startsWith('.') ? [] : this.index(module, specifier.text);
    });
    this.all = [...this.own, ...others];
  }

  placeOf(symbol: ts.Symbol): Place | undefined {
    return this.places.get(symbol);
  }

  private index(module: ts.Symbol | undefined, from: string, parent?: Place): Export[] {
    if (!module || (parent?.path.length ?? 0) >= DEEPEST) return [];
    const position = ({ declarations }: ts.Symbol): number => declarations?.[0]?.pos ?? 0;
    const found: Export[] = [];
    // What CommonJS assigns to `module.exports` is the default import. If it is a class, its statics are no exports.
    const whole = module.exports?.get(ts.InternalSymbolName.ExportEquals);
    const isValue = whole && resolveAlias(this.checker, whole).flags & ~ts.SymbolFlags.Module & ts.SymbolFlags.Value;
    const named = this.checker.getExportsOfModule(module).toSorted((a, b) => position(a) - position(b));
    for (const exported of [...(isValue ? [whole] : []), ...named]) {
      const symbol = resolveAlias(this.checker, exported);
      const name = exported === whole ? 'default' : exported.name;
      const isMember = (parent || isValue) && exported !== whole && symbol.flags & ts.SymbolFlags.ClassMember;
      if (this.places.has(symbol) || isMember || !symbol.declarations) continue;
      const declared = ts.getNameOfDeclaration(symbol.declarations[0]);
      const fallback = camelCase(basename(from).replace(/\.\w+$/, ''));
      const local = name !== 'default' ? name : declared && ts.isIdentifier(declared) ? declared.text : fallback;
      const place = parent ? inside(parent, name) : { from, name, path: [], local };
      this.places.set(symbol, place);
      found.push({ symbol, place, isTypeOnly: exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration) });
    }
    // A thing that is exported both directly and through a namespace goes by its shorter name, so these come last.
    const namespaces = found.filter(({ symbol }) => symbol.flags & ts.SymbolFlags.Module);
    return [...found, ...namespaces.flatMap(({ symbol, place }) => this.index(symbol, from, place))];
  }
}

/** A package's declarations may be a module themselves, or hold `declare module 'name'`. */
function moduleOf(checker: ts.TypeChecker, source: ts.SourceFile, name: string | undefined): ts.Symbol | undefined {
  return checker.getSymbolAtLocation(source) ?? checker.getAmbientModules().find((one) => one.name === `"${name}"`);
}

export function inside(place: Place, member: string): Place {
  return { ...place, path: [...place.path, member] };
}

/** `Money.parse`: what the user calls it. */
export function titleOf({ local, path }: Place): string {
  return [local, ...path].join('.');
}

export function resolveAlias(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias
    ? checker.getAliasedSymbol(symbol)
    : checker.getExportSymbolOfSymbol(symbol);
}

/** The files of the project that the module reaches, itself included. A package's files are not the project's. */
export function ownFiles({ program, packageName }: Project): ts.SourceFile[] {
  if (packageName) return [];
  return program
    .getSourceFiles()
    .filter((file) => !program.isSourceFileFromExternalLibrary(file) && !file.fileName.includes('/node_modules/'))
    .filter((file) => !program.isSourceFileDefaultLibrary(file));
}
