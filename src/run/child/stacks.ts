// Makes stack traces speak of source lines. Node does this only for the modules that it loads itself.
import { SourceMap } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Unit } from '../compile/unit.js';

const PREFIX = 'compiled:';
const maps = new WeakMap<Unit, SourceMap>();

/** What V8 calls a unit. It is not the file's own name, or `assert` would quote the wrong line from that file. */
export function scriptName(path: string): string {
  return PREFIX + path;
}

/** The source's line and column for those of compiled code. All count from 1. */
export function sourcePlace(unit: Unit, line: number, column: number): [number, number] | undefined {
  if (unit.map === '') return undefined;
  const map = maps.get(unit) ?? new SourceMap(JSON.parse(unit.map));
  maps.set(unit, map);
  let uncut = column - 1;
  for (const cut of unit.cuts) if (cut.line === line - 1 && cut.column <= uncut) uncut += cut.length;
  const entry = map.findEntry(line - 1, uncut);
  return 'originalLine' in entry ? [entry.originalLine + 1, entry.originalColumn + 1] : undefined;
}

export function mapStacks(units: ReadonlyMap<string, Unit>): void {
  const describe = (site: NodeJS.CallSite): string => {
    const script = site.getFileName();
    const unit = script?.startsWith(PREFIX) && units.get(script.slice(PREFIX.length));
    if (!unit) return String(site);
    const compiled = [site.getLineNumber() ?? 1, site.getColumnNumber() ?? 1] as const;
    const place = [pathToFileURL(unit.path).href, ...(sourcePlace(unit, ...compiled) ?? compiled)];
    return String(site).replace([script, ...compiled].join(':'), () => place.join(':'));
  };
  Error.prepareStackTrace = (error, sites): string =>
    [Error.prototype.toString.call(error), ...sites.map(describe)].join('\n    at ');
}
