import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { lawFile } from '../run/support.js';

/** A law file that checks one expression. */
export const checks = (name: string, head: string, expression: string) =>
  lawFile(`${head}\nexport const it = law(${JSON.stringify(name)}, { b: t.boolean() }, async () => ${expression});`);

/** Files for a folder of their own. An object is written as JSON. */
export const within = (folder: string, files: object) =>
  Object.fromEntries(
    Object.entries(files).map(([path, content]) => [
      `${folder}/${path}`,
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
    ]),
  );

/** Installs a folder of the project, as a workspace does. */
export function link(cwd: string, folder: string, place: string) {
  mkdirSync(dirname(join(cwd, place)), { recursive: true });
  symlinkSync(join(cwd, folder), join(cwd, place), 'junction');
}
