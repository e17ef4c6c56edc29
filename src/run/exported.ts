import { isSuite, type Suite } from '../law/suite.js';
import { isPlain, type Properties } from '../value/inspect.js';

/** Each suite that a module exports, alone or in lists at any depth, with the name of that export. */
export function exportedSuites(exports: Properties): Map<Suite, string> {
  const suites = new Map<Suite, string>();
  for (const [name, exported] of Object.entries(exports)) {
    // The default export is where CommonJS has them all.
    const isBag = name === 'default' && isPlain(exported) && !isSuite(exported);
    const values = new Set(isBag ? Object.values(exported) : [exported]);
    for (const value of values) {
      if (isSuite(value)) suites.set(value, name);
      else if (Array.isArray(value)) for (const item of value) values.add(item);
    }
  }
  return suites;
}
