// A collection is checked against the model that its name and operations fit.
import ts from 'typescript';
import { descendants, isReadable } from '../read/body.js';
import type { Callable, Parameter } from '../read/callables.js';
import { changedBy, changesReceiver } from '../read/effects.js';
import type { NamedType } from '../read/signature.js';
import { ANYTHING, PRIMITIVE } from '../read/types.js';
import { wordsOf } from '../read/words.js';
import { callOf, lambda } from '../write/calls.js';
import { block, type Code, calling, code, list, quoted, record } from '../write/code.js';
import { Unsupported } from '../write/draft.js';
import { type Scope, t } from '../write/scope.js';
import { literalOf } from '../write/type-text.js';
import { Answers, isPartial, present } from './answers.js';
import { MODELS, type Table } from './models.js';
import { refuses } from './operands.js';
import {
  isBoolean,
  isFunction,
  isNumber,
  named,
  type Operation,
  operations,
  suite,
  type Test,
  type TypeRole,
} from './role.js';

/** These have the operations of a set or a map, but other rules. */
const UNLIKE = /\b(bi|bidirectional|multi\w*|bloom|weak|default)\b/;
const BOUNDED = /\b(lru|cache|ring|circular|bounded|fixed)\b/;
/** Small, so that a ring buffer wraps around. Some of those keep one place free, so the model leaves one too. */
const CAPACITY = 8;
/** The children of each node, where a heap or a B-tree is told how many. It is small, so that a few items need several levels. */
const BRANCHES = '4';
const LIMIT = /cap|size|limit|length|^max(items|entries)?$/i;

export const collection: TypeRole = (scope, subject) => {
  const { types, signature } = scope;
  const { name, type } = subject;
  const starts = signature
    .starts(type)
    .filter(
      ({ reading }) => !reading.test && (type.isUnion() || types.symbolOf(reading.value) === types.symbolOf(type)),
    );
  const makers = named(starts, ' empty nil create make new of from(array|list|entries)?', name).map(
    ({ callable }) => callable,
  );
  const compares = makers.some(({ parameters }) => parameters.some((one) => isComparator(scope, one)));
  // A tree may keep equal items, unless it answers whether it took one.
  const isUnique = operations(scope, subject, 'add insert', [() => true], isBoolean).length > 0;
  const ranked = rankedPush(scope, subject);
  const words = [...wordsOf(name), compares && 'compared', compares && isUnique && 'unique', ranked && 'priority']
    .filter(Boolean)
    .join(' ');
  if (makers.length === 0 || UNLIKE.test(words)) return [];
  for (const [model, fits, table, ...needs] of MODELS) {
    if (!fits.test(words)) continue;
    const { found: own, isMutable } = operationsIn(scope, subject, table);
    const found = ranked && model === 'priority queue' ? new Map([['push', ranked], ...own]) : own;
    if (!needs.every((group) => group.split(' ').some((one) => found.has(one)))) continue;
    // An `add` and a `has` of anything are common words, and mark no set unless the type's name does.
    const isUntyped = [...found.values()][0].others.some((one) => one.type.flags & ANYTHING);
    if (isUntyped && fits.source === '.' && model === 'set') continue;
    const about = [...found.values()].map(({ callable }) => callable);
    return [{ about, write: () => modelSuite(scope, subject, { model, table, found, isMutable, makers }) }];
  }
  return [];
};

/** A `push(item, priority)`, as an operation that gives each item itself as its priority. */
function rankedPush(scope: Scope, subject: NamedType): Operation | undefined {
  const isPlain: Test = (type) => isNumber(scope.types.standIn(type));
  const found = operations(scope, subject, 'push enqueue insert add', [isPlain, isNumber], () => true);
  const push = found.find(({ others }) => others[1].name === 'priority');
  if (!push) return undefined;
  const call = (queue: Code, item: Code): Code => push.call(queue, item, item);
  return { ...push, others: push.others.slice(0, 1), call, asFunction: (...names) => lambda(names, call) };
}

