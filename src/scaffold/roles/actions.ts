// The actions of a reducer: those that its type lists, or else that the module's creators make, or else its cases read.
import ts from 'typescript';
import { implementationOf } from '../read/body.js';
import { type Callable, distinct, type Parameter } from '../read/callables.js';
import { type Case, casesOf, readsOf, type Writes, writesOf } from '../read/cases.js';
import { argumentShape } from '../write/calls.js';
import { type Code, record } from '../write/code.js';
import { type Gap, Unsupported } from '../write/draft.js';
import { builtBy } from '../write/made.js';
import { anyOf, attempt, type Scope, t } from '../write/scope.js';

export interface Action {
  /** Its `type`. */
  readonly name: string;
  readonly shape: () => Code;
  readonly fields: ReadonlyMap<string, ts.Type>;
  readonly writes: Writes;
}

export interface Actions {
  readonly each: readonly Action[];
  /** Whether the type of the parameter lists them all. */
  readonly isClosed: boolean;
  /** The shape of them all, which tells `gaps` of those that it leaves out. */
  shape(gaps: Gap[]): Code;
}

export function actionsOf(scope: Scope, reducer: Callable, action: Parameter): Actions {
  const { types } = scope;
  const { checker } = types;
  // With a type such as Redux's `Reducer`, the parameter is declared twice.
  const own = implementationOf(checker, reducer)?.parameters[reducer.parameters.indexOf(action)] ?? action.declaration;
  const cases = casesOf(checker, reducer, own);
  const tagOf = (type: ts.Type): ts.Type | undefined => {
    const tag = type.getProperty('type');
    return tag && types.typeOf(tag);
  };
  const fieldsOf = (type: ts.Type): [string, ts.Type][] =>
    types.fieldsOf(type).flatMap((one) => (one.name === 'type' ? [] : [[one.name, types.typeOf(one)]]));
  const described = (label: ts.Type | undefined, fields: Action['fields'], shape: () => Code): Action[] => {
    if (!label?.isLiteral()) return [];
    const found = cases.find((one) => isSameLiteral(one.label, label));
    const name = label.flags & ts.TypeFlags.EnumLike ? label.symbol.name : String(label.value);
    return [{ name, shape, fields, writes: writesOf(checker, reducer, label.value, found) }];
  };
  const members = action.type.isUnion() ? action.type.types : [];
  const isTyped = (type: ts.Type): boolean => fieldsOf(type).every(([, one]) => !(one.flags & ts.TypeFlags.Any));
  const isOpen = (type: ts.Type): unknown => (tagOf(type)?.flags ?? 0) & ts.TypeFlags.String;
  const isClosed = members.length > 0 || Boolean(tagOf(action.type)?.isUnion());
  // In one record for all actions, only the code says which fields go with which `type`.
  if (
    members.length > 0
      ? members.every((one) => isTyped(one) && !isOpen(one))
      : isClosed && cases.length === 0 && isTyped(action.type)
  ) {
    const each = members.flatMap((one) => described(tagOf(one), new Map(fieldsOf(one)), () => scope.shapes.of(one)));
    return { each, isClosed, shape: (gaps) => argumentShape(scope, action, { gaps }) };
  }
  const created = creatorsOf(scope).flatMap((callable) =>
    described(tagOf(callable.result), new Map(fieldsOf(callable.result)), () => {
      if (!isTyped(callable.result)) throw new Unsupported('nothing says what type its payload has');
      const parameters = callable.parameters.filter(({ type }) => !(type.flags & ts.TypeFlags.Void));
      const args = parameters.map((one) => argumentShape(scope, one));
      const stages = parameters.length < callable.parameters.length ? [parameters.length] : callable.stages;
      return builtBy(scope, { callable: { ...callable, parameters, stages }, args });
    }),
  );
  const byCase = (one: Case): Action[] => {
    const declared = members.find((member) => isSameLiteral(tagOf(member), one.label)) ?? action.type;
    const required = fieldsOf(declared).filter(([name]) => isRequired(declared, name));
    const reads = readsOf(checker, one, own);
    const all = [...new Map([...required, ...(reads ?? [])])].filter(([name]) => name !== 'type');
    const fields = new Map(all.flatMap(([name, type]) => (type ? [[name, type] as const] : [])));
    return described(one.label, fields, () => {
      const unknown = reads ? all.find(([, type]) => !type)?.[0] : '…';
      if (unknown) throw new Unsupported(`nothing says what type ${action.name}.${unknown} has`);
      const shapes = [...fields].map(([name, type]) => [name, scope.shapes.of(type, { name })] as const);
      return t(scope, 'object', record([['type', scope.shapes.of(one.label)], ...shapes]));
    });
  };
  const each = created.length > 0 && !isClosed ? created : cases.flatMap(byCase);
  return { each, isClosed, shape: (gaps) => anyAction(scope, each, gaps) };
}

const isSameLiteral = (a: ts.Type | undefined, b: ts.Type): boolean =>
  Boolean(a?.isLiteral() && b.isLiteral() && a.value === b.value);

const isRequired = (type: ts.Type, name: string): boolean =>
  type.getProperties().some((one) => one.name === name && !(one.flags & ts.SymbolFlags.Optional));

function anyAction(scope: Scope, each: readonly Action[], gaps: Gap[]): Code {
  const shapes = each.map(({ shape }) => attempt(shape));
  const kept = shapes.filter((one): one is Code => !(one instanceof Unsupported));
  if (kept.length === 0) throw shapes[0] ?? new Unsupported('neither its types nor its code list its actions');
  for (const [at, one] of shapes.entries()) {
    if (one instanceof Unsupported) gaps.push({ text: `${each[at].name}, as ${one.message}`, isVariant: true });
  }
  return anyOf(scope, kept);
}

/** The functions that make one type of action each, as those of a slice do. */
function creatorsOf({ types, signature }: Scope): Callable[] {
  const isCreator = (one: Callable): boolean => {
    const tag = one.result.getProperty('type');
    const isTagged = tag !== undefined && types.typeOf(tag).isStringLiteral();
    return one.isUsual && one.form === 'function' && isTagged && signature.mayCall(one);
  };
  const creators = distinct(signature.functions.filter(isCreator).map((callable) => ({ callable })));
  // A slice has the creators that it is taken apart into, once more.
  return creators
    .map(({ callable }) => callable)
    .filter((one, at, all) => all.findIndex(({ result }) => result === one.result) === at);
}
