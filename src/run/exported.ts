import { isSuite, type Suite } from '../law/suite.js';
import { isPlain, type Properties } from '../value/inspect.js';

/** Each suite that a module exports, alone or in lists, objects and namespaces at any depth, with the name of that export. */
export function exportedSuites(exports: Properties): Map<Suite, string> {
  const suites = new Map<Suite, string>();
  for (const [name, exported] of Object.entries(exports)) {
    // The default export is where CommonJS has them all.
    const isBag = name === 'default' && isPlain(exported) && !isSuite(exported);
    const values = new Set(isBag ? Object.values(exported) : [exported]);
    for (const value of values) {
      if (isSuite(value)) suites.set(value, name);
      else for (const member of membersOf(value)) values.add(member);
    }
  }
  return suites;
}

/** Getters are left alone, as they are the user's code and may do anything. */
function membersOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  return isPlain(value) ? Object.values(Object.getOwnPropertyDescriptors(value)).map((field) => field.value) : [];
}
