// Zod 4 writes the JSON Schema, and shows us each of its own nodes as it does. From those come the types, flags and
// refinements that JSON Schema cannot hold.
import { Mistake } from '../../mistake.js';
import { usersRequire } from '../../shape/users-package.js';
import {
  all,
  BIGINT,
  type Bound,
  between,
  changing,
  DATE,
  later,
  matching,
  NUMBER,
  oneOf,
  PARTIAL,
  PARTIAL_INPUT,
  type Spec,
  STRING,
  union,
} from '../spec.js';
import { judgeOf, methodsOf, type StandardSchema } from '../standard.js';
import { CUSTOM, guesses, instanceOf, madeFrom, piped, SYMBOL } from './beyond-json.js';
import { defaulted, isSteady, orUndefined } from './defaults.js';
import { formatted, jwt, url } from './formats.js';
import { type JsonSchema, JsonSchemaReader, jsonSchemaOf, type Keywords } from './json-schema.js';
import { caught, coerced, preprocessed, respelled } from './raw.js';
import { defaultFunctionOf, withoutDefaults } from './zod-defaults.js';

interface Zod extends StandardSchema {
  readonly _zod: {
    readonly def: Definition;
    readonly bag: { readonly Class?: { readonly name: string } };
    readonly traits: ReadonlySet<string>;
  };
}

/** The fields of all Zod's nodes and checks in one. Each is read only where `type` or `check` says that it is there. */
interface Definition {
  readonly type: string;
  readonly checks?: readonly Zod[];
  readonly values: readonly unknown[];
  readonly catchall?: Zod;
  readonly mode?: string;
  readonly keyType: Zod;
  readonly valueType: Zod;
  readonly in: Zod;
  readonly out: Zod;
  readonly catchValue: unknown;
  readonly innerType: Zod;
  readonly coerce?: boolean;
  readonly tx?: (value: unknown) => unknown;
  readonly reverseTransform?: (value: unknown, payload: object) => unknown;
  readonly check?: string;
  readonly value: Bound;
  readonly inclusive?: boolean;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly length?: number;
  readonly size?: number;
  readonly format?: string;
  readonly pattern?: RegExp;
  readonly protocol?: RegExp;
  readonly hostname?: RegExp;
  readonly alg?: string;
}

const CORE = 'zod/v4/core';
const SPECS = new WeakMap<Zod, Spec>();

export function readZod(schema: StandardSchema): Spec {
  if (!('_zod' in schema)) {
    throw new Mistake("t.schema() needs Zod 4, but this is a Zod 3 schema. Update Zod, or import it from 'zod/v4'.");
  }
  const reader = new JsonSchemaReader();
  const override = ({ zodSchema, jsonSchema }: { zodSchema: Zod; jsonSchema: Keywords }): void => {
    delete jsonSchema.default;
    reader.amend(jsonSchema, (spec) => all(amended(zodSchema, spec), checkOf(zodSchema), rawOf(zodSchema)));
  };
  // Metadata is left out, as it can overwrite any keyword and has no say in what is valid.
  const options = { unrepresentable: 'any', metadata: new Map(), override };
  return reader.read(withoutDefaults(schema as Zod, () => convert(schema, options)));
}

/** Zod Mini, and Zod before 4.2, keep the converter apart from their schemas. */
function convert(schema: StandardSchema, options: object): JsonSchema {
  if (methodsOf(schema).jsonSchema) return jsonSchemaOf(schema, options);
  return usersRequire(CORE, 'toJSONSchema')(CORE).toJSONSchema(schema, { ...options, io: 'input' });
}

/** A part that Zod's converter does not go into. */
function inner(schema: Zod): Spec {
  const spec = SPECS.get(schema) ?? later(() => readZod(schema));
  SPECS.set(schema, spec);
  return spec;
}

function checkOf(schema: Zod): Spec | undefined {
  const { type, check, checks = [], inclusive } = schema._zod.def;
  const mayReject = check || checks.length > 0 || type === 'pipe' || type === 'nonoptional' || inclusive === false;
  return mayReject ? { type: 'check', judge: judgeOf(schema) } : undefined;
}

