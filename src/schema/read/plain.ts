// A JSON Schema document by itself, such as TypeBox gives. It has no validation of its own, so Ajv does that.
import { createRequire } from 'node:module';
import type { Ajv, ErrorObject, Options } from 'ajv';
import { Mistake } from '../../mistake.js';
import { isObject, isPlain } from '../../value/inspect.js';
import { pathTo } from '../path.js';
import type { Judge } from '../standard.js';
import { type Keywords, regexOf } from './json-schema.js';
import { BEYOND_JSON } from './typebox.js';

/** A document has one of these, unless it allows anything. An object of schemas, given by mistake, has none. */
const KEYWORD = /^(?:\$schema|\$ref|type|const|enum|(?:all|any|one)Of|not|properties|items|prefixItems|pattern)$/;
/** Keywords whose values are data, and those whose values are schemas under names of the user's. */
const DATA = ['const', 'enum', 'default', 'examples'];
const NAMED = ['properties', 'patternProperties', '$defs', 'definitions', 'dependentSchemas'];

const OPTIONS: Options = {
  strict: false,
  logger: false,
  // Formats are met by construction, and may be any name.
  validateFormats: false,
  ownProperties: true,
  code: { regExp: Object.assign((source: string) => regexOf(source), { code: 'regexOf' }) },
};

export function isJsonSchema(given: unknown): given is Keywords {
  if (!isPlain(given) || Object.values(given).some((value) => '~standard' in Object(value))) return false;
  const keys = Object.keys(given);
  const isTypeBox = Symbol.for('TypeBox.Kind') in given || '~kind' in given;
  return keys.length === 0 || isTypeBox || keys.some((key) => KEYWORD.test(key));
}

export function judgeOfDocument(document: Keywords): Judge {
  const validate = compile(document);
  return (input, path) => {
    if (validate(input)) return { output: input };
    const [{ message = 'invalid', instancePath }] = validate.errors as ErrorObject[];
    const keys = instancePath.split('/').slice(1);
    const within = keys.map((key) => (/^\d+$/.test(key) ? Number(key) : key));
    return { rejection: { message, path: within.reduce<string>(pathTo, path) } };
  };
}

function compile(document: Keywords): ReturnType<Ajv['compile']> {
  const tuples: unknown[] = [];
  const schema = forAjv(document, tuples, new Set());
  // Draft 2020-12 reads all that the earlier ones say, but for their way to write a tuple.
  const build = tuples.length > 0 ? 'ajv/dist/2019.js' : 'ajv/dist/2020.js';
  const { default: Validator }: { default: typeof Ajv } = createRequire(import.meta.url)(build);
  try {
    return new Validator(OPTIONS).compile(schema as object);
  } catch (thrown) {
    throw new Mistake(`t.schema(): this is not a JSON Schema that can be used: ${(thrown as Error).message}.`);
  }
}

/** A copy without what Ajv refuses: types beyond JSON, the name of the draft, and a part that stands twice with one id. */
function forAjv(node: unknown, tuples: unknown[], ids: Set<unknown>): unknown {
  const copy = (part: unknown): unknown => forAjv(part, tuples, ids);
  if (Array.isArray(node)) return node.map(copy);
  if (!isPlain(node)) return node;
  if (BEYOND_JSON.has(node.type) || typeof node.const === 'bigint') return {};
  const { $schema: _, ...keywords } = node;
  if (typeof keywords.$id === 'string' && ids.has(keywords.$id)) return { $ref: keywords.$id };
  ids.add(keywords.$id);
  if (Array.isArray(keywords.items)) tuples.push(node);
  const copyEach = (parts: object): object =>
    Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, copy(part)]));
  const entries = Object.entries(keywords).map(([key, value]) => {
    if (DATA.includes(key)) return [key, value];
    return [key, NAMED.includes(key) && isObject(value) ? copyEach(value) : copy(value)];
  });
  return Object.fromEntries(entries);
}
