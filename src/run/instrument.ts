// Puts probes into compiled units.
import type { Editor } from '../instrument/editor.js';
import type { ProbeTable } from '../instrument/table.js';
import { hashText } from '../value/hash.js';
import type { Unit } from './compile/unit.js';

export interface InstrumentedUnit extends Unit {
  readonly probes?: ProbeTable;
  /** Why it has no probes, if it was meant to. */
  readonly whyPlain?: string;
}

/** An editor for a unit's code. The parser is loaded only now, as a run without instrumentation has no use for it. */
export async function editorOf({ code, format }: Unit): Promise<Editor> {
  const { Editor } = await import('../instrument/editor.js');
  return new Editor(code, format);
}

/** The unit with probes, or as it is if it cannot have any. `edited` may already hold other edits of its code. */
export async function instrumented(unit: Unit, edited?: Editor): Promise<InstrumentedUnit> {
  if (unit.error) return unit;
  const { addProbes } = await import('../instrument/probes.js');
  try {
    const editor = edited ?? (await editorOf(unit));
    const id = [unit.path, unit.code].map((text) => (hashText(text) >>> 0).toString(36)).join('_');
    const probes = addProbes(editor, id);
    return { ...unit, code: String(editor), probes };
  } catch (thrown) {
    return { ...unit, whyPlain: thrown instanceof Error ? thrown.message : String(thrown) };
  }
}
