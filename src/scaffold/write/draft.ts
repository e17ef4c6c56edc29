// The file being written: its names, its statements, and the imports that those turn out to need.
import ts from 'typescript';
import type { Place } from '../read/exports.js';
import { camelCase } from '../read/words.js';
import { type Binding, braces, type Code, code, keyOf, layOut, member, namesIn, quoted, visible } from './code.js';

/** Why a shape or a law cannot be written. The message completes "… was skipped: ". */
export class Unsupported extends Error {}

/** A declaration. It is only written if it is exported, or used by one that is. */
export interface Statement {
  readonly binding: Binding;
  /** All that follows `export`. */
  readonly code: Code;
  /** What to give up on should this not compile: the key of a type, or the name of a suite. */
  readonly subject: string;
  readonly isShape?: boolean;
  /** What a suite checks, in words. One that nothing could fail has no claim: it only serves as a shape. */
  readonly claim?: string;
  readonly comments?: readonly string[];
  readonly gaps?: readonly Gap[];
  isExported?: boolean;
}

/** An optional field, or a variant, that a shape leaves out. */
export interface Gap {
  readonly text: string;
  readonly isVariant: boolean;
}

const GLOBALS =
  `Array Buffer Date Error JSON Map Math Object Promise ReadonlyMap ReadonlySet Record RegExp Set String Symbol
  URL Uint8Array arguments await back eval on once result seen t value undefined visits`.split(/\s+/);

export class Draft {
  readonly statements: Statement[] = [];
  private readonly taken = new Set(GLOBALS);
  private readonly bindings = new Map<string, Binding>();

  /** The module's own exports get first choice of names. */
  constructor(own: readonly Place[]) {
    for (const place of own) this.imported(place);
  }

  /** An export of adtlaws, under another name if the user has one such. */
  library(name: string, isType = false): Code {
    const local = (): string =>
      name === 't' ? name : this.fresh(name, isType ? `Law${name}` : camelCase('laws', name));
    return {
      binding: this.bind(`adtlaws ${name}`, () => ({ local: local(), source: { from: 'adtlaws', name } })),
      isType,
    };
  }

  imported({ from, name, local, path }: Place, isType = false): Code {
    const fresh = (): string => this.fresh(local, /^\p{Lu}/u.test(local) ? `Own${local}` : camelCase('own', local));
    return member(
      { binding: this.bind(`${from} ${name}`, () => ({ local: fresh(), source: { from, name } })), isType },
      ...path,
    );
  }

  /** A name of the file's own, which is the same each time for one `key`. */
  declared(key: string, wanted: string): Binding {
    return this.bind(key, () => ({ local: this.fresh(wanted) }));
  }

  /** A constant that many shapes share, declared when the first of them needs it. */
  shared(name: string, value: Code, why: string): Code {
    const binding = this.declared(name, camelCase(name));
    if (!this.statementOf(binding)) {
      this.statements.push({ binding, subject: name, comments: [why], code: code`const ${binding.local} = ${value}` });
    }
    return { binding };
  }

  statementOf(binding: Binding): Statement | undefined {
    return this.statements.find((statement) => statement.binding === binding);
  }

  /** The statements that are exported, or used by one that is. */
  live(): Statement[] {
    const byName = new Map(this.statements.map((statement) => [statement.binding, statement]));
    const live = new Set(this.statements.filter(({ isExported }) => isExported));
    for (const statement of live) {
      for (const { binding } of namesIn(statement.code)) live.add(byName.get(binding) ?? statement);
    }
    return this.statements.filter((statement) => live.has(statement));
  }

  private bind(key: string, make: () => Binding): Binding {
    const binding = this.bindings.get(key) ?? make();
    this.bindings.set(key, binding);
    return binding;
  }

  private fresh(wanted: string, fallback = wanted): string {
    const name = unusedName(this.taken.has(wanted) || !isUsable(wanted) ? fallback : wanted, this.taken);
    this.taken.add(name);
    return name;
  }
}

export function fileText(heading: string, statements: readonly Statement[]): string {
  const paragraphs = statements.map(({ comments = [], gaps = [], isExported, code }) => [
    ...[...comments, ...gaps.map((gap) => `Left out: ${gap.text}.`)].map(comment),
    layOut([isExported ? 'export ' : '', code, ';']),
  ]);
  return [[comment(heading), ...importLines(statements)], ...paragraphs]
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

/** `wanted`, or as near to it as is a legal name and not taken. */
export function unusedName(wanted: string, taken: ReadonlySet<string>): string {
  const stem = isUsable(wanted) ? wanted : camelCase('the', wanted);
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = stem + count;
  return name;
}

function isUsable(name: string): boolean {
  if (!/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name)) return false;
  const keyword = ts.identifierToKeywordKind(ts.factory.createIdentifier(name)) ?? ts.SyntaxKind.Identifier;
  return keyword < ts.SyntaxKind.FirstReservedWord || keyword > ts.SyntaxKind.LastFutureReservedWord;
}

function comment(text: string): string {
  return `// ${visible(text)}`;
}

export function importLines(statements: readonly Statement[]): string[] {
  const names = statements.flatMap((one) => namesIn(one.code));
  const values = new Set(names.filter(({ isType }) => !isType).map(({ binding }) => binding));
  const imports = [...new Set(names.map(({ binding }) => binding))]
    .flatMap((binding) =>
      binding.source ? [{ ...binding.source, local: binding.local, isType: !values.has(binding) }] : [],
    )
    .sort((a, b) => a.local.localeCompare(b.local, 'en'));
  const modules = [...new Set(imports.map(({ from }) => from))].sort(
    (a, b) => Number(a.startsWith('.')) - Number(b.startsWith('.')) || a.localeCompare(b, 'en'),
  );
  return modules.flatMap((module) => {
    const all = imports.filter(({ from }) => from === module);
    const line = (isType: boolean, what: Code): string =>
      layOut(code`import ${isType ? 'type ' : ''}${what} from ${quoted(module)};`);
    const named = all.filter(({ name }) => name !== 'default');
    const areTypes = named.every(({ isType }) => isType);
    const items = named.map(({ name, local, isType }) => [
      isType && !areTypes ? 'type ' : '',
      name === local ? name : `${keyOf(name)} as ${local}`,
    ]);
    const whole = all.find(({ name }) => name === 'default');
    if (whole && !whole.isType && named.length > 0 && !areTypes)
      return [line(false, [whole.local, ', ', braces(items)])];
    return [
      ...(whole ? [line(whole.isType, whole.local)] : []),
      ...(named.length > 0 ? [line(areTypes, braces(items))] : []),
    ];
  });
}
