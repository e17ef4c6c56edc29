// The long tail of types is endless, so the compiler has the last word on what may be written.
import { type Plan, plan } from './plan.js';
import type { Destination } from './read/destination.js';
import { Numbers } from './read/numbers.js';
import { messageOf, type Project } from './read/project.js';
import type { NamedType, Signature } from './read/signature.js';
import type { Types } from './read/types.js';
import { flatten, type Span } from './write/code.js';
import { Draft, importLines, type Statement } from './write/draft.js';
import type { Scope } from './write/scope.js';
import { Shapes } from './write/shapes.js';

export interface Module {
  readonly project: Project;
  readonly destination: Destination;
  readonly types: Types;
  readonly signature: Signature;
}

/** Each draft costs a type check, so after this many a statement with an error is dropped whole. */
const MOST_PATIENT_DRAFTS = 6;

/** Drafts the file and type-checks it, again and again without the calls and statements that did not compile. */
export function compilingDraft(
  module: Module,
  wanted: readonly NamedType[] | undefined,
): Plan & { statements: Statement[] } {
  const { project, destination, types, signature } = module;
  const failed = new Map<string, string>();
  const numbers = new Numbers(project);
  const annotatesExports = project.program.getCompilerOptions().isolatedDeclarations === true;
  for (let count = 1; ; count++) {
    const draft = new Draft(types.exports.own.map(({ place }) => place));
    const shapes: Shapes = new Shapes(() => scope);
    const scope: Scope = { types, signature, numbers, failed, annotatesExports, draft, shapes };
    const planned = plan(scope, destination.stem, wanted);
    const statements = draft.live();
    const errors = typeErrors(module, statements).filter(({ subject }) => !failed.has(subject));
    if (errors.length === 0) return { ...planned, statements };
    const barred = new Set(signature.barred);
    for (const { subject, span, message } of errors) {
      if (span && !barred.has(span.callable.id) && count < MOST_PATIENT_DRAFTS) signature.barred.add(span.callable.id);
      else failed.set(subject, `what was drafted for it did not compile (${message.slice(0, 120)})`);
    }
  }
}

/** There are none to find where adtlaws is not installed, since then nothing in the file has a type. */
function typeErrors(
  { project, destination }: Module,
  statements: readonly Statement[],
): { subject: string; span?: Span; message: string }[] {
  if (statements.length === 0) return [];
  let text = `${importLines(statements).join('\n')}\n`;
  const placed = statements.map(({ subject, code, isExported }) => {
    const { text: own, spans } = flatten([isExported ? 'export ' : '', code, ';\n']);
    text += own;
    return { subject, spans, offset: text.length - own.length };
  });
  const path = destination.path(true);
  const program = project.with(path, text);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(path));
  if (errors.some(({ start = 0 }) => start <= text.indexOf("'adtlaws'"))) return [];
  return errors.flatMap((error) => {
    const at = error.start ?? 0;
    const found = placed.findLast(({ offset }) => offset <= at);
    const span = found?.spans.find(({ start, end }) => start <= at - found.offset && at - found.offset < end);
    return found ? [{ subject: found.subject, span, message: messageOf(error) }] : [];
  });
}
