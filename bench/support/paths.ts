import { fileURLToPath } from 'node:url';

/** A path from the root of the repository. This file and the bundle in bench/dist lie equally deep in it. */
export function inRepository(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}
