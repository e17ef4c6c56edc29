import type { Compiler } from '../compile/compiler.js';
import type { Job, News, Results } from '../protocol.js';
import { Child, type Confinement, type Ending } from './child.js';

/** Work that lasts longer than this is worth the start of more processes. Their number doubles each time. */
const WIDEN_AFTER_MS = 100;

/** A place for one job at a time. It replaces its process whenever that is dead or unfit for the next job. */
export class Lane {
  private child: Child;
  /** A process started ahead of need, while a law is ending one after another. */
  private spare: Child | undefined;

  constructor(
    private readonly start: () => Child,
    private readonly signal: AbortSignal,
  ) {
    this.child = start();
  }

  get ready(): Promise<void> {
    return this.child.ready;
  }

  hasLoaded(file: string): boolean {
    return this.child.canRun(file) && this.child.files.has(file);
  }

  /** Whether the next job for this file would share its process with earlier ones. */
  isUsed(file: string): boolean {
    return this.child.canRun(file) && this.child.files.size > 0;
  }

  keepSpare(): void {
    this.spare ??= this.start();
  }

  /** Throws if the run is stopped, so that a process which we killed is never taken for a law's failure. */
  async run<J extends Job>(file: string, job: J, onNews?: (news: News) => void): Promise<Ending<Results[J['type']]>> {
    if (!this.child.canRun(file)) {
      this.child.kill();
      this.child = this.spare ?? this.start();
      this.spare = undefined;
    }
    const wasShared = this.isUsed(file);
    const ending = await this.child.run(file, job, onNews);
    this.signal.throwIfAborted();
    // A file is only blamed for a crash in a process of its own: earlier files may have filled the memory.
    const isInDoubt = wasShared && ending.type === 'refused' && ending.death?.kind === 'crash';
    return isInDoubt ? this.run(file, job, onNews) : ending;
  }
}

/** The processes of one run. The first starts at once, while files are still being compiled. */
export class Pool {
  private readonly stopper = new AbortController();
  private readonly children = new Set<Child>();
  private readonly lanes: Lane[] = [];

  constructor(
    readonly jobs: number,
    private readonly confinement: Confinement,
    readonly compiler: Compiler,
  ) {
    this.addLane();
  }

  get isStopped(): boolean {
    return this.stopper.signal.aborted;
  }

  /** Does every task, unless the pool is stopped first. A lane keeps to the files that it has loaded while it can. */
  async each<Task extends { readonly path: string }>(
    tasks: readonly Task[],
    perform: (task: Task, lane: Lane) => Promise<void>,
  ): Promise<void> {
    const queues = new Map<string, Task[]>();
    for (const task of tasks) queues.get(task.path)?.push(task) ?? queues.set(task.path, [task]);
    const serve = async (lane: Lane): Promise<void> => {
      for (let task = this.take(queues, lane); task; task = this.take(queues, lane)) await perform(task, lane);
    };
    const faults: unknown[] = [];
    const open = (lane: Lane): Promise<void> =>
      serve(lane).catch((thrown) => {
        if (!this.isStopped) faults.push(thrown);
        this.stop();
      });
    const running: Promise<void>[] = [];
    // A lane takes no task until its process has started, as the others may finish them all by then.
    const enlist = (lane: Lane): Promise<unknown> => lane.ready.then(() => queues.size > 0 && running.push(open(lane)));
    const widen = (): void => {
      const waiting = [...queues.values()].reduce((sum, queue) => sum + queue.length, 0);
      const more = this.isStopped ? 0 : Math.min(this.lanes.length, this.jobs - this.lanes.length, waiting);
      for (let added = 0; added < more; added++) void enlist(this.addLane());
    };
    await Promise.race(this.lanes.map(enlist));
    const timer = setInterval(widen, WIDEN_AFTER_MS);
    for (const lane of running) await lane;
    clearInterval(timer);
    if (faults.length > 0) throw faults[0];
  }

  stop(): void {
    this.stopper.abort();
    for (const child of this.children) child.kill();
  }

  async close(): Promise<void> {
    this.stop();
    await Promise.all([...this.children].map((child) => child.gone));
  }

  private take<Task>(queues: Map<string, Task[]>, lane: Lane): Task | undefined {
    if (this.isStopped) return undefined;
    const first = (wanted: (path: string) => boolean): string | undefined => {
      for (const path of queues.keys()) if (wanted(path)) return path;
      return undefined;
    };
    const path =
      first((one) => lane.hasLoaded(one)) ??
      first((one) => !this.lanes.some((other) => other.hasLoaded(one))) ??
      [...queues.keys()].at(-1);
    const queue = queues.get(path ?? '');
    if (queue?.length === 1) queues.delete(path ?? '');
    return queue?.shift();
  }

  private addLane(): Lane {
    const lane = new Lane(() => this.startChild(), this.stopper.signal);
    this.lanes.push(lane);
    return lane;
  }

  private startChild(): Child {
    this.stopper.signal.throwIfAborted();
    const child = new Child(this.compiler, this.confinement);
    this.children.add(child);
    void child.gone.then(() => this.children.delete(child));
    return child;
  }
}
