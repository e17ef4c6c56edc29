// A Valibot schema has no JSON Schema form without a second package, but it is plain, documented data. Reading that
// needs nothing installed, and keeps the flags, dates and refinements that the conversion would lose.
import {
  ANYTHING,
  all,
  BIGINT,
  BOOLEAN,
  DATE,
  later,
  NOTHING,
  NUMBER,
  oneOf,
  PARTIAL_INPUT,
  type Spec,
  STRING,
  union,
} from '../spec.js';
import { isStandardSchema, judgeOf, type StandardSchema } from '../standard.js';
import { CUSTOM, instanceOf, piped, SYMBOL } from './beyond-json.js';
import { defaulted, isSteady, orUndefined, unsteady } from './defaults.js';
import { jsonSchemaOf } from './json-schema.js';
import { caught, respelled } from './raw.js';
import { type Action, constraintOf, resultOf } from './valibot-actions.js';

/** The fields of all Valibot's schemas in one. Each is read only where `type` says that it is there. */
interface Valibot extends Action {
  readonly pipe?: readonly Valibot[];
  readonly wrapped: Valibot;
  readonly default?: unknown;
  readonly fallback?: unknown;
  readonly literal: unknown;
  readonly options: readonly Valibot[];
  readonly entries: Readonly<Record<string, Valibot>>;
  readonly item: Valibot;
  readonly items: readonly Valibot[];
  readonly rest?: Valibot;
  readonly key: Valibot;
  readonly value: Valibot;
  readonly class: { readonly name: string };
  readonly getter: (input: undefined) => Valibot;
}

const PLAIN = new Map<string, Spec>(
  Object.entries({
    any: ANYTHING,
    unknown: ANYTHING,
    never: NOTHING,
    string: STRING,
    number: NUMBER,
    bigint: BIGINT,
    boolean: BOOLEAN,
    date: DATE,
    symbol: SYMBOL,
    null: oneOf(null),
    undefined: oneOf(undefined),
    void: oneOf(undefined),
    nan: oneOf(Number.NaN),
    custom: CUSTOM,
  }),
);

const MAY_BE_ABSENT = ['optional', 'exact_optional', 'nullish'];

const SPECS = new WeakMap<Valibot, Spec>();

export function readValibot(schema: StandardSchema): Spec {
  return read(('kind' in schema ? schema : unwrap(schema)) as Valibot);
}

/** `toStandardJsonSchema` hides the schema it wraps, but shows each piece to these hooks, outermost last. */
function unwrap(schema: StandardSchema): unknown {
  type Pieces = Required<Pick<Valibot, 'pipe'>>;
  return jsonSchemaOf(schema, {
    errorMode: 'ignore',
    overrideSchema: ({ valibotSchema }: { valibotSchema: Valibot }): Pieces => ({ pipe: [valibotSchema] }),
    overrideAction: ({ valibotAction, jsonSchema }: { valibotAction: Valibot; jsonSchema: Pieces }): Pieces => ({
      pipe: [...jsonSchema.pipe, valibotAction],
    }),
  });
}

function read(schema: Valibot): Spec {
  const spec =
    SPECS.get(schema) ??
    later(() => all(schema.pipe ? all(pipeOf(steps(schema)), checkOf(schema)) : bare(schema), rawOf(schema)));
  SPECS.set(schema, spec);
  return spec;
}

function checkOf(schema: Valibot): Spec | undefined {
  return isStandardSchema(schema) ? { type: 'check', judge: judgeOf(schema) } : undefined;
}

/** What a schema accepts beside the values that its type and actions describe. */
function rawOf(schema: Valibot): Spec | undefined {
  if (!isStandardSchema(schema)) return undefined;
  const types = steps(schema).map(({ type }) => type);
  return all(
    types.some((type) => /^(?:trim|normalize|to_\w+_case)/.test(type)) && respelled(judgeOf(schema)),
    types.some((type) => /^to_m(?:in|ax)_value$/.test(type)) && PARTIAL_INPUT,
    'fallback' in schema && caught(judgeOf(schema), schema.fallback),
  );
}

function steps(schema: Valibot): Valibot[] {
  return schema.pipe?.flatMap(steps) ?? [schema];
}

function pipeOf(pipe: readonly Valibot[]): Spec {
  const demands = pipe.map((step) => (step.kind === 'schema' ? read(step) : constraintOf(step)));
  const turn = pipe.findIndex((step) => resultOf(step));
  if (turn < 0) return all(...demands);
  const [first, result] = [all(...demands.slice(0, turn)), resultOf(pipe[turn])];
  const isLast = turn === pipe.length - 1 && result === ANYTHING;
  return isLast ? first : piped(first, all(result, pipeOf(pipe.slice(turn + 1))));
}

function bare(schema: Valibot): Spec {
  const { type, wrapped } = schema;
  const rest = schema.rest ? read(schema.rest) : type.startsWith('loose') ? ANYTHING : undefined;
  const drops = (type === 'tuple' || type === 'object') && PARTIAL_INPUT;
  if (type.includes('tuple')) {
    const prefix = schema.items.map(read);
    return all({ type: 'array', prefix, item: rest ?? NOTHING }, { type: 'size', min: prefix.length }, drops);
  }
  if (type.includes('object')) {
    const entries = Object.entries(schema.entries);
    const required = entries.filter(([, entry]) => !MAY_BE_ABSENT.includes(entry.type)).map(([name]) => name);
    const fields = new Map(entries.map(([name, entry]) => [name, read(entry)]));
    return all({ type: 'object', fields, required, rest }, drops);
  }
  switch (type) {
    case 'literal':
      return oneOf(schema.literal);
    case 'picklist':
    case 'enum':
      return oneOf(...schema.options);
    case 'optional':
    case 'undefinedable':
      return optional(schema, read(wrapped));
    case 'nullish':
      return optional(schema, nullable(schema));
    case 'nullable':
      return nullable(schema);
    case 'exact_optional':
      return all(read(wrapped), typeof schema.default === 'function' && unsteady(undefined));
    case 'non_optional':
    case 'non_nullable':
    case 'non_nullish':
      return all(read(wrapped), checkOf(schema));
    case 'union':
    case 'variant':
      return union(...schema.options.map(read));
    case 'intersect':
      return all(...schema.options.map(read));
    case 'array':
      return { type: 'array', item: read(schema.item) };
    case 'record':
      return { type: 'object', key: read(schema.key), rest: read(schema.value) };
    case 'set':
      return { type: 'set', item: read(schema.value) };
    case 'map':
      return { type: 'map', key: read(schema.key), value: read(schema.value) };
    case 'instance':
      return instanceOf(schema.class);
    case 'lazy':
      return read(schema.getter(undefined));
    default:
      return PLAIN.get(type) ?? { type: 'opaque', what: `a ${type}` };
  }
}

function optional(schema: Valibot, spec: Spec): Spec {
  return schema.default === undefined ? orUndefined(spec) : defaulted(spec, schema.default);
}

function nullable(schema: Valibot): Spec {
  return all(union(oneOf(null), read(schema.wrapped)), !isSteady(schema.default) && unsteady(null));
}
