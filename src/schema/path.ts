import { Mistake } from '../mistake.js';
import { isIdentifier } from '../value/literal.js';
import { print } from '../value/print.js';

/** A place in a schema's values, such as `orders[].id`. The whole value is at the empty path. */
export type Path = string;

export function pathTo(path: Path, key: PropertyKey): Path {
  if (typeof key !== 'string' || !isIdentifier(key)) return `${path}[${print(key)}]`;
  return path === '' ? key : `${path}.${key}`;
}

export class CannotGenerate extends Mistake {
  constructor(
    path: Path,
    readonly reason: string,
    advice = 'Leave that part out of the schema, and give it a shape of its own.',
  ) {
    super(`t.schema() cannot generate ${path === '' ? 'this schema' : `\`${path}\``}: ${reason}. ${advice}`);
  }
}

/** A part with no value at all. That is no fault in a part that may be left out, or in one member of a union. */
export class NoValue extends CannotGenerate {
  constructor(path: Path, reason: string) {
    super(path, reason, 'Loosen the schema there.');
  }
}

export function unlessNoValue<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch (thrown) {
    if (thrown instanceof NoValue) return undefined;
    throw thrown;
  }
}
