// Zod hides a default behind a getter, which calls it if it is a function. These get at one without that call.

import type { Runtime, Session } from 'node:inspector';
import { createRequire } from 'node:module';
import { runInThisContext } from 'node:vm';
import { isObject } from '../../value/inspect.js';

interface Node {
  readonly _zod: { readonly def: object; readonly parent?: Node; readonly innerType?: Node };
}

/** What Zod's converter gets in place of a default and of a fallback. */
const STAND_INS = { defaultValue: null, catchValue: () => null };
const HANDOVER = '__adtlawsHandover';

/** The function that was given to `.default()`, if one was. Where that cannot be told, it is the getter. */
export function defaultFunctionOf(definition: object): unknown {
  const { get } = Object.getOwnPropertyDescriptor(definition, 'defaultValue') ?? {};
  try {
    return get && capturedFunction(get);
  } catch {
    return get;
  }
}

/** Runs Zod's converter, which would call every default and fallback to write it down. */
export function withoutDefaults<T>(schema: Node, convert: () => T): T {
  const replaced = [...nodesIn(schema)].flatMap(({ _zod: { def } }) =>
    Object.entries(STAND_INS).flatMap(([key, value]) => {
      const original = Object.getOwnPropertyDescriptor(def, key);
      return original ? { def, key, value, original } : [];
    }),
  );
  for (const { def, key, value } of replaced) Reflect.defineProperty(def, key, { value });
  try {
    return convert();
  } finally {
    for (const { def, key, original } of replaced) Reflect.defineProperty(def, key, original);
  }
}

function nodesIn(node: Node, found = new Set<Node>()): Set<Node> {
  const { def, parent, innerType } = node._zod;
  const held = Object.keys(def).flatMap((key): unknown => (key in STAND_INS ? [] : Reflect.get(def, key)));
  const parts = held.flatMap((one) => (isObject(one) && !isNode(one) ? Object.values(one) : one));
  found.add(node);
  for (const part of [parent, innerType, ...parts]) if (isNode(part) && !found.has(part)) nodesIn(part, found);
  return found;
}

function isNode(value: unknown): value is Node {
  return isObject(value) && '_zod' in value;
}

/** The function that a closure holds, if it holds one. Only the debugger can see that. */
function capturedFunction(closure: () => unknown): unknown {
  const session: Session = new (createRequire(import.meta.url)('node:inspector').Session)();
  // A session on its own thread answers at once.
  const ask = <Answer>(method: string, parameters: object): Answer => {
    const answers: unknown[] = [];
    session.post(method, parameters, (_, answer) => answers.push(answer));
    return answers[0] as Answer;
  };
  const open = ({ objectId }: Partial<Runtime.RemoteObject> = {}): Runtime.GetPropertiesReturnType =>
    ask('Runtime.getProperties', { objectId, ownProperties: true });
  // Under jest, `globalThis` is not the one that the debugger sees.
  const realm: Record<string, unknown> = runInThisContext('globalThis');
  session.connect();
  try {
    realm[HANDOVER] = closure;
    const { internalProperties } = open(
      ask<Runtime.EvaluateReturnType>('Runtime.evaluate', { expression: HANDOVER }).result,
    );
    const [innermost] = open(internalProperties?.find(({ name }) => name === '[[Scopes]]')?.value).result;
    const held = open(innermost.value).result.find(({ value }) => value?.type === 'function')?.value;
    if (!held) return undefined;
    const functionDeclaration = `function () { globalThis.${HANDOVER} = this; }`;
    ask('Runtime.callFunctionOn', { objectId: held.objectId, functionDeclaration });
    return realm[HANDOVER];
  } finally {
    delete realm[HANDOVER];
    session.disconnect();
  }
}
