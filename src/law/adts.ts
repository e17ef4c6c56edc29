import { checkFunctions, Mistake, suggest } from '../mistake.js';
import type { DataType, Family } from '../shape/kinds/data.js';
import { Reference } from '../shape/kinds/lazy.js';
import { Shape } from '../shape/shape.js';
import type { Constructors } from './adt.js';
import type { Adts, Refs } from './adts-types.js';
import { declareType, ENCODING_KEYS, encode, plainFamily, tagOf } from './encoding/declare.js';
import { checkSuite, entriesOf, makeSuite, type SuiteOptions } from './suite.js';

const WHERE = 'adts()';
/** A family and its encodings have these beside a shape for each type. */
const RESERVED = ['encoding', 'name'];

/**
 * Describes algebraic data types that refer to each other. It gives a shape for each, and `encoding` for them all.
 * @example
 * const Language = adts((ref) => ({
 *   Expr: { Num: [t.int()], Do: [ref.Stmt, ref.Expr] },
 *   Stmt: { Skip: [], Print: [ref.Expr] },
 * }));
 */
export function adts<const Types extends Readonly<Record<string, Constructors>>, Tag extends string = '_tag'>(
  declare: (ref: Refs) => Types,
  options: { readonly tag?: Tag } = {},
): Adts<Types, NoInfer<Tag>> {
  checkFunctions(WHERE, { 'its argument': declare }, ['its argument']);
  const tag = tagOf(WHERE, options);
  const used = new Map<string, Shape<unknown>>();
  const refer = (name: string): Shape<unknown> => {
    const shape =
      used.get(name) ?? new Shape(new Reference(`ref.${name} only has a meaning in the fields of its adts().`));
    used.set(name, shape);
    return shape;
  };
  const ref = new Proxy(refer, { get: (_, name) => (typeof name === 'string' ? refer(name) : undefined) });
  const types = entriesOf(`${WHERE}: what its function returns`, declare(ref as Refs)).map(([name, constructors]) =>
    declareType(`${WHERE}: ${name}`, name, constructors, tag, refer(name).kind),
  );
  checkNames(types, [...used.keys()]);

  const title = types.map(({ name }) => name).join(' and ');
  const encoding = (name: string, given: SuiteOptions): unknown => {
    const [family, laws] = encode(checkSuite(`${WHERE}.encoding`, name, given, ENCODING_KEYS), types, given);
    return makeSuite(shapesOf(family), { name, title: `${title} as ${name}` }, given, laws);
  };
  return { ...shapesOf(plainFamily(types, tag)), encoding } as Adts<Types, Tag>;
}

function shapesOf({ members }: Family): Record<string, Shape<unknown>> {
  return Object.fromEntries(members.map((kind) => [kind.family, new Shape(kind)]));
}

function checkNames(types: readonly DataType[], referred: readonly string[]): void {
  const names = types.map(({ name }) => name);
  if (names.length === 0)
    throw new Mistake(`${WHERE} declares no type. Return an object with the constructors of each.`);
  const unknown = referred.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new Mistake(`${WHERE}: ref.${unknown} names no type. ${suggest(unknown, names)}`);
  const reserved = names.find((name) => RESERVED.includes(name));
  if (reserved !== undefined) throw new Mistake(`${WHERE}: a type cannot be called "${reserved}". Rename it.`);
  const labels = types.flatMap(({ constructors }) => constructors.map(({ name }) => name));
  const twice = labels.find((label, index) => labels.indexOf(label) !== index);
  if (twice !== undefined) {
    throw new Mistake(
      `${WHERE}: two types have a constructor "${twice}", and they share one set of handlers. Rename one.`,
    );
  }
}
