// Applies the transform to compiled units.
import type { Editor } from '../instrument/editor.js';
import type { Unit } from './compile/unit.js';

/** An editor for a unit's code. The parser is loaded only now, as a run without instrumentation has no use for it. */
export async function editorOf({ code, format }: Unit): Promise<Editor> {
  const { Editor } = await import('../instrument/editor.js');
  return new Editor(code, format);
}
