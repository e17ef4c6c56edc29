// `adtlaws new`: from a module to a law file.
import ts from 'typescript';
import { Mistake, suggest } from '../mistake.js';
import { create, shown } from './files.js';
import { constructionOf } from './propose/construction.js';
import { type Chosen, plan, type Skipped } from './propose/plan.js';
import { type Callable, callablesOf } from './read/callables.js';
import { Destination } from './read/destination.js';
import { type Export, Exports, titleOf } from './read/exports.js';
import { Numbers } from './read/numbers.js';
import { messageOf, openProject, type Project } from './read/project.js';
import { Types } from './read/types.js';
import { skippedLines, summaryOf } from './summary.js';
import { Draft, type Written } from './write/draft.js';
import type { Scope } from './write/scope.js';
import { Shapes } from './write/shapes.js';

export interface NewOptions {
  readonly out?: string;
  readonly force?: boolean;
  readonly stdout?: boolean;
}

/** Gives the file's text, and the lines that tell the user about it. */
export function scaffold(
  module: string,
  typeNames: readonly string[],
  options: NewOptions,
): { text: string; summary: string[] } {
  const project = openProject(module);
  const destination = new Destination(project, options.out);
  const types = new Types(project, new Exports(project, destination));
  const { written, skipped } = compilingDraft(project, destination, types, typeNames, module);
  const { text, statements } = written;
  if (statements.length === 0) {
    const advice =
      skipped.length > 0 ? skippedLines(skipped) : ['It must export a type, or a pair such as encode and decode.'];
    throw new Mistake([`Found nothing to write for ${module}.`, ...advice].join('\n'));
  }
  const path = destination.path(statements.some(({ law, isExported }) => law && isExported));
  if (!options.stdout && !create(path, text, options.force)) {
    throw new Mistake(
      `${shown(path)} is already there. Use --force to replace it, or --stdout to see what would be written.`,
    );
  }
  return { text, summary: summaryOf(written, skipped, options.stdout ? undefined : path) };
}

/** Drafts the file and type-checks it, again and again without whatever did not compile. */
function compilingDraft(
  project: Project,
  destination: Destination,
  types: Types,
  typeNames: readonly string[],
  module: string,
): { written: Written; skipped: Skipped[] } {
  const { own } = types.exports;
  const chosen = choose(types, typeNames, module);
  const failed = new Map<string, string>();
  const callablesNear = callableFinder(types);
  const shared = { types, numbers: new Numbers(project), callables: callablesNear(), callablesNear, failed };
  const heading = ['Proposed by `adtlaws new`, and yours to edit. Narrow any shape that allows more than you mean.'];
  for (;;) {
    const draft = new Draft(own.map(({ place }) => place));
    const scope: Scope = { ...shared, draft, shapeOf: (type, site = {}) => shapes.shapeOf(type, site) };
    const shapes: Shapes = new Shapes(scope, (type, site) => constructionOf(scope, type, site));
    const skipped = plan(scope, shapes, chosen, typeNames.length > 0);
    const written = draft.write(heading);
    const errors = typeErrors(project, destination.path(true), written).filter(([subject]) => !failed.has(subject));
    if (errors.length === 0) return { written, skipped };
    for (const [subject, reason] of errors) failed.set(subject, reason);
  }
}

function choose(types: Types, typeNames: readonly string[], module: string): Chosen[] {
  const { Class, Interface, TypeAlias, Enum } = ts.SymbolFlags;
  const all = types.exports.own
    .filter(({ symbol }) => symbol.flags & (Class | Interface | TypeAlias | Enum))
    .map(({ symbol, place }) => ({ name: titleOf(place), type: types.checker.getDeclaredTypeOfSymbol(symbol) }));
  if (typeNames.length === 0) return all.filter(({ type }) => types.isData(type));
  return typeNames.map((wanted) => {
    const found = all.find(({ name }) => name === wanted);
    if (found) return found;
    const advice =
      all.length > 0
        ? suggest(
            wanted,
            all.map(({ name }) => name),
          )
        : 'It exports no types at all.';
    throw new Mistake(`${module} exports no type called ${wanted}. ${advice}`);
  });
}

/** The module's callables and, given a type from another module, that one's too. Each is read once, when first needed. */
function callableFinder(types: Types): (type?: ts.Type) => Callable[] {
  const { all, own } = types.exports;
  const known = new Map<Export, Callable[]>();
  const read = (one: Export): Callable[] => {
    const found = known.get(one) ?? callablesOf(types, one);
    known.set(one, found);
    return found;
  };
  return (type) => {
    const home = type && types.ownNameOf(type)?.symbol.declarations?.[0].getSourceFile();
    const beside = all.filter(({ symbol }) => symbol.declarations?.[0].getSourceFile() === home);
    return [...new Set([...own, ...beside])].flatMap(read);
  };
}

/** There are none to find where adtlaws is not installed, since then nothing in the file has a type. */
function typeErrors(
  project: Project,
  path: string,
  { text, statements }: Written,
): [subject: string, reason: string][] {
  const program = project.with(path, text);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(path));
  if (errors.some(({ start = 0 }) => text.startsWith("'adtlaws'", start))) return [];
  return errors.flatMap((error) => {
    const statement = statements.findLast(({ start }) => start <= (error.start ?? 0));
    return statement
      ? [[statement.subject, `what was drafted for it did not compile (${messageOf(error).slice(0, 120)})`]]
      : [];
  });
}
