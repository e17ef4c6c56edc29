import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

/** A path as reports and ids have it: from the working folder, with forward slashes. */
export function shown(path: string): string {
  return withSlashes(relative(process.cwd(), path)) || '.';
}

/** On Windows a backslash parts folders, where a glob would take it for an escape. */
export function withSlashes(path: string): string {
  return path.replaceAll(sep, '/');
}

export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** The nearest folder, from this one up, that has something of this name in it. */
export function folderWith(name: string, folder: string): string | undefined {
  if (existsSync(join(folder, name))) return folder;
  return dirname(folder) === folder ? undefined : folderWith(name, dirname(folder));
}

/** An order of names that is the same on every machine. */
export function byCodeUnit(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
