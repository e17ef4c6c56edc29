// Makes stack traces speak of source lines. Node does this only for the modules that it loads itself.
import { SourceMap } from 'node:module';
import { pathToFileURL } from 'node:url';
import { Origins, type Position, unedited } from '../../instrument/marks.js';
import { install } from '../../instrument/runtime.js';
import type { Unit } from '../compile/unit.js';
import type { InstrumentedUnit } from '../instrument.js';

const PREFIX = 'compiled:';
const maps = new WeakMap<Unit, Maps>();
const linkedCode = new WeakMap<Unit, string>();

interface Maps {
  /** There is none where the code is the file's own text. */
  readonly source?: SourceMap;
  readonly origins: Origins;
}

/** What V8 calls a unit. It is not the file's own name, or `assert` would quote the wrong line from that file. */
export function scriptName(path: string): string {
  return PREFIX + path;
}

/** Takes note that a unit runs with more insertions than it was compiled with. */
export function noteLinkedCode(unit: Unit, code: string): void {
  if (linkedCode.get(unit) !== code) maps.delete(unit);
  linkedCode.set(unit, code);
}

function mapsOf(unit: Unit): Maps {
  const known = maps.get(unit) ?? {
    source: unit.map === '' ? undefined : new SourceMap(JSON.parse(unit.map)),
    origins: new Origins(linkedCode.get(unit) ?? unit.code),
  };
  maps.set(unit, known);
  return known;
}

/** The source's line and column for those of the code that runs. All count from 1. */
export function sourcePlace(unit: Unit, line: number, column: number): [number, number] | undefined {
  return placeInSource(unit, mapsOf(unit).origins.of({ line: line - 1, column: column - 1 }));
}

/** The source's line and column, from 1, for an offset into a unit's code as it was before any edit. */
export function sourcePlaceAt(unit: Unit, offset: number): [number, number] | undefined {
  return placeInSource(unit, mapsOf(unit).origins.lines.positionOf(offset));
}

function placeInSource(unit: Unit, { line, column }: Position): [number, number] | undefined {
  const { source } = mapsOf(unit);
  if (!source) return [line + 1, column + 1];
  let uncut = column;
  for (const cut of unit.cuts) if (cut.line === line && cut.column <= uncut) uncut += cut.length;
  const entry = source.findEntry(line, uncut);
  return 'originalLine' in entry ? [entry.originalLine + 1, entry.originalColumn + 1] : undefined;
}

/** Makes functions give their text as it was before any edit, to reports and to the user's code alike. */
function hideEdits(): void {
  const native = Function.prototype.toString;
  const { toString: replacement } = {
    toString(this: unknown): string {
      return unedited(native.call(this === replacement ? native : this));
    },
  };
  Function.prototype.toString = replacement;
}

/** Gives a unit's probes what they report to. That must happen before any of its code runs. */
export function installProbes(unit: InstrumentedUnit): void {
  if (unit.probes) install({ path: unit.path, table: unit.probes, place: (offset) => sourcePlaceAt(unit, offset) });
}

export function mapStacks(units: ReadonlyMap<string, Unit>): void {
  hideEdits();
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
