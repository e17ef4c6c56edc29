// Listens to the probes, in the process that runs the user's code. A probe mutes itself when it fires, so an ordinary
// case pays only for branches that it is the first to take.
import { runInThisContext } from 'node:vm';
import type { Location } from '../location.js';
import { type Operands, operandsOf } from './operands.js';
import { type BranchProbe, type Constants, globalsOf, type ProbeTable } from './table.js';

/** How many times one comparison is read in one traced run. A loop would otherwise be slowed without end. */
const MOST_READINGS = 32;

/** An instrumented file. */
export interface ProbedFile {
  readonly path: string;
  readonly table: ProbeTable;
  /** The source's line and column for an offset. */
  place(offset: number): readonly [number, number] | undefined;
}

/** One probe. There is one object for each, so it can be a key. */
export class Probe {
  constructor(
    readonly file: ProbedFile,
    readonly index: number,
    private readonly muted: Uint8Array,
  ) {}

  get branch(): BranchProbe | undefined {
    const probe = this.file.table.probes[this.index];
    return probe.type === 'comparison' ? undefined : probe;
  }

  get constants(): Constants[] {
    return this.branch?.constants?.map((index) => this.file.table.constants[index]) ?? [];
  }

  get location(): Location | undefined {
    const place = this.branch && this.file.place(this.branch.at);
    return place && { file: this.file.path, line: place[0], column: place[1] };
  }

  unmute(): void {
    this.muted[this.index] = 0;
  }
}

/** All that one run did. Both are in the order in which they first fired. */
export interface Tracing {
  readonly branches: ReadonlySet<Probe>;
  readonly comparisons: ReadonlyMap<Probe, readonly Operands[]>;
}

const installed = new Set<string>();
/** The flags of the files in which some probe is muted. */
const touched = new Set<Uint8Array>();
let fired: Probe[] = [];
const reached = new Set<Probe>();
let readings: Map<Probe, { count: number; operands: Operands[] }> | undefined;

/** Declares a file's two globals. They are lexical, so `globalThis` does not show them, and import cycles have them. */
export function install(file: ProbedFile): void {
  const { id, probes } = file.table;
  if (installed.size === installed.add(id).size) return;
  const names = globalsOf(id);
  const declare: (report: (index: number, left: unknown, right: unknown) => void) => Uint8Array = runInThisContext(
    `const ${names.muted} = new Uint8Array(${probes.length}); let ${names.report};
    (report) => (${names.report} = report, ${names.muted})`,
  );
  const known: Probe[] = new Array(probes.length);
  const muted = declare((index, left, right) => {
    const about = probes[index];
    touched.add(muted);
    known[index] ??= new Probe(file, index, muted);
    if (about.type !== 'comparison') {
      fired.push(known[index]);
      reached.add(known[index]);
    } else if (readings) {
      const reading = readings.get(known[index]) ?? { count: 0, operands: [] };
      readings.set(known[index], reading);
      reading.operands.push(...operandsOf(about, left, right));
      if (++reading.count < MOST_READINGS) return;
    }
    muted[index] = 1;
  });
}

export function isAnyInstalled(): boolean {
  return installed.size > 0;
}

/** Forgets all that has fired, so that every probe will fire again. */
export function unmuteAll(): void {
  for (const muted of touched) muted.fill(0);
  touched.clear();
  fired = [];
  readings = undefined;
}

/** For each file, the indices of the branches that some case has taken. */
export type Reached = Readonly<Record<string, readonly number[]>>;

/** The branches that have been taken since this was last asked. */
export function takeReached(): Reached {
  const byFile: Record<string, number[]> = {};
  for (const { file, index } of reached) {
    byFile[file.path] ??= [];
    byFile[file.path].push(index);
  }
  reached.clear();
  unmuteAll();
  return byFile;
}

const NONE: readonly Probe[] = [];

/** The branches that have fired since this was last asked. */
export function takeFired(): readonly Probe[] {
  if (fired.length === 0) return NONE;
  const taken = fired;
  fired = [];
  return taken;
}

/** Records every branch, and the operands of comparisons, until the function that it gives is called. */
export function startTracing(): () => Tracing {
  const before = new Map([...touched].map((muted) => [muted, muted.slice()]));
  const waiting = fired;
  unmuteAll();
  const read = new Map<Probe, { count: number; operands: Operands[] }>();
  readings = read;
  return () => {
    const branches = new Set(fired);
    unmuteAll();
    for (const [muted, flags] of before) {
      muted.set(flags);
      touched.add(muted);
    }
    fired = waiting;
    return { branches, comparisons: new Map([...read].map(([probe, { operands }]) => [probe, operands])) };
  };
}