/** What a schema accepts beside the values of its type. */
function rawOf(schema: Zod): Spec {
  const { type, coerce, checks = [], catchValue } = schema._zod.def;
  const changes = checks.flatMap((check) => check._zod.def.tx ?? []);
  return all(
    changes.length > 0 && type === 'string' && respelled(judgeOf(schema)),
    // A function of the user's may bring any value within the later checks.
    changes.some((change) => !/\.(?:trim|to\w+Case|normalize)\(/.test(String(change))) && PARTIAL,
    coerce && coerced(judgeOf(schema)),
    type === 'catch' && caught(judgeOf(schema), catchValue),
  );
}

function amended(schema: Zod, spec: Spec): Spec {
  const { def, bag, traits } = schema._zod;
  const checks = (): Spec => all(...[schema, ...(def.checks ?? [])].map((check) => constraintOf(check._zod.def)));
  switch (def.type) {
    case 'string':
      return all(STRING, checks());
    case 'bigint':
      return all(BIGINT, checks());
    case 'date':
      return all(DATE, checks());
    case 'set':
      return all({ type: 'set', item: inner(def.valueType) }, checks());
    case 'map':
      return all({ type: 'map', key: inner(def.keyType), value: inner(def.valueType) }, checks());
    case 'object':
      return def.catchall ? spec : stripping(spec);
    case 'success':
      return inner(def.innerType);
    case 'record':
      return def.mode === 'loose' ? spec : changing('object', spec, (record) => ({ ...record, key: keyOf(def) }));
    case 'literal':
      return oneOf(...def.values);
    case 'undefined':
    case 'void':
      return oneOf(undefined);
    case 'nan':
      return oneOf(Number.NaN);
    case 'symbol':
      return SYMBOL;
    case 'optional':
      return traits.has('$ZodExactOptional') ? spec : orUndefined(spec);
    case 'default':
    case 'prefault': {
      const make = defaultFunctionOf(def);
      // Zod does not validate a default, so one that is left out may be a value that nothing else gives.
      return all(defaulted(spec, make), !isSteady(make) && PARTIAL);
    }
    case 'pipe':
      return pipeOf(def, spec);
    case 'custom':
      return bag.Class ? instanceOf(bag.Class) : CUSTOM;
    case 'file':
    case 'function':
    case 'promise':
      return { type: 'opaque', what: `a ${def.type}` };
    default:
      return spec;
  }
}

/** An object that drops the keys that it does not know, and so has no others in its output. */
function stripping(spec: Spec): Spec {
  const closed = changing('object', spec, (object) => ({ ...object, rest: undefined }));
  return all(
    changing('partial', closed, () => all()),
    PARTIAL_INPUT,
  );
}

/** A key that Zod validates as a number is still written as text. */
function keyOf({ keyType }: Definition): Spec {
  return union(all(inner(keyType), STRING), madeFrom(all(inner(keyType), NUMBER)));
}

function pipeOf({ in: first, out, reverseTransform }: Definition, spec: Spec): Spec {
  if (out._zod.def.type === 'transform') return spec;
  // For `preprocess`, the JSON Schema is that of the second half.
  if (first._zod.def.type === 'transform') return all(guesses(spec, madeFrom(spec)), preprocessed(spec));
  return piped(spec, inner(out), reverseTransform && ((value) => reverseTransform(value, { value, issues: [] })));
}

function constraintOf(def: Definition): Spec | undefined {
  const { check, value: bound, inclusive, format } = def;
  switch (check) {
    case 'greater_than':
    case 'less_than':
      return { type: check === 'less_than' ? 'max' : 'min', bound, isExclusive: !inclusive };
    case 'multiple_of':
      return { type: 'multiple', of: bound as bigint };
    case 'bigint_format':
      return format === 'int64' ? between(-(2n ** 63n), 2n ** 63n - 1n) : between(0n, 2n ** 64n - 1n);
    case 'string_format':
      return formatOf(def);
    default: {
      const exactly = def.length ?? def.size;
      return { type: 'size', min: def.minimum ?? exactly, max: def.maximum ?? exactly };
    }
  }
}

function formatOf({ format = '', pattern, protocol, hostname, alg }: Definition): Spec | undefined {
  if (format === 'url') return url(protocol, hostname);
  if (format === 'jwt') return jwt(alg);
  // Zod's own patterns for base64 leave the padding to code.
  return pattern && !format.startsWith('base64') ? matching(pattern) : formatted(format);
}
