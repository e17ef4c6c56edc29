import { realpathSync } from 'node:fs';
import { deserialize } from 'node:v8';
import { Mistake } from '../mistake.js';
import { problemIn } from './catalog.js';
import { withPool } from './plan.js';

/**
 * The exports of a TypeScript or JavaScript file, which must be plain data. It is loaded as a law file is, in a process
 * of its own, so it can neither hang the command nor print into a report. Throws a mistake if it does not load.
 */
export async function importModule(file: string): Promise<Record<string, unknown>> {
  const path = realpathSync(file);
  let exports: Record<string, unknown> = {};
  await withPool({ jobs: 1 }, undefined, (pool) =>
    pool.each([{ path }], async (_, lane) => {
      const ending = await lane.run(path, { type: 'exports' });
      if (ending.type !== 'done') {
        const { line, message } = problemIn(path, ending);
        throw new Mistake(line ? `line ${line}: ${message}` : message);
      }
      exports = deserialize(Buffer.from(ending.result, 'base64'));
    }),
  );
  return exports;
}
