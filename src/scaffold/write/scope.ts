// All that the writers share.
import ts from 'typescript';
import type { Callable } from '../read/callables.js';
import type { Numbers } from '../read/numbers.js';
import type { Types } from '../read/types.js';
import { type Code, call, code, flat } from './code.js';
import { type Draft, type Gap, type Statement, Unsupported } from './draft.js';

export interface Scope {
  readonly types: Types;
  readonly numbers: Numbers;
  readonly draft: Draft;
  /** The module's own functions. */
  readonly callables: readonly Callable[];
  /** Those, and the ones beside a type in the module that it comes from. */
  callablesNear(type: ts.Type): readonly Callable[];
  shapeOf(type: ts.Type, site?: Site): Code;
  /** Whether the project wants a written type on every export, as `isolatedDeclarations` does. */
  readonly annotatesExports: boolean;
  /** What did not compile in an earlier draft, and why. */
  readonly failed: ReadonlyMap<string, string>;
}

/** Where a type is met. */
export interface Site {
  /** The field or parameter that has it. */
  readonly name?: string;
  readonly declaration?: ts.Declaration;
  /** The type that `t.self` stands for here. */
  readonly self?: ts.Type;
  /** Whether a type parameter may be anything at all. */
  readonly isParametric?: boolean;
  /** The shape for strings, where a parser is known to want a format. */
  readonly text?: Code;
  /** The types that cannot be built without a value at this place. */
  readonly needers?: readonly ts.Type[];
  /** Collects what the enclosing definition has to leave out. */
  readonly gaps?: Gap[];
}

/** `t.name(...args)` */
export function t({ draft }: Pick<Scope, 'draft'>, name: string, ...args: Code[]): Code {
  return call(code`${draft.library('t')}.${name}`, ...args);
}

export function anyOf(scope: Scope, shapes: readonly Code[]): Code {
  return shapes.length === 1 ? shapes[0] : t(scope, 'union', ...shapes);
}

/** The statement that gives a suite its name. */
export function suiteNamed(
  { draft, annotatesExports }: Scope,
  name: string,
  suite: Code,
): Pick<Statement, 'binding' | 'code'> {
  const binding = draft.declared(`suite ${flat(suite)}`, name);
  const annotation = annotatesExports ? code`: ${draft.libraryType('Suite')}` : '';
  return { binding, code: code`const ${binding.local}${annotation} = ${suite}` };
}

/** A type as messages name it. */
export function spoken({ types }: Scope, type: ts.Type): string {
  const text =
    types.ownNameOf(type)?.symbol.name ?? types.checker.typeToString(type, undefined, ts.TypeFormatFlags.None);
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

/** What `write` gives, or the reason why it cannot be written. */
export function attempt<T>(write: () => T): T | Unsupported {
  try {
    return write();
  } catch (error) {
    if (error instanceof Unsupported) return error;
    throw error;
  }
}

export function checkCompiles({ failed }: Scope, subject: string): void {
  const reason = failed.get(subject);
  if (reason) throw new Unsupported(reason);
}
