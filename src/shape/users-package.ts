import { createRequire } from 'node:module';
import { join } from 'node:path';
import { framesOf } from '../location.js';
import { Mistake } from '../mistake.js';

/** Where each module was found last, for a shape that is made inside `flatMap`, when no code of the user's is running. */
const FOUND_FROM = new Map<string, string>();

/**
 * A `require` that finds a module which the user has and we do not depend on, as the code that is calling us would.
 * A copy that does not export `member` is of another version, and is passed over.
 */
export function usersRequire(name: string, member: string): NodeJS.Require {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 100;
  const callers = framesOf(new Error()).map(({ file }) => file);
  Error.stackTraceLimit = stackTraceLimit;
  const places = [...callers, FOUND_FROM.get(name), join(process.cwd(), 'package.json'), import.meta.url];
  const from = places.find((place) => place !== undefined && offers(createRequire(place), name, member));
  if (from === undefined) {
    throw new Mistake(
      `This shape needs ${member} from "${name}", which was not found. Install it beside the law file.`,
    );
  }
  FOUND_FROM.set(name, from);
  return createRequire(from);
}

function offers(require: NodeJS.Require, name: string, member: string): boolean {
  try {
    return member in require(name);
  } catch {
    return false;
  }
}
