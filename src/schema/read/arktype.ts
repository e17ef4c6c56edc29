// ArkType writes the JSON Schema, and asks us what to write for each thing that JSON Schema cannot hold.
import { all, BIGINT, changing, DATE, matching, oneOf, type Spec } from '../spec.js';
import { judgeBy, type StandardSchema } from '../standard.js';
import { instanceOf, piped, SYMBOL } from './beyond-json.js';
import { type Amendment, type JsonSchema, JsonSchemaReader, jsonSchemaOf, type Keywords } from './json-schema.js';

/** The fields of all ArkType's questions in one. Each is read only where `code` says that it is there. */
interface Question {
  readonly code: string;
  readonly base?: Keywords;
  readonly domain: string;
  readonly unit: unknown;
  readonly proto: { readonly name: string };
  readonly after?: Date;
  readonly before?: Date;
  readonly pattern: string;
  readonly flags?: string;
  readonly predicate: (value: unknown, context: object) => unknown;
  readonly out: JsonSchema | null;
  readonly elements: readonly JsonSchema[];
  readonly key: symbol | null;
  readonly optional?: boolean;
}

interface ArkType {
  toJsonSchema?(options: object): JsonSchema;
  select?(kind: 'optional'): readonly { key: PropertyKey; value: { allows(value: unknown): boolean } }[];
}

export function readArkType(schema: StandardSchema & ArkType): Spec {
  // Its JSON Schema leaves `undefined` out of the type of an optional key.
  const undefinable = (schema.select?.('optional') ?? []).filter(({ value }) => value.allows(undefined));
  const reader = new JsonSchemaReader(undefinable.map(({ key }) => String(key)));
  const fallback = (question: Question): Keywords => reader.amend({ ...question.base }, answer(question, reader));
  // Its Standard JSON Schema is this same document, less every `undefined` and all that follows a morph.
  return reader.read(schema.toJsonSchema?.({ fallback }) ?? jsonSchemaOf(schema));
}

function answer(question: Question, reader: JsonSchemaReader): Amendment {
  const { code, domain, after, before, out } = question;
  return (spec) => {
    switch (code) {
      case 'domain':
        return domain === 'bigint' ? BIGINT : domain === 'symbol' ? SYMBOL : oneOf(undefined);
      case 'unit':
        return oneOf(question.unit);
      case 'proto':
        return instanceOf(question.proto);
      case 'date':
        return all(DATE, after && { type: 'min', bound: after }, before && { type: 'max', bound: before });
      case 'patternFlags':
      case 'patternIntersection':
        return all(spec, matching(new RegExp(question.pattern, question.flags)));
      case 'predicate':
        return all(spec, { type: 'check', judge: judgeBy(askAlone(question.predicate), 'its narrow() said no') });
      case 'morph':
        return out ? piped(spec, reader.node(out)) : spec;
      case 'arrayPostfix':
        return changing('array', spec, (array) => ({ ...array, suffix: question.elements.map(reader.node) }));
      case 'symbolKey':
        return question.key && !question.optional ? { type: 'opaque', what: 'an object with a symbol key' } : spec;
      default:
        return spec;
    }
  };
}

/** A predicate, run outside ArkType. One that needs more of its context than this is left to the whole validation. */
function askAlone(predicate: Question['predicate']): (value: unknown) => boolean {
  const context = { reject: () => false, mustBe: () => false };
  return (value) => {
    try {
      return Boolean(predicate(value, context));
    } catch {
      return true;
    }
  };
}
