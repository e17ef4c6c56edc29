// Reads the probes, in the process that runs the user's code. The flags of all files lie side by side, so that one
// native call can compare or clear them after a case.
import { runInThisContext } from 'node:vm';
import type { Location } from '../location.js';
import { type Operands, operandsOf } from './operands.js';
import { type BranchProbe, type Constants, globalsOf, type ProbeTable } from './table.js';

/** How many times one comparison is read in one traced run. A loop would otherwise be slowed without end. */
const MOST_READINGS = 32;
/** Enough for some ten million lines. Memory is only taken as it is used. */
const MOST_PROBES = 2 ** 23;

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
    /** Its place among the flags of all files. */
    readonly slot: number,
  ) {}

  get branch(): BranchProbe | undefined {
    const probe = this.file.table.probes[this.index];
    return probe.type === 'comparison' ? undefined : probe;
  }

  /** Whether it compares one value with each of several, as a `switch` or a `Map` does. */
  get seeksMember(): boolean {
    const probe = this.file.table.probes[this.index];
    return probe.type === 'comparison' && (probe.relation === 'member' || probe.relation === 'key');
  }

  /** The branch that this one lies in. */
  get outer(): Probe | undefined {
    const within = this.branch?.within;
    return within === undefined ? undefined : probes[this.slot - this.index + within];
  }

  /** Whether it has been taken since the branches were last cleared. */
  get isTaken(): boolean {
    return flags.taken[this.slot] === 1;
  }

  get constants(): Constants[] {
    return this.branch?.constants?.map((index) => this.file.table.constants[index]) ?? [];
  }

  get location(): Location | undefined {
    const place = this.branch && this.file.place(this.branch.at);
    return place && { file: this.file.path, line: place[0], column: place[1] };
  }
}

/** What the comparisons of one run were given, in the order in which each was first made. */
export type Readings = ReadonlyMap<Probe, readonly Operands[]>;

/** For each file, the indices of the branches that some case has taken. */
export type Reached = Readonly<Record<string, readonly number[]>>;

const installed = new Set<string>();
const probes: Probe[] = [];
/**
 * `seen` is `taken` as it was when last looked at, and `watched` says how many more times a comparison is to be read.
 * Each covers just the probes that are installed.
 */
const flags = { taken: noFlags(), seen: noFlags(), watched: noFlags() };
const reached = new Set<Probe>();
let readings = new Map<Probe, Operands[]>();
let handOver: ((globals: object) => void) | undefined;

function noFlags(): Buffer {
  return Buffer.from(new ArrayBuffer(0));
}

/** Declares a file's globals. They are lexical, so `globalThis` does not show them, and import cycles have them. */
export function install(file: ProbedFile): void {
  const { id, probes: own } = file.table;
  if (own.length === 0 || installed.size === installed.add(id).size) return;
  const start = probes.length;
  for (const index of own.keys()) probes.push(new Probe(file, index, start + index));
  for (const name of ['taken', 'seen', 'watched'] as const) {
    flags[name] = Buffer.from(start === 0 ? new ArrayBuffer(MOST_PROBES) : flags[name].buffer, 0, probes.length);
  }
  const [taken, watched] = [flags.taken, flags.watched].map(({ buffer }) => new Uint8Array(buffer, start, own.length));
  const report = (index: number, left: unknown, right: unknown): void => {
    const [about, probe] = [own[index], probes[start + index]];
    const operands = readings.get(probe) ?? [];
    if (operands.length === 0) readings.set(probe, operands);
    if (about.type === 'comparison') operands.push(...operandsOf(about, left, right));
    watched[index]--;
  };
  // They are constants, as V8 can then build their addresses into optimized code.
  handOver ??= runInThisContext('let $handedOver; (globals) => { $handedOver = globals; }');
  handOver?.({ taken, watched, report });
  const pattern = Object.entries(globalsOf(id)).map(([field, name]) => `${field}: ${name}`);
  runInThisContext(`const { ${pattern} } = $handedOver;`);
}

export function isAnyInstalled(): boolean {
  return probes.length > 0;
}

/** Whether a branch has been taken for the first time since this was last asked. */
export function isAnyBranchNew(): boolean {
  const { taken, seen } = flags;
  if (taken.equals(seen)) return false;
  seen.set(taken);
  return true;
}

function takenBranches(): Probe[] {
  const { taken } = flags;
  const branches: Probe[] = [];
  for (let slot = taken.indexOf(1); slot >= 0; slot = taken.indexOf(1, slot + 1)) branches.push(probes[slot]);
  for (const branch of branches) reached.add(branch);
  return branches;
}

/** Makes every branch new again. */
export function clearBranches(): void {
  takenBranches();
  for (const each of Object.values(flags)) each.fill(0);
}

/** Makes every branch new again, but for these. */
export function forgetBranchesBut(known: Iterable<Probe>): void {
  clearBranches();
  for (const { slot } of known) flags.taken[slot] = 1;
  flags.seen.set(flags.taken);
}

/** The branches that have been taken since this was last asked. */
export function takeReached(): Reached {
  clearBranches();
  const byFile: Record<string, number[]> = {};
  for (const { file, index } of reached) {
    byFile[file.path] ??= [];
    byFile[file.path].push(index);
  }
  reached.clear();
  return byFile;
}

/** Records branches until the function that it gives is called. They come in the order of their files and places. */
export function startTracing(): () => { readonly branches: readonly Probe[] } {
  const before = Buffer.from(flags.taken);
  flags.taken.fill(0);
  return () => {
    // The order in which files were installed depends on which laws the process has run.
    const branches = takenBranches().sort(({ file: a }, { file: b }) =>
      a.path < b.path ? -1 : Number(a.path > b.path),
    );
    flags.taken.set(before);
    return { branches };
  };
}

/**
 * Records all comparisons, or `only` one, until the function that it gives is called. Meanwhile loops run as copies
 * that have no source positions of their own, so what is thrown must not be reported.
 */
export function startReading(only?: Probe): () => Readings {
  readings = new Map();
  if (!only) flags.watched.fill(MOST_READINGS);
  // The first flag of a file is the one that switches its loops.
  else for (const slot of [only.slot, only.slot - only.index]) flags.watched[slot] = MOST_READINGS;
  return () => {
    flags.watched.fill(0);
    return readings;
  };
}
