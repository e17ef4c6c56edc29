// JSON Schema (2020-12, and the tuples of draft 7) in, a spec out. A keyword that is not read here, such as `if` or
// `contains`, is left to the schema's own validation.
import { Mistake } from '../../mistake.js';
import { isObject } from '../../value/inspect.js';
import {
  ANYTHING,
  all,
  BOOLEAN,
  later,
  matching,
  NOTHING,
  NUMBER,
  oneOf,
  PARTIAL,
  type Spec,
  STRING,
  union,
  WHOLE,
} from '../spec.js';
import { methodsOf, type StandardSchema } from '../standard.js';
import { unsteady } from './defaults.js';
import { formatted } from './formats.js';
import { BEYOND_JSON, numeric } from './typebox.js';

export type JsonSchema = boolean | Keywords;

export interface Keywords {
  $id?: string;
  $anchor?: string;
  $ref?: string;
  /** OpenAPI's. */
  nullable?: boolean;
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  default?: unknown;
  allOf?: JsonSchema[];
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  not?: JsonSchema;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  format?: string;
  contentEncoding?: string;
  contentMediaType?: string;
  prefixItems?: JsonSchema[];
  items?: JsonSchema | JsonSchema[];
  additionalItems?: JsonSchema;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
  properties?: Record<string, JsonSchema>;
  patternProperties?: Record<string, JsonSchema>;
  additionalProperties?: JsonSchema;
  unevaluatedProperties?: JsonSchema;
  propertyNames?: JsonSchema;
  required?: string[];
  minProperties?: number;
  maxProperties?: number;
  /** Ours: the amendments to this node, by number, as libraries copy nodes through JSON. */
  'x-adtlaws'?: number[];
}

/** Puts right what JSON Schema had no words for. */
export type Amendment = (spec: Spec) => Spec;

/** The keywords that give away the type of a node that does not name it. */
const TELLING: Record<string, RegExp> = {
  string: /Length$|^pattern$/,
  number: /m(in|ax)imum$|^multipleOf$/i,
  array: /items$/i,
  object: /properties$|^propertyNames$|^required$/i,
};

export function jsonSchemaOf(schema: StandardSchema, libraryOptions?: object): JsonSchema {
  const { jsonSchema } = methodsOf(schema);
  if (!jsonSchema) {
    throw new Mistake(
      `t.schema(): this ${schema['~standard'].vendor} schema has no JSON Schema form ("~standard".jsonSchema). ` +
        "Update the library, or wrap the schema in the library's Standard JSON Schema adapter.",
    );
  }
  try {
    return jsonSchema.input({ target: 'draft-2020-12', libraryOptions }) as JsonSchema;
  } catch {
    return jsonSchema.input({ target: 'draft-07', libraryOptions }) as JsonSchema;
  }
}

