import { Mistake } from '../../mistake.js';
import type { Spec } from '../spec.js';
import type { StandardSchema } from '../standard.js';
import { readArkType } from './arktype.js';
import { JsonSchemaReader, jsonSchemaOf } from './json-schema.js';
import { readValibot } from './valibot.js';
import { readZod } from './zod.js';

/** The libraries that can tell more than their JSON Schema does, by the vendor name they give. */
const READERS = new Map<string, (schema: StandardSchema) => Spec>([
  ['zod', readZod],
  ['arktype', readArkType],
  ['valibot', readValibot],
]);

export function readSchema(schema: StandardSchema): Spec {
  const read = READERS.get(schema['~standard'].vendor);
  try {
    return read ? read(schema) : new JsonSchemaReader().read(jsonSchemaOf(schema));
  } catch (thrown) {
    if (thrown instanceof Mistake || !(thrown instanceof Error)) throw thrown;
    throw new Mistake(
      `t.schema() could not read this ${schema['~standard'].vendor} schema: ${thrown.message}\n` +
        'Leave out the part that has no JSON Schema form, and give it a shape of its own.',
    );
  }
}
