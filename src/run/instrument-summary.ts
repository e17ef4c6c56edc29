// What instrumentation has to say about a whole run.
import type { Reached } from '../instrument/runtime.js';
import type { Instrumentation, Unreached } from '../outcome.js';
import { sourcePlaceAt } from './child/stacks.js';
import type { InstrumentedUnit } from './instrument.js';
import { byCodeUnit, shown } from './paths.js';

/**
 * `reached` has an entry for each law that was checked. A branch counts as unreached only if the one around it was
 * reached, so functions that no case called are left out.
 */
export function summarize(units: readonly InstrumentedUnit[], reached: readonly Reached[]): Instrumentation {
  const sorted = units.toSorted((a, b) => byCodeUnit(a.path, b.path));
  return {
    plain: sorted.flatMap(({ path, whyPlain }) => (whyPlain ? [{ file: shown(path), message: whyPlain }] : [])),
    unreached: sorted.flatMap((unit) => unreachedIn(unit, new Set(reached.flatMap((one) => one[unit.path] ?? [])))),
  };
}

function unreachedIn(unit: InstrumentedUnit, taken: ReadonlySet<number>): Unreached[] {
  const missed = (unit.probes?.probes ?? []).flatMap((probe, index): Unreached[] => {
    if (probe.type === 'comparison' || probe.type === 'function' || taken.has(index)) return [];
    const place = taken.has(probe.within ?? -1) && sourcePlaceAt(unit, probe.at);
    return place ? [{ file: shown(unit.path), line: place[0], column: place[1], branch: probe.type }] : [];
  });
  return missed.sort((a, b) => a.line - b.line || a.column - b.column);
}
