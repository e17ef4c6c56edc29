import { checkKeys, Mistake, sortOf } from '../mistake.js';
import type { Kind } from '../shape/kind.js';
import { Shape } from '../shape/shape.js';
import { print } from '../value/print.js';
import { Compiler } from './compile/compiler.js';
import type { Side } from './compile/parts.js';
import { JsonSchemaReader, type Keywords } from './read/json-schema.js';
import { isJsonSchema, judgeOfDocument } from './read/plain.js';
import { readSchema } from './read/read.js';
import { isStandardSchema, judgeOf, type StandardSchema } from './standard.js';

/** A schema is often named in many laws, and is translated and tried out only once. */
const KINDS: Record<Side, WeakMap<object, Kind>> = { input: new WeakMap(), output: new WeakMap() };

/** `t.schema`. Whatever cannot be generated is refused here, and not in the middle of a run. */
export function schemaShape<T>(schema: unknown, options: { readonly io?: Side } = {}): Shape<T> {
  checkKeys('t.schema()', options, ['io']);
  const { io = 'output' } = options;
  if (io !== 'input' && io !== 'output') {
    throw new Mistake(`t.schema(): io must be "input" or "output", but is ${print(io)}.`);
  }
  if (!isStandardSchema(schema) && !isJsonSchema(schema)) throw new Mistake(`t.schema() ${whyNot(schema)}`);
  const kind = KINDS[io].get(schema) ?? compile(schema, io);
  KINDS[io].set(schema, kind);
  return new Shape(kind);
}

function compile(schema: StandardSchema | Keywords, io: Side): Kind {
  try {
    if (isStandardSchema(schema)) return new Compiler(io).whole(readSchema(schema), judgeOf(schema));
    // A document only describes values, and makes nothing else of them.
    const judge = judgeOfDocument(schema);
    return new Compiler('input').whole(new JsonSchemaReader().read(schema), judge);
  } catch (thrown) {
    // From deep in a schema, the stack would not reach back to the user's line.
    if (thrown instanceof Mistake) Error.captureStackTrace(thrown);
    throw thrown;
  }
}

function whyNot(given: unknown): string {
  if (given instanceof Shape) return 'was given a shape. Use it as it is.';
  if ('ast' in Object(given)) {
    return 'was given an Effect schema. Use its arbitrary as the shape: Arbitrary.schema(it), or Arbitrary.make(it) in Effect 3.';
  }
  return `needs a JSON Schema, or a Zod 4, ArkType, Valibot or other Standard Schema, but got ${sortOf(given)} that is neither.`;
}
