// Makes stack traces speak of source lines. Node does this only for the modules that it loads itself.
import { SourceMap } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Unit } from '../compile/unit.js';

/** By the name that frames have for the file. A map is parsed when first needed. */
const maps = new Map<string, string | SourceMap>();

export function registerMap({ path, map }: Unit): void {
  if (map !== '') maps.set(pathToFileURL(path).href, map);
}

/** The source's line and column for those of compiled code. All count from 1. */
export function sourcePlace(url: string, line: number, column: number): [number, number] | undefined {
  let map = maps.get(url);
  if (typeof map === 'string') {
    map = new SourceMap(JSON.parse(map));
    maps.set(url, map);
  }
  const entry = map?.findEntry(line - 1, column - 1);
  return entry && 'originalLine' in entry ? [entry.originalLine + 1, entry.originalColumn + 1] : undefined;
}

export function mapStacks(): void {
  Error.prepareStackTrace = (error, sites): string =>
    [Error.prototype.toString.call(error), ...sites.map(describeSite)].join('\n    at ');
}

function describeSite(site: NodeJS.CallSite): string {
  const [url, line, column] = [site.getFileName() ?? '', site.getLineNumber() ?? 0, site.getColumnNumber() ?? 0];
  const place = sourcePlace(url, line, column);
  return place ? String(site).replace(`${url}:${line}:${column}`, () => [url, ...place].join(':')) : String(site);
}
