import { relative, sep } from 'node:path';

/** A path as reports and ids have it: from the working folder, with forward slashes. */
export function shown(path: string): string {
  return relative(process.cwd(), path).replaceAll(sep, '/') || '.';
}

export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** An order of names that is the same on every machine. */
export function byCodeUnit(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
