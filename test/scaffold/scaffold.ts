import { expect } from 'vitest';
import { type NewOptions, scaffold as scaffoldHere } from '../../src/scaffold/new.js';

/** Does what `new` does, in this process, so that the compiler starts only once. Gives what it would say. */
export function scaffold(cwd: string, module: string, types: string[] = [], options: NewOptions = {}) {
  const before = process.cwd();
  process.chdir(cwd);
  try {
    const said = `${scaffoldHere(module, types, options).summary.join('\n')}\n`;
    expect(said).not.toContain('did not compile');
    return said;
  } finally {
    process.chdir(before);
  }
}
