// What an action's name promises of the next state. The code only has to show that nothing conditional stands in the way.
import ts from 'typescript';
import { calleeOf, descendants, isCall, symbolAt } from '../read/body.js';
import type { Types } from '../read/types.js';
import { wordsOf } from '../read/words.js';
import { type Code, code, member } from '../write/code.js';
import type { Action } from './actions.js';

/** A field of the state that an action writes. */
interface Target {
  readonly types: Types;
  /** The words of the action's name. */
  readonly words: string;
  /** The state's fields. */
  readonly all: ReadonlyMap<string, ts.Type>;
  readonly name: string;
  readonly type: ts.Type;
  readonly value: ts.Expression;
  /** What the action carries: its fields, and those of its payload. */
  readonly carried: readonly { readonly path: readonly string[]; readonly type: ts.Type }[];
}

/** Two values that must be equal, given the field before and after, and the action. */
type Sides = (before: Code, after: Code, action: Code) => readonly [Code, Code];
export type Outcome = readonly [says: string, sides: Sides];

const RULES: readonly ((target: Target) => Outcome | false | undefined)[] = [
  adds,
  removes,
  clears,
  toggles,
  flags,
  stores,
];

/** For each field of which something is promised, its name, which is empty for the whole state, and that promise. */
export function outcomesOf(types: Types, state: ts.Type, action: Action): [field: string, ...Outcome][] {
  const fieldsOf = (type: ts.Type): [string, ts.Type][] =>
    type.flags & ts.TypeFlags.Object && !types.builtInOf(type)
      ? types.fieldsOf(type).map((one) => [one.name, types.typeOf(one)])
      : [];
  const all = new Map(fieldsOf(state).length > 0 ? fieldsOf(state) : [['', state]]);
  const carried = [...action.fields].flatMap(([name, type]) => [
    { path: [name], type },
    ...(name === 'payload' ? fieldsOf(type) : []).map(([inner, its]) => ({ path: [name, inner], type: its })),
  ]);
  const words = wordsOf(action.name.split(/[/\]]/).at(-1) ?? '').join(' ');
  return [...action.writes].flatMap(([name, value]) => {
    const type = all.get(name);
    const found = type && RULES.map((rule) => rule({ types, words, all, name, type, value, carried })).find(Boolean);
    return found ? [[name, ...found]] : [];
  });
}

const itemOf = ({ types, type }: Target): ts.Type | undefined =>
  types.checker.isArrayType(type) ? types.argumentsOf(type)[0] : undefined;

const only = <T>(all: readonly T[]): T | undefined => (all.length === 1 ? all[0] : undefined);

/** Whether it calls just this method, and tests nothing but one comparison. */
function isOne(method: string, { value }: Target): boolean {
  const nodes = descendants(value);
  const [test, ...others] = nodes.filter(ts.isBinaryExpression);
  const isSimple = test && others.length === 0 && /^[!=]==$/.test(test.operatorToken.getText());
  return isSimple && nodes.filter(isCall).map(calleeOf).join() === method;
}

/** The path of the one thing that the action carries which could be the id of an item, where the code compares ids. */
function idIn(target: Target): readonly string[] | undefined {
  const { types, carried, value } = target;
  const id = itemOf(target)?.getProperty('id');
  const ids = carried.filter(
    ({ path, type }) => id && types.same(type, types.typeOf(id)) && /^(payload|id)$|Id$/.test(path.at(-1) ?? ''),
  );
  return /\.id\b/.test(descendants(value).find(ts.isBinaryExpression)?.left.getText() ?? '')
    ? only(ids)?.path
    : undefined;
}

function adds(target: Target): Outcome | false {
  const { types, words, value, carried } = target;
  const item = itemOf(target);
  const parts = ts.isArrayLiteralExpression(value) ? value.elements : undefined;
  const grows = parts
    ? parts.length === 2 &&
      parts.filter((one) => ts.isSpreadElement(one) && isRead(target, one.expression)).length === 1 &&
      !parts.every(ts.isSpreadElement)
    : ts.isCallExpression(value) &&
      /^(push|unshift)$/.test(calleeOf(value)) &&
      !value.arguments.some(ts.isSpreadElement) &&
      value.arguments.length === 1;
  if (!item || !grows || !/\b(add(ed)?|create[d]?|append|push)\b/.test(words)) return false;
  const added = (parts ?? (value as ts.CallExpression).arguments).find((one) => !ts.isSpreadElement(one));
  const given = added && isRead(target, added) ? only(carried.filter(({ type }) => types.same(type, item))) : undefined;
  const isFirst = parts ? added === parts[0] : calleeOf(value as ts.CallExpression) === 'unshift';
  return [
    'adds one item and keeps the rest',
    (before, after, action) => {
      const one = given ? member(action, ...given.path) : code`${after}[${isFirst ? '0' : code`${before}.length`}]`;
      return [after, isFirst ? code`[${one}, ...${before}]` : code`[...${before}, ${one}]`];
    },
  ];
}

