// The long tail of types is endless, so the compiler has the last word on what may be written.
import type ts from 'typescript';
import { constructionOf } from './propose/construction.js';
import { type Chosen, plan, type Skipped } from './propose/plan.js';
import { type Callable, callablesOf } from './read/callables.js';
import type { Destination } from './read/destination.js';
import type { Export } from './read/exports.js';
import { Numbers } from './read/numbers.js';
import { messageOf, type Project } from './read/project.js';
import type { Types } from './read/types.js';
import { Draft, type Written } from './write/draft.js';
import type { Scope } from './write/scope.js';
import { Shapes } from './write/shapes.js';

/** Drafts the file and type-checks it, again and again without whatever did not compile. */
export function compilingDraft(
  project: Project,
  destination: Destination,
  types: Types,
  chosen: readonly Chosen[],
  isNarrowed: boolean,
): { written: Written; skipped: Skipped[] } {
  const { own } = types.exports;

  const failed = new Map<string, string>();
  const callablesNear = callableFinder(types);
  const shared = {
    types,
    numbers: new Numbers(project),
    callables: callablesNear(),
    callablesNear,
    failed,
    annotatesExports: project.program.getCompilerOptions().isolatedDeclarations === true,
  };
  const heading = ['Proposed by `adtlaws new`, and yours to edit. Narrow any shape that allows more than you mean.'];
  for (;;) {
    const draft = new Draft(own.map(({ place }) => place));
    const scope: Scope = { ...shared, draft, shapeOf: (type, site = {}) => shapes.shapeOf(type, site) };
    const shapes: Shapes = new Shapes(scope, (type, site) => constructionOf(scope, type, site));
    const skipped = plan(scope, shapes, chosen, isNarrowed);
    const written = draft.write(heading);
    const errors = typeErrors(project, destination.path(true), written).filter(([subject]) => !failed.has(subject));
    if (errors.length === 0) return { written, skipped };
    for (const [subject, reason] of errors) failed.set(subject, reason);
  }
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
