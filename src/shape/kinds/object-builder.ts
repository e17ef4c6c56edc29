import type { Properties } from '../../value/inspect.js';
import type { Build } from '../build.js';
import type { Kind } from '../kind.js';
import type { Recipe } from '../recipe.js';

export type ObjectBuilder = (recipe: readonly Recipe[], build: Build) => Properties;

/** `flatMap` makes the same shape over and over, and should not pay for compiling it each time. */
const compiled = new Map<string, (...parts: Kind[]) => ObjectBuilder>();
const MOST_COMPILED = 2000;

/**
 * Compiles a function that builds an object as a literal. Setting properties by name in a loop is several times slower,
 * since the engine cannot know the object's layout. Every name enters the source as a JSON string, and nothing else does.
 */
export function compileObjectBuilder(
  constant: Readonly<Record<string, string>>,
  keys: readonly string[],
  parts: readonly Kind[],
  optional: ReadonlySet<string>,
): ObjectBuilder {
  // Only as a computed key does `__proto__` make an ordinary property.
  const name = (key: string): string => (key === '__proto__' ? '["__proto__"]' : JSON.stringify(key));
  const fields = keys.map((key, index) => {
    const value = `part${index}.build(recipe[${index}], build)`;
    return optional.has(key)
      ? `...((value = ${value}) !== undefined && { ${name(key)}: value })`
      : `${name(key)}: ${value}`;
  });
  const constants = Object.entries(constant).map(([key, text]) => `${name(key)}: ${JSON.stringify(text)}`);
  const source = `return (recipe, build) => { let value; return { ${[...constants, ...fields].join(', ')} }; };`;
  if (compiled.size >= MOST_COMPILED) compiled.clear();
  const factory = compiled.get(source) ?? (new Function(...keys.map((_, index) => `part${index}`), source) as never);
  compiled.set(source, factory);
  return factory(...parts.map((part) => part.resolve()));
}