interface Match {
  readonly model: string;
  readonly table: Table;
  readonly found: Map<string, Operation>;
  readonly isMutable: boolean;
  readonly makers: readonly Callable[];
}

function operationsIn(scope: Scope, subject: NamedType, table: Table): Pick<Match, 'found' | 'isMutable'> {
  const { types } = scope;
  const answers = new Answers(types, subject);
  const item: Test = (type) => present(types, type).some(answers.isItem);
  const self: Test = (type) =>
    types.isA(type, subject.type) ||
    (present(types, type).length > 0 && present(types, type).every((one) => types.isA(one, subject.type)));
  const isKeyed = Boolean(types.ownNameOf(subject.type)?.args.length) || /map|table|dict/i.test(subject.name);
  const key: Test = (type) => item(type) && (isKeyed || !isNumber(type));
  const taking = { item, key, value: item, index: isNumber, other: self };
  const giving = { ...answers, self, number: isNumber, boolean: isBoolean };
  const find = (next: Test, taken: Test, combined: Test): Map<string, Operation> =>
    new Map(
      Object.entries(table).flatMap(([option, [verbs, gives, ...takes]]) => {
        const answer = { ...giving, next, taken, combined }[gives];
        const tests = takes.map((one) => taking[one]);
        const [found] = operations(scope, subject, verbs, tests, answer)
          .filter(({ callable }) => isAnswer(option, callable))
          // The `tail` of a persistent list is the rest, but that of a mutable one only looks at its last item.
          .filter(({ callable }) => gives !== 'taken' || self(callable.result) || callable.name !== 'tail')
          // A package's `equals` may only ask whether two are the same object.
          .filter(({ callable }) => option !== 'equals' || isReadable(callable));
        return found ? [[option, readBy(found, answer(found.callable.result))] as const] : [];
      }),
    );
  const changing = find(
    () => true,
    answers.item,
    (type) => self(type) || type.flags & ts.TypeFlags.Void,
  );
  const isMutable = [...changing].some(
    ([option, { callable }]) =>
      /^(next|taken)$/.test(table[option][1]) &&
      (!self(callable.result) || (callable.form === 'method' && changesReceiver(types, callable))),
  );
  return { found: isMutable ? changing : find(self, self, self), isMutable };
}

/** A field called `head` or `items` is part of the workings, and a `size` that only the constructor sets is a capacity. */
function isAnswer(option: string, { form, name, declarations }: Callable): boolean {
  if (form !== 'property' || declarations.some(ts.isGetAccessor)) return true;
  const isKept = (one: ts.Node): boolean =>
    one.getSourceFile().isDeclarationFile ||
    descendants(one.parent, (node) => !ts.isConstructorDeclaration(node)).some((node) =>
      changedBy(node)?.getText().endsWith(`.${name}`),
    );
  return /^(size|isEmpty)$/.test(option) && declarations.some(isKept);
}

/** The operation, with its answer taken out of a node where the test of its result gave a way to. */
function readBy(one: Operation, read: unknown): Operation {
  if (typeof read !== 'function' || read('') === '') return one;
  const call: Operation['call'] = (...args) => read(one.call(...args));
  return { ...one, call, asFunction: (...names) => calling(one.callable, lambda(names, call)) };
}

