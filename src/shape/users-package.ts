import { createRequire } from 'node:module';
import { join } from 'node:path';
import { framesOf } from '../location.js';
import { Mistake } from '../mistake.js';

/** Loads a package that the user has and we do not depend on, as the code that is calling us would find it. */
export function loadUsersPackage<T>(name: string): T {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 100;
  const callers = framesOf(new Error()).map(({ file }) => file);
  Error.stackTraceLimit = stackTraceLimit;
  for (const from of [...callers, join(process.cwd(), 'package.json'), import.meta.url]) {
    const require = createRequire(from);
    if (canFind(require, name)) return require(name);
  }
  throw new Mistake(
    `The package "${name}" is needed for this shape, but was not found. Install it beside the law file.`,
  );
}

function canFind(require: NodeJS.Require, name: string): boolean {
  try {
    return Boolean(require.resolve(name));
  } catch {
    return false;
  }
}
