// What the command and its child processes say to each other, as one line of JSON for each message.
import type { Readable } from 'node:stream';
import type { Reached } from '../instrument/runtime.js';
import type { Problem } from '../outcome.js';
import type { SearchOptions, SearchResult } from '../search/search.js';
import type { Checkpoint, Death, Phase } from '../search/supervisor.js';
import type { Target, Unit } from './compile/unit.js';

/** The child writes to this descriptor without its event loop, so that last words get out. */
export const FROM_CHILD = 3;
export const TO_CHILD = 4;

/** One run of the user's code within a search. */
export interface Step {
  readonly phase: Phase;
  readonly index: number;
}

export function stepKey({ phase, index }: Step): string {
  return `${phase} ${index}`;
}

/** How a process ended, and where, if that is known. */
export interface Fatality {
  readonly death: Death;
  readonly step?: Step;
}

export interface ListedLaw {
  /** Its name among all the laws of its file. */
  readonly key: string;
  readonly name: string;
  readonly equation: string;
  readonly meaning?: string;
  /** The same for the laws that are searched together: the key of the first of them. */
  readonly group?: string;
}

export interface ListedSuite {
  readonly name: string;
  readonly title: string;
  /** Its line in the law file. */
  readonly line: number;
  /** The same for one suite, through whichever law file it is reached. */
  readonly identity: string;
  /** Whether loading this file made it, rather than loading one that it imports. */
  readonly isOwn: boolean;
  readonly laws: readonly ListedLaw[];
}

export interface Listing {
  readonly suites: readonly ListedSuite[];
  /** Suites that the file makes, but neither exports nor builds on. */
  readonly unused: readonly { readonly title: string; readonly line: number }[];
}

/** What is known of a law's present round from the processes that it has ended. */
export interface History {
  readonly deaths: readonly Required<Fatality>[];
  /** The first step of the search phase that is to be announced. */
  readonly announceFrom: number;
}

export interface CheckJob {
  readonly type: 'check';
  readonly law: string;
  readonly options: Omit<SearchOptions, 'supervisor' | 'onCase' | 'reckon'> & { readonly timeout: number };
  readonly history?: History;
}

export type Job =
  | { readonly type: 'list' }
  | { readonly type: 'exports' }
  | { readonly type: 'sample'; readonly law: string; readonly count: number; readonly seed: number }
  /** For a command that starts its processes from an entry point of its own. */
  | { readonly type: 'custom'; readonly request: unknown }
  | CheckJob;

export interface Results {
  readonly list: Listing;
  readonly custom: unknown;
  /** Serialized by V8, in base 64. */
  readonly exports: string;
  readonly sample: readonly Readonly<Record<string, string>>[];
  /** `unfit` are the positions of the saved cases that the law's shapes can no longer give. */
  readonly check: SearchResult & { readonly unfit?: readonly number[]; readonly reached?: Reached };
}

export type ToChild =
  | { readonly type: 'job'; readonly job: Job; readonly file: string; readonly units: Unit[]; readonly limit: number }
  | { readonly type: 'resolved'; readonly request: number; readonly target: Target; readonly units: Unit[] };

/** What a child tells of a search while it goes on. */
export type News =
  | { readonly type: 'step'; readonly step: Step }
  | { readonly type: 'output'; readonly step?: Step; readonly text: string }
  | { readonly type: 'round'; readonly checkpoint: Checkpoint };

export type FromChild =
  | News
  | { readonly type: 'ready' }
  | { readonly type: 'resolve'; readonly request: number; readonly specifier: string; readonly importer: string }
  /** `isBusy`: the file has left timers or handles running. */
  | { readonly type: 'loaded'; readonly isBusy: boolean }
  /** `isSpent`: the job has left behind something that could be blamed on the next. */
  | { readonly type: 'done'; readonly result: Results[keyof Results]; readonly isSpent: boolean }
  | { readonly type: 'refused'; readonly problem: Problem; readonly isSpent: boolean }
  /** The job must go on in a new process, from the round that has just begun. */
  | { readonly type: 'retired' }
  | ({ readonly type: 'died' } & Fatality);

/** A message that a dying process broke off is dropped. */
export function onMessages<Message>(stream: Readable, listener: (message: Message) => void): void {
  const { parse } = JSON;
  let partial = '';
  stream.setEncoding('utf8').on('data', (chunk: string) => {
    const lines = chunk.split('\n');
    lines[0] = partial + lines[0];
    partial = lines.pop() ?? '';
    for (const line of lines.filter(Boolean)) {
      let message: Message;
      try {
        message = parse(line);
      } catch {
        continue;
      }
      listener(message);
    }
  });
}

const MOST_OUTPUT = 2000;

/** As much of the end of some printed text as a report shows. */
export function tail(text: string): string {
  return text.length > MOST_OUTPUT ? `…${text.slice(-MOST_OUTPUT).replace(/^[\udc00-\udfff]/, '')}` : text;
}

export function outOfMemory(megabytes: number): Death {
  const message = `It ran out of memory. The limit is ${megabytes} MB, and --memory sets it.`;
  return { kind: 'crash', cause: 'memory', message };
}
