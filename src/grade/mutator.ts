// Gives each compiled unit its mutants, and keeps the list of them.
import { readFileSync } from 'node:fs';
import type { Editor } from '../instrument/editor.js';
import { ALL_NAMES, importedNames } from '../instrument/mutants/constants.js';
import { findMutations } from '../instrument/mutants/find.js';
import { rewrite } from '../instrument/mutants/mutation.js';
import { addSensors, type Signals } from '../instrument/mutants/sensors.js';
import { SourceText } from '../instrument/mutants/source-text.js';
import { canKeepState } from '../instrument/mutants/state.js';
import { countSteps } from '../instrument/mutants/steps.js';
import { addSwitches } from '../instrument/mutants/switches.js';
import { traceCalls } from '../instrument/mutants/tracing.js';
import type { Problem } from '../outcome.js';
import { sourcePlaceAt } from '../run/child/stacks.js';
import type { Unit } from '../run/compile/unit.js';
import { editorOf, instrumented } from '../run/instrument.js';
import { shown } from '../run/paths.js';
import { diffOf } from './diff.js';
import { excusesIn } from './excuses.js';
import type { MutableUnit } from './jobs.js';
import type { Mutant, Place } from './outcome.js';
import type { Targets } from './targets.js';

/** A mutant, with what it takes to run it. */
export interface Planted {
  readonly mutant: Mutant;
  /** What turns it on. */
  readonly number: number;
  readonly signals: Signals;
  readonly canKeepState: boolean;
  readonly excuse?: string;
}

export interface MutatedFile {
  readonly source: string;
  /** In the order of the source. */
  readonly planted: readonly Planted[];
  readonly errors: readonly Problem[];
}

export class Mutator {
  /** By path. */
  readonly files = new Map<string, MutatedFile>();
  /** Mutants, signals and functions are numbered from one count, in the order in which files happen to be compiled. */
  private count = 0;
  /** The names that any file imports from any other. */
  private readonly imported = new Set<string>();

  constructor(
    private readonly targets: Targets,
    private readonly isGuided: boolean,
  ) {}

  /** Every unit counts its steps, since a mutant can make any loop endless, even one in a law. */
  async rewrite(unit: Unit): Promise<MutableUnit> {
    const isTarget = this.targets.includes(unit);
    const parsed = unit.error ?? (await editorOf(unit).catch((thrown: Error) => ({ message: thrown.message })));
    if ('message' in parsed) {
      const problem = { ...parsed, file: shown(unit.path), message: `It cannot be mutated. ${parsed.message}` };
      if (isTarget) this.files.set(unit.path, { source: '', planted: [], errors: [problem] });
      return unit;
    }
    const isSource = (specifier: unknown): boolean =>
      unit.links.some((link) => link.specifier === specifier && link.target.kind === 'source');
    for (const name of importedNames(parsed.program, isSource)) this.imported.add(name);
    const [sensed, switched] = [parsed, parsed.fresh()];
    countSteps(sensed);
    countSteps(switched);
    const traced = isTarget ? String(this.plant(unit, sensed, switched)) : undefined;
    const probed = this.isGuided ? await instrumented(unit, sensed) : undefined;
    return { ...(probed?.probes ? probed : { ...unit, code: String(sensed) }), switched: String(switched), traced };
  }

  /**
   * A mutant in a constant that no other file takes is reached where the constant is read, and not where it is made. That is
   * known only once every file has been compiled.
   */
  narrowed(planted: Planted): Planted {
    const { constant } = planted.signals;
    if (!constant || constant.exportedAs.some((name) => this.imported.has(name) || this.imported.has(ALL_NAMES)))
      return planted;
    return { ...planted, signals: { reached: constant.read, infected: constant.read, constant } };
  }

  /** Adds sensors and switches, and gives the editor of the traced code. */
  private plant(unit: Unit, sensed: Editor, switched: Editor): Editor {
    const next = (): number => this.count++;
    const file = shown(unit.path);
    const source = sourceOf(unit, sensed);
    const found = findMutations(sensed, source);
    const signals = addSensors(sensed, found, next);
    const numbered = new Map(found.map((mutation) => [next(), mutation]));
    const traced = sensed.fresh();
    const callees = traceCalls(traced, next);
    countSteps(traced);
    for (const editor of [switched, traced]) addSwitches(editor, numbered);

    const { reasons, errors } = excusesIn(source);
    const keepsState = canKeepState(sensed.program);
    const placeAt = (offset: number): Place => {
      const { line, column } = source.lines.positionOf(offset);
      return { line: line + 1, column: column + 1 };
    };
    const unordered = [...numbered].map(([number, { mutator, node, changes, functions }], index) => {
      const range = source.rangeOf(node);
      const replacement = rewrite(source, node, changes);
      const diff = diffOf(source, range, replacement);
      const owner = callees.get(functions.at(-1))?.number;
      const mutant = { file, mutator, start: placeAt(range.start), end: placeAt(range.end), replacement, diff, owner };
      return { mutant, number, signals: signals[index], canKeepState: keepsState, excuse: reasons.get(diff.line) };
    });
    const planted = unordered
      .sort(({ mutant: a }, { mutant: b }) => a.diff.line - b.diff.line || a.start.column - b.start.column)
      .map((one, index) => ({ ...one, mutant: { ...one.mutant, id: `${file}#${index + 1}` } }));
    this.files.set(unit.path, { source: source.text, planted, errors: errors.map((error) => ({ ...error, file })) });
    return traced;
  }
}

function sourceOf(unit: Unit, editor: Editor): SourceText {
  if (unit.map === '') return new SourceText(unit.code, editor);
  return new SourceText(readFileSync(unit.path, 'utf8'), editor, (offset) => sourcePlaceAt(unit, offset));
}
