// What class an object has, whichever realm made it. Test runners give test code globals of its own, so `instanceof`
// cannot say.

/** How the instances of a class hold their state. `sealed` is a built-in that keeps it in no property. */
export type Layout =
  'plain' | 'array' | 'map' | 'set' | 'date' | 'regexp' | 'error' | 'promise' | 'sealed' | 'instance';

export interface Class {
  /** The same for classes that count as one: a built-in's name, or else the prototype. */
  readonly identity: unknown;
  readonly layout: Layout;
  /** Whether the source of the class, or of one that it extends, uses `#private` fields. */
  readonly hasPrivateFields: boolean;
  /** Whether such a source is native, or uses `this` as a key, as of a WeakMap. */
  readonly mayKeepStateElsewhere: boolean;
}

const LAYOUTS = new Map<string, Layout>([
  ['Array', 'array'],
  ['Map', 'map'],
  ['Set', 'set'],
  ['Date', 'date'],
  ['RegExp', 'regexp'],
  ['Error', 'error'],
  ['Promise', 'promise'],
  ...'TypedArray DataView ArrayBuffer SharedArrayBuffer URL URLSearchParams Number String Boolean BigInt Symbol'
    .split(' ')
    .map((name): [string, Layout] => [name, 'sealed']),
]);

const PLAIN: Class = { identity: 'Object', layout: 'plain', hasPrivateFields: false, mayKeepStateElsewhere: false };
const known = new WeakMap<object, Class>();
/** The same class is mostly asked for several times in a row. */
const latest = { prototype: Object.prototype, found: PLAIN };

/** An object with no prototype is a plain one, and a Buffer is a Uint8Array. */
export function classOf(value: object): Class {
  const prototype: object | null = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return PLAIN;
  if (prototype === latest.prototype) return latest.found;
  let found = known.get(prototype);
  if (!found) {
    found = describe(prototype);
    known.set(prototype, found);
  }
  latest.prototype = prototype;
  latest.found = found;
  return found;
}

function describe(prototype: object): Class {
  const inherited = classOf(prototype);
  if (prototype === Buffer.prototype) return inherited;
  const owner: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  const source = typeof owner === 'function' ? Function.prototype.toString.call(owner) : '';
  const builtIn = typeof owner === 'function' ? builtInName(owner, source, prototype) : undefined;
  // Some parsers make their dictionaries from an empty prototype that has none, which is quicker than having none.
  const isBare = Object.getPrototypeOf(prototype) === null && Reflect.ownKeys(prototype).length === 0;
  if (builtIn === 'Object' || isBare) return PLAIN;
  return {
    identity: builtIn ?? prototype,
    layout: LAYOUTS.get(builtIn ?? '') ?? (inherited === PLAIN ? 'instance' : inherited.layout),
    hasPrivateFields: inherited.hasPrivateFields || /\bthis\.#[\w$]+(?![\w$(])/.test(source),
    mayKeepStateElsewhere:
      inherited.mayKeepStateElsewhere ||
      !source.startsWith('class') ||
      /\.#|(?:get|set|has|add)\w*\(\s*this\b(?!\.)/i.test(source),
  };
}

function builtInName(
  owner: { name: string; prototype: unknown },
  source: string,
  prototype: object,
): string | undefined {
  if (owner.prototype !== prototype) return undefined;
  if (owner === URL || owner === URLSearchParams) return owner.name;
  const name = /^function (\w+)\(\) \{\s*\[native code\]/.exec(source)?.[1];
  return name !== undefined && (name in globalThis || LAYOUTS.has(name)) ? name : undefined;
}

export const isMap = (value: object): value is Map<unknown, unknown> => classOf(value).layout === 'map';
export const isSet = (value: object): value is Set<unknown> => classOf(value).layout === 'set';
export const isDate = (value: object): value is Date => classOf(value).layout === 'date';
export const isError = (value: object): value is Error => classOf(value).layout === 'error';