function modelSuite(scope: Scope, subject: NamedType, { model, table, found, isMutable, makers }: Match) {
  const { types, shapes } = scope;
  const { name, type } = subject;
  const [[, adder]] = found;
  const answers = new Answers(types, subject);
  const isMap = model.endsWith('map');
  const isMax = /\bmax\b/.test(wordsOf(name).join(' '));
  const order = isMax ? '(a, b) => b - a' : '(a, b) => a - b';
  const argumentFor = (one: Parameter): Code | undefined => {
    if (isComparator(scope, one)) return order;
    if (model === 'priority queue' && isComparator(scope, one, isBoolean)) return isMax ? undefined : '(a, b) => a < b';
    if (model === 'priority queue' && isScore(scope, one)) return '(item) => item';
    if (/^(degree|arity|branching\w*)$/.test(one.name) && one.type.flags & ts.TypeFlags.Number) return BRANCHES;
    const field = comparatorIn(scope, one);
    if (field) return record([[field, order]]);
    const choices = types.membersOf(one.type);
    if (model === 'priority queue' && choices.every(({ flags }) => flags & ts.TypeFlags.Literal))
      return literalOf(scope, choices[0]);
    return holdsItems(scope, one) && !one.isRest ? '[]' : capacityFor(scope, one);
  };
  const hasCapacity = ({ parameters }: Callable): boolean => parameters.some((one) => capacityFor(scope, one));
  // Some heaps put the least item first and some the greatest, even by the same comparator. Only a name settles it.
  const needsOrder = model === 'priority queue' && !/Min|Max/.test(name);
  const isFussy = refuses(scope, adder);
  // A package that holds only numbers is likely to keep them in a typed array, which does not grow.
  const isTyped = !isReadable(adder.callable) && !types.ownNameOf(type)?.args.length;
  const cost = (maker: Callable): number =>
    maker.parameters.length +
    ((isFussy || isTyped || BOUNDED.test(wordsOf(name).join(' '))) && !hasCapacity(maker) ? 10 : 0) +
    (needsOrder && !maker.parameters.some((one) => isComparator(scope, one)) ? 10 : 0);
  const [empty] = makers.filter(({ parameters }) => parameters.every(argumentFor)).sort((a, b) => cost(a) - cost(b));
  if (!empty) throw new Unsupported(`no exported function evidently makes an empty ${name}`);
  const args = empty.parameters.map((one) => argumentFor(one) ?? '');
  const isBounded = hasCapacity(empty);
  if (isFussy && !isBounded) {
    throw new Unsupported(`${adder.callable.title} refuses some items, which the model of a ${model} does not`);
  }
  if (model === 'priority queue' && !isMutable && !found.has('peek'))
    throw new Unsupported(`nothing shows the first item of a ${name}`);
  const takesItems = ({ parameters }: Callable): boolean => parameters.length === 1 && holdsItems(scope, parameters[0]);
  const from = args.length === 0 && model !== 'stack' && 'size' in table ? makers.find(takesItems) : undefined;
  const value = wordsOf(model === 'sequence' ? name : model).at(-1) ?? 'collection';
  const elements = adder.others.map((one, at) => {
    // It may take a node as well, or `undefined` as a way to delete.
    const type = present(types, one.type).find(answers.isItem) ?? one.type;
    // An untyped key may well become a property's name.
    const meant = type.flags & ANYTHING ? (isMap && at === 0 ? types.checker.getStringType() : undefined) : type;
    // One that holds only numbers, as a bit set does, is likely to use them as indexes.
    const index = type.flags & ts.TypeFlags.Number && at === 0 ? t(scope, 'int', '{ min: 0, max: 200 }') : undefined;
    const text = at === 0 && /Trie/.test(name) ? t(scope, 'string', '{ minLength: 1 }') : undefined;
    const shape = meant && !isNumber(types.standIn(meant)) ? shapes.of(meant, { text }) : index;
    return [isMap ? ['key', 'value'][at] : 'item', shape] as const;
  });
  const listing = isMap ? 'entries' : 'items';
  const iterate = model !== 'priority queue' && listing in table && answers.items(type);
  // Without `has`, only `get` can show that a key is gone.
  const mayLack = (option: string): boolean =>
    option === 'get' ? found.has('has') : option !== 'at' && /^(item|taken)$/.test(table[option][1]);
  const partial = [...found].filter(([option, one]) =>
    option === 'delete'
      ? refuses(scope, one)
      : mayLack(option) && !types.isA(one.callable.result, type) && isPartial(types, one.callable),
  );
  const options = record([
    [
      'empty',
      calling(
        empty,
        lambda([], () => callOf(scope, withoutInference(empty), args)),
      ),
    ],
    [
      'from',
      from &&
        calling(
          from,
          lambda([listing], (items) => callOf(scope, from, [items])),
        ),
    ],
    ['mutable', isMutable ? 'true' : undefined],
    ['capacity', isBounded ? String(CAPACITY - 1) : undefined],
    ...elements,
    ['compare', isMax && model === 'priority queue' ? order : undefined],
    ['eitherEnd', needsOrder ? 'true' : undefined],
    ...[...found].map(([option, one]) => [option, one.asFunction(value, ...table[option].slice(2))] as const),
    [listing, iterate && !found.has(listing) ? lambda([value], iterate) : undefined],
    ['partial', partial.length > 0 ? list(partial.map(([option]) => quoted(option))) : undefined],
    ['invariants', visitsAll(scope, subject, found.get('size'), value)],
  ]);
  const builder = `${model.replace(/ (.)/, (_, first) => first.toUpperCase())}Laws`;
  const claim = `${name} behaves as a ${model}${'size' in table ? '' : ' does, as to what it holds'}`;
  return suite(scope, { builder, title: `${name} as a ${model}`, name: `${name} laws`, claim }, options);
}

