// What we use of Standard Schema and Standard JSON Schema (standardschema.dev).
import { isObject, isThenable } from '../value/inspect.js';
import { CannotGenerate, type Path, pathTo } from './path.js';

/** A schema of any library that follows Standard Schema. */
export interface StandardSchema {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly types?: { readonly input: unknown; readonly output: unknown } | undefined;
  };
}

export type InputOf<S extends StandardSchema> = NonNullable<S['~standard']['types']>['input'];
export type OutputOf<S extends StandardSchema> = NonNullable<S['~standard']['types']>['output'];

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

interface Result {
  readonly value?: unknown;
  readonly issues?: readonly Issue[];
}

interface Methods {
  validate(value: unknown): Result | PromiseLike<Result>;
  readonly jsonSchema?: { input(options: { target: string; libraryOptions?: object }): unknown };
}

export interface Rejection {
  readonly message: string;
  readonly path: Path;
}

export type Verdict = { readonly output: unknown; readonly rejection?: undefined } | { readonly rejection: Rejection };

/** Says what a schema, or a part of one at `path`, makes of an input. */
export type Judge = (input: unknown, path: Path) => Verdict;

export function methodsOf(schema: StandardSchema): Methods {
  return schema['~standard'] as unknown as Methods;
}

export function isStandardSchema(value: unknown): value is StandardSchema {
  return typeof Object(value)['~standard']?.validate === 'function';
}

/** The schema's own validation. Input on which a refinement or transform throws has not passed it. */
export function judgeOf(schema: StandardSchema): Judge {
  const methods = methodsOf(schema);
  return (input, path) => {
    let result: Result | PromiseLike<Result>;
    try {
      result = methods.validate(input);
    } catch (thrown) {
      return threw(thrown, path);
    }
    if (isThenable(result)) {
      result.then(undefined, () => {});
      return judgeLate(schema, input, path);
    }
    const { value, issues } = result as Result;
    if (!issues) return { output: value };
    const [{ message, path: keys = [] } = { message: 'invalid' }] = issues;
    const within = Array.from(keys, (key) => (isObject(key) ? key.key : key) as PropertyKey);
    return { rejection: { message, path: within.reduce(pathTo, path) } };
  };
}

/** Zod also answers with a promise when the user's code has thrown. Its `safeParse` tells the two apart. */
function judgeLate(schema: StandardSchema, input: unknown, path: Path): Verdict {
  try {
    if (schema['~standard'].vendor === 'zod') Object(schema).safeParse(input);
  } catch (thrown) {
    if (!/Promise during synchronous/.test(String(thrown))) return threw(thrown, path);
  }
  throw new CannotGenerate(
    path,
    'it is validated asynchronously',
    'Give t.schema() the schema without its async checks, and await those in the law.',
  );
}

function threw(thrown: unknown, path: Path): Verdict {
  return { rejection: { message: `it threw ${thrown instanceof Error ? thrown : 'a value'}`, path } };
}

/** A judge that changes nothing. */
export function judgeBy(accepts: (input: unknown) => boolean, message: string): Judge {
  return (input, path) => (accepts(input) ? { output: input } : { rejection: { message, path } });
}
