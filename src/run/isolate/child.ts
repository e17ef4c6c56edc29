import type { ChildProcess } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import type { Problem } from '../../outcome.js';
import type { Death } from '../../search/supervisor.js';
import type { Compiler } from '../compile/compiler.js';
import type { Unit } from '../compile/unit.js';
import {
  type Fatality,
  FROM_CHILD,
  type FromChild,
  type Job,
  type News,
  onMessages,
  outOfMemory,
  type Results,
  TO_CHILD,
  type ToChild,
  tail,
} from '../protocol.js';
import { killGroup, spawnChild } from './spawn.js';

/** How a job ended. A process that dies before the file has loaded has `refused`. */
export type Ending<Result> =
  | { readonly type: 'done'; readonly result: Result }
  | { readonly type: 'refused'; readonly problem: Problem; readonly death?: Death }
  /** `isRetired`: it ended itself, for the job to go on in a new one. */
  | ({ readonly type: 'died'; readonly isRetired?: boolean } & Fatality);

export interface Confinement {
  /** Megabytes of heap. */
  readonly memory: number;
  /** Milliseconds for loading a file. */
  readonly loadLimit: number;
  /** The script that each process starts from, if not the usual one. */
  readonly entry?: string;
}

/** How long the pipes of a dead child are read, should a process that it started hold them open. */
const LAST_WORDS_MS = 1000;

const RETIRED: Death = { kind: 'crash', cause: 'retired', message: 'Its process had to be replaced.' };

/** The parent's end of one process that runs the user's code. */
export class Child {
  /** The law files that it has loaded. */
  readonly files = new Set<string>();
  /** Settles when it has started, or failed to. */
  readonly ready: Promise<void>;
  readonly gone: Promise<void>;
  private readonly process: ChildProcess;
  private readonly sent = new Set<string>();
  private isUsable = true;
  /** A file that has left timers running or changed globals. Only its own laws may share a process with them. */
  private busyFile: string | undefined;
  private errorText = '';
  private isOutOfMemory = false;
  private fatality: Fatality | undefined;
  private listener: ((message: FromChild) => void) | undefined;

  constructor(
    private readonly compiler: Compiler,
    private readonly confinement: Confinement,
  ) {
    this.process = spawnChild(confinement.memory, confinement.entry);
    const { stdio, stderr } = this.process;
    // A broken pipe means that the child is dead, which its exit reports.
    for (const stream of stdio) stream?.on('error', () => {});
    stderr?.setEncoding('utf8').on('data', (text: string) => {
      this.isOutOfMemory ||= /out of memory|invalid (table |array )?(size|length)/i.test(this.errorText + text);
      this.errorText = tail(this.errorText + text);
    });
    this.gone = new Promise((resolve) => this.watchExit(resolve));
    this.ready = new Promise((resolve) => {
      void this.gone.then(resolve);
      onMessages<FromChild>(stdio[FROM_CHILD] as Readable, (message) => {
        if (message.type === 'ready') resolve();
        else this.receive(message);
      });
    });
  }

  canRun(file: string): boolean {
    return this.isUsable && (this.busyFile ?? file) === file;
  }

  async run<J extends Job>(file: string, job: J, onNews?: (news: News) => void): Promise<Ending<Results[J['type']]>> {
    const units = await this.unsent(file);
    let printed = '';
    return new Promise((resolve) => {
      this.listener = (message) => {
        if (message.type === 'step' || message.type === 'round') onNews?.(message);
        else if (message.type === 'output') {
          if (this.files.has(file)) onNews?.(message);
          else printed = tail(printed + message.text);
        } else if (message.type === 'loaded') {
          this.files.add(file);
          if (message.isBusy) this.busyFile = file;
        } else if (message.type === 'done') {
          if (message.isSpent) this.kill();
          resolve({ type: 'done', result: message.result as Results[J['type']] });
        } else if (message.type === 'refused') {
          if (message.isSpent) this.kill();
          resolve(message);
        } else if (message.type === 'retired') {
          this.kill();
          resolve({ type: 'died', death: RETIRED, isRetired: true });
        } else if (message.type === 'died') {
          resolve(this.files.has(file) ? message : failedLoad(message.death, printed));
        }
      };
      if (this.fatality) this.listener({ type: 'died', ...this.fatality });
      else this.send({ type: 'job', job, file, units, limit: this.confinement.loadLimit });
    });
  }

  kill(): void {
    if (this.isUsable) killGroup(this.process);
    this.isUsable = false;
  }

  private receive(message: FromChild): void {
    if (message.type === 'died') this.die(message);
    else if (message.type === 'resolve') this.resolveImport(message).catch((thrown) => this.abandon(thrown));
    else this.listener?.(message);
  }

  /** A fault of our own, which must not read as a crash of the case that was running. */
  private abandon(thrown: unknown): void {
    const message = `adtlaws could not compile an import, which is no fault of this law. ${thrown}`;
    this.listener?.({ type: 'refused', problem: { message }, isSpent: true });
  }

  private async resolveImport({ request, specifier, importer }: FromChild & { type: 'resolve' }): Promise<void> {
    const target = await this.compiler.resolveLate(specifier, importer);
    this.send({
      type: 'resolved',
      request,
      target,
      units: target.kind === 'source' ? await this.unsent(target.path) : [],
    });
  }

  private unsent(file: string): Promise<Unit[]> {
    return this.compiler.compile([file], this.sent);
  }

  private send(message: ToChild): void {
    for (const { path } of message.units) this.sent.add(path);
    (this.process.stdio[TO_CHILD] as Writable).write(`${JSON.stringify(message)}\n`);
  }

  private die({ death, step }: Fatality): void {
    if (this.fatality) return;
    this.kill();
    this.fatality = { death, step };
    this.listener?.({ type: 'died', death, step });
  }

  private watchExit(onGone: () => void): void {
    const end = (how: string): void => {
      const said = this.errorText.trim().split('\n').find(Boolean);
      const message = `Its process ${how}.${said ? ` It said: ${said}` : ''}`;
      this.die({
        death: this.isOutOfMemory ? outOfMemory(this.confinement.memory) : { kind: 'crash', cause: how, message },
      });
      onGone();
    };
    this.process.on('error', (error) => end(`could not be started (${error.message})`));
    this.process.on('close', (code, signal) => end(signal ? `was ended by ${signal}` : `exited with code ${code}`));
    this.process.on('exit', () => {
      this.kill();
      const abandon = (): void => this.process.stdio.forEach((stream) => void stream?.destroy());
      setTimeout(abandon, LAST_WORDS_MS).unref();
    });
  }
}

function failedLoad(death: Death, printed: string): Ending<never> {
  const output = printed.trim() === '' ? '' : `\nIt printed:\n${printed.trimEnd()}`;
  const message = `The file did not load. ${death.message}${output}`;
  return { type: 'refused', death, problem: { file: death.thrownAt?.file, line: death.thrownAt?.line, message } };
}