/** The invariant that a `forEach` calls back as often as the size says. */
function visitsAll(scope: Scope, subject: NamedType, size: Operation | undefined, name: string): Code | undefined {
  const [forEach] = operations(scope, subject, 'foreach', [isFunction], () => true);
  if (!forEach || !size) return undefined;
  const check = (one: Code): Code =>
    block(
      'let visits = 0;',
      code`${forEach.call(one, '() => void visits++')};`,
      code`return visits === ${size.call(one)};`,
    );
  return record([['forEach visits every item', lambda([name], check)]]);
}

/** An empty list tells nothing of the items' type, so the call must name it. */
function withoutInference(callable: Callable): Callable {
  return { ...callable, parameters: callable.parameters.map(({ name, type }) => ({ name, type })) };
}

/** The argument that sets how much a collection holds, as a number or as a field of its options. */
function capacityFor({ types }: Scope, { name, type }: Parameter): Code | undefined {
  const isLimit = (called: string, its: ts.Type): unknown =>
    LIMIT.test(called) && isNumber(types.checker.getNonNullableType(its));
  if (isLimit(name, type)) return String(CAPACITY);
  const field = types
    .membersOf(type)
    .flatMap((one) => (types.builtInOf(one) || types.classOf(one) || one.flags & PRIMITIVE ? [] : one.getProperties()))
    .find((one) => isLimit(one.name, types.typeOf(one)));
  return field && record([[field.name, String(CAPACITY)]]);
}

function isComparator({ types }: Scope, { type }: Parameter, gives = isNumber): boolean {
  const [signature] = types.checker.getNonNullableType(type).getCallSignatures();
  return signature?.parameters.length === 2 && Boolean(gives(signature.getReturnType()));
}

function isScore({ types }: Scope, { type }: Parameter): unknown {
  const [signature] = types.checker.getNonNullableType(type).getCallSignatures();
  return signature?.parameters.length === 1 && isNumber(signature.getReturnType());
}

/** The field of its options that an order must be given in. */
function comparatorIn(scope: Scope, { type }: Parameter): string | undefined {
  const required = type.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  const [only] = required.length === 1 ? required : [];
  return only && isComparator(scope, { name: only.name, type: scope.types.typeOf(only) }) ? only.name : undefined;
}

function holdsItems({ types }: Scope, { type }: Parameter): boolean {
  return types
    .membersOf(type)
    .some((one) => one.getProperty('forEach') || /^(Iterable|ArrayLike)$/.test(one.symbol?.name));
}