function removes(target: Target): Outcome | false | undefined {
  const id = /\b(remove|delete)d?\b/.test(target.words) && isOne('filter', target) && idIn(target);
  return (
    id && [
      'removes the item with its id and no other',
      (before, after, action) => [after, code`${before}.filter((item) => item.id !== ${member(action, ...id)})`],
    ]
  );
}

function clears(target: Target): Outcome | false {
  const isMeant = /\b(clear|empty)\b/.test(target.words) && ts.isArrayLiteralExpression(target.value);
  return (
    isMeant && target.value.getText() === '[]' && [`empties ${target.name || 'the state'}`, (_, after) => [after, '[]']]
  );
}

function toggles(target: Target): Outcome | false | undefined {
  const { types, words, name, type, value } = target;
  const isFlag = (one: ts.Type): boolean => one === types.checker.getBooleanType();
  if (!/\btoggled?\b/.test(words)) return false;
  if (isFlag(type) && ts.isPrefixUnaryExpression(value))
    return [`flips ${name || 'the state'}`, (before, after) => [after, code`!${before}`]];
  const set = only(descendants(value).filter(ts.isPropertyAssignment));
  const flag = set && ts.isPrefixUnaryExpression(set.initializer) && itemOf(target)?.getProperty(set.name.getText());
  const id = flag && isFlag(types.typeOf(flag)) && isOne('map', target) && idIn(target);
  if (!flag || !id) return false;
  const flipped = `{ ...item, ${flag.name}: !item.${flag.name} }`;
  return [
    `flips ${flag.name} in the item with its id and no other`,
    (before, after, action) => [
      after,
      code`${before}.map((item) => (item.id === ${member(action, ...id)} ? ${flipped} : item))`,
    ],
  ];
}

/** A flag, the names of the actions that turn it off, and of those that turn it on. */
const FLAGS: readonly (readonly [field: RegExp, off: RegExp, on: RegExp])[] = [
  [
    /^(is)?(loading|fetching|pending|submitting|saving)$/i,
    /^(finish|cancel|stop)\b|\b(success|succeeded|fail(ed|ure)?|error|complete|fulfilled|rejected|loaded)$/,
    /^(start|begin)\b|\b(start(ed)?|request(ed)?|pending|begin)$/,
  ],
  [/^(is)?(open|visible|shown)$/i, /\b(close|hide)\b/, /\b(open|show)\b/],
];

function flags({ words, name, value }: Target): Outcome | false {
  const [, off, on] = FLAGS.find(([field]) => field.test(name)) ?? [];
  const isOn = on?.test(words);
  const isEvident = off?.test(words) !== isOn && /^(true|false)$/.test(value.getText());
  return isEvident && [`turns ${name} ${isOn ? 'on' : 'off'}`, (_, after) => [after, String(isOn)]];
}

/** What it carries goes in the field of that name, or in the one that the action is named for, or the only one that fits. */
function stores(target: Target): Outcome | false | undefined {
  const { types, words, all, name, type, value, carried } = target;
  const fits = (given: ts.Type, field: ts.Type): boolean =>
    !(field.flags & ts.TypeFlags.Any) && types.checker.isTypeAssignableTo(given, field);
  const isMeant = (given: ts.Type): boolean =>
    ` ${words} `.includes(` ${wordsOf(name).join(' ')} `) ||
    [...all.values()].filter((one) => fits(given, one)).length === 1;
  const fitting = carried.filter((one) => fits(one.type, type));
  const sole = only(fitting);
  const given =
    only(fitting.filter(({ path }) => path.at(-1) === name)) ?? (sole && isMeant(sole.type) ? sole : undefined);
  const isFromAction =
    given &&
    isRead(target, value) &&
    new RegExp(`\\b(${given.path.join('|').replaceAll('$', '\\$')})\\b`).test(value.getText());
  return (
    given &&
    Boolean(isFromAction) && [
      `sets ${name || 'the state'} to its ${given.path.at(-1) === name ? 'own' : given.path.at(-1)}`,
      (_, after, action) => [after, member(action, ...given.path)],
    ]
  );
}

/** Whether an expression only reads a parameter, or a part of one. */
function isRead(target: Target, value: ts.Expression): boolean {
  if (ts.isPropertyAccessExpression(value)) return isRead(target, value.expression);
  const declaration = ts.isIdentifier(value) ? symbolAt(target.types.checker, value)?.valueDeclaration : undefined;
  const root =
    declaration && ts.isBindingElement(declaration) && !declaration.initializer && !declaration.dotDotDotToken
      ? ts.walkUpBindingElementsAndPatterns(declaration)
      : declaration;
  if (!root || ts.isParameter(root)) return root !== undefined;
  return (
    root !== declaration &&
    ts.isVariableDeclaration(root) &&
    root.initializer !== undefined &&
    isRead(target, root.initializer)
  );
}
