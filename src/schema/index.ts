import type { Shape } from '../shape/shape.js';
import { t as core } from '../shape/t.js';
import { matchingShape } from './matching.js';
import { schemaShape } from './schema.js';
import type { InputOf, OutputOf, StandardSchema } from './standard.js';

/** The first member takes an object literal, and the second a value whose type is an interface. */
type Document = (Readonly<Record<string, unknown>> | object) & { readonly '~standard'?: never };

interface Sides {
  readonly io?: 'input' | 'output';
}

interface SchemaShapes {
  /**
   * The values that a Zod 4, ArkType, Valibot or other Standard Schema gives when it parses valid input.
   * @example law('totals are not negative', { order: t.schema(Order) }, ({ order }) => total(order) >= 0)
   */
  schema<S extends StandardSchema>(schema: S, options?: { readonly io?: 'output' }): Shape<OutputOf<S>>;
  /**
   * The input that a schema accepts, before its defaults and transforms.
   * @example t.schema(Order, { io: 'input' })
   */
  schema<S extends StandardSchema>(schema: S, options: { readonly io: 'input' }): Shape<InputOf<S>>;
  /**
   * The values that a TypeBox schema allows.
   * @example t.schema(Type.Object({ id: Type.Integer() }))
   */
  schema<T>(schema: { readonly static: T }, options?: Sides): Shape<T>;
  /**
   * The values that a JSON Schema allows. Their type is yours to state.
   * @example t.schema<number>({ type: 'integer', minimum: 1 })
   */
  schema<T = unknown>(schema: Document, options?: Sides): Shape<T>;
  /**
   * Strings that a regular expression matches. They shrink to the shortest and simplest that it does.
   * @example t.matching(/^[A-Z]{2}-\d+$/, { maxLength: 8 })
   */
  matching(regex: RegExp, options?: { readonly minLength?: number; readonly maxLength?: number }): Shape<string>;
}

/** The shapes. */
export const t: typeof core & SchemaShapes = { ...core, schema: schemaShape, matching: matchingShape };