/** JSON Schema drops a pattern's flags, but some escapes show that it had `u`. */
export function regexOf(source: string): RegExp {
  return new RegExp(source, /\\[pPu]\{/.test(source) ? 'u' : '');
}

/** Reads one document. */
export class JsonSchemaReader {
  private readonly amendments: Amendment[] = [];
  private readonly references = new Map<string, Spec>();
  private document: JsonSchema = true;

  /** `undefinable` names the optional keys, of any object in it, that may hold `undefined`. */
  constructor(private readonly undefinable: readonly string[] = []) {}

  /** Marks a node, while the library writes it, to be amended once it is read. */
  amend(node: Keywords, amendment: Amendment): Keywords {
    node['x-adtlaws'] = [...(node['x-adtlaws'] ?? []), this.amendments.push(amendment) - 1];
    return node;
  }

  read(document: JsonSchema): Spec {
    this.document = document;
    return this.node(document);
  }

  readonly node = (node: JsonSchema = true): Spec => this.keywords(node, false);

  /** `isTyped` tells whether a node around this one has named the type. */
  private keywords(node: JsonSchema, isTyped: boolean): Spec {
    if (typeof node === 'boolean') return node ? ANYTHING : NOTHING;
    const told = Object.keys(TELLING).filter((type) => Object.keys(node).some((key) => TELLING[type].test(key)));
    const types = [node.type ?? told, node.type && node.nullable ? 'null' : []]
      .flat()
      .map((type) => this.typed(type, node));
    const spec = all(
      types.length > 1 ? union(...types) : types[0],
      // Without `type`, a keyword says nothing of the values of other types.
      !isTyped && node.type === undefined && told.length > 0 && PARTIAL,
      'const' in node && oneOf(node.const),
      node.enum && oneOf(...node.enum),
      node.$ref !== undefined && this.reference(node.$ref),
      ...(node.allOf ?? []).map((member) => this.keywords(member, isTyped || node.type !== undefined)),
      ...[node.anyOf, node.oneOf].map((members) => members && union(...members.map(this.node))),
      (node.not === true || (isObject(node.not) && Object.keys(node.not).length === 0)) && NOTHING,
    );
    const amended = (node['x-adtlaws'] ?? []).reduce((earlier, index) => this.amendments[index](earlier), spec);
    return all(amended, 'default' in node && unsteady(undefined));
  }

  private reference(pointer: string): Spec {
    const spec = this.references.get(pointer) ?? later(() => this.follow(pointer));
    this.references.set(pointer, spec);
    return spec;
  }

  private follow(pointer: string): Spec {
    const [start, ...keys] = pointer.split('/').map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
    const found = keys.reduce<unknown>(
      (node, key) => (isObject(node) ? (node[key] ?? node[decodeURIComponent(key)]) : undefined),
      start === '#' ? this.document : this.named(start.replace(/#$/, '')),
    );
    if (found === undefined) return { type: 'opaque', what: `a reference to ${pointer}, which is not in the schema` };
    return this.node(found as JsonSchema);
  }

  /** The part that has this `$id`, or this `$anchor` after a `#`. */
  private named(name: string): unknown {
    const nodes = new Set<unknown>([this.document]);
    for (const node of nodes) {
      if (!isObject(node)) continue;
      if (node.$id === name || `#${node.$anchor}` === name) return node;
      for (const part of Object.values(node)) nodes.add(part);
    }
    return undefined;
  }

  private typed(type: string, node: Keywords): Spec {
    if (type === 'null') return oneOf(null);
    if (type === 'boolean') return BOOLEAN;
    if (type === 'number' || type === 'integer') return all(NUMBER, type === 'integer' && WHOLE, numeric(node));
    if (type === 'string') return all(STRING, textual(node));
    if (type === 'array') return this.array(node);
    if (type === 'object') return this.object(node);
    return BEYOND_JSON.get(type)?.(node) ?? { type: 'opaque', what: `of the unknown type "${type}"` };
  }

  private array({ prefixItems, items, additionalItems, minItems, maxItems, uniqueItems }: Keywords): Spec {
    const [prefix, item] = Array.isArray(items) ? [items, additionalItems] : [prefixItems, items];
    return all(
      // A tuple that is silent on further items means to have none.
      { type: 'array', prefix: prefix?.map(this.node), item: this.node(item ?? !prefix) },
      { type: 'size', min: minItems, max: maxItems },
      uniqueItems && { type: 'unique' },
      prefix && item === undefined && (maxItems ?? Infinity) > prefix.length && PARTIAL,
    );
  }

  private object(node: Keywords): Spec {
    const { properties = {}, patternProperties = {}, propertyNames, required } = node;
    // Keys that a schema merely tolerates are not generated, unless it names no key at all.
    const namesKeys = Object.keys({ ...properties, ...patternProperties }).length > 0 || required !== undefined;
    const rest = node.additionalProperties ?? (propertyNames === undefined && namesKeys ? undefined : true);
    return all(
      {
        type: 'object',
        fields: new Map(Object.entries(properties).map(([name, field]) => [name, this.node(field)])),
        required,
        undefinable: this.undefinable,
        rest: rest === undefined ? undefined : this.node(rest),
        key: this.node(propertyNames),
        groups: Object.entries(patternProperties).map(([key, value]) => [matching(regexOf(key)), this.node(value)]),
      },
      { type: 'size', min: node.minProperties, max: node.maxProperties },
      rest === undefined && node.unevaluatedProperties !== false && PARTIAL,
    );
  }
}

function textual({ minLength, maxLength, pattern, format, contentEncoding, contentMediaType }: Keywords): Spec {
  // A pattern that spans the string is the library's own account of the format, and more exact than ours.
  const isSpelledOut = pattern !== undefined && /^\^.*\$$/.test(pattern) && format !== 'uri';
  return all(
    { type: 'size', min: minLength, max: maxLength },
    pattern !== undefined && matching(regexOf(pattern)),
    !isSpelledOut && formatted(format ?? contentEncoding ?? contentMediaType),
  );
}
