// `adtlaws verify --watch`.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { type FSWatcher, watch } from 'chokidar';
import { counted } from '../report/text.js';
import { isBroken } from '../report/totals.js';
import { findLawFiles, isLawFile } from '../run/find.js';
import { isWithin, shown } from '../run/paths.js';
import { withPool } from '../run/plan.js';
import { savedPathOf } from '../run/saved.js';
import { EXIT } from './exit.js';
import type { Flags } from './request.js';
import { tell } from './streams.js';
import { type Request, readRequest, refuse, verifyAndReport } from './verify.js';

/** Editors save in several steps, and chokidar drops a second change to a file that follows within 50 ms. */
const SETTLE_MS = 80;
const SOURCE = /\.(?:[cm]?[jt]sx?|json)$/;
const NEVER_SOURCE = ['node_modules', '.git'];
/** Files that can change what any import means, or what is to be checked. */
const PROJECT_FILE = /^(?:package\.json|[jt]sconfig.*\.json|\.?adtlaws(?:rc|\.config)(?:\.\w+)?)$/;

/** What the last run of a law file showed. */
interface Memory {
  readonly reach: ReadonlySet<string>;
  readonly failing: readonly string[];
  /** It had an error, which a file that it does not reach yet may mend. */
  readonly hasError: boolean;
}

export async function verifyAndWatch(paths: readonly string[], flags: Flags, signal: AbortSignal): Promise<number> {
  const request = await readRequest(paths, flags);
  if (!request) return EXIT.unchecked;
  const session = new Session(request, () => readRequest(paths, flags), signal);
  await session.run();
  return EXIT.unchecked;
}

class Session {
  private readonly memories = new Map<string, Memory>();
  private readonly changed = new Set<string>();
  private readonly events = new EventTarget();
  private readonly watchers: FSWatcher[] = [];
  private readonly outside = new Set<string>();
  /** The files being checked, and the way to stop that when one of them changes again. */
  private round: { readonly files: readonly string[]; readonly stopper: AbortController } | undefined;

  constructor(
    private request: Request | undefined,
    private readonly reread: () => Promise<Request | undefined>,
    private readonly signal: AbortSignal,
  ) {
    signal.addEventListener('abort', () => {
      this.round?.stopper.abort();
      this.events.dispatchEvent(new Event('wake'));
    });
  }

  /** Ends only when the signal aborts. */
  async run(): Promise<void> {
    await this.startWatching([process.cwd()]);
    let changes: string[] | undefined;
    while (!this.signal.aborted) {
      if (await this.check(changes)) await tell(`${this.otherTrouble()}Watching for changes. Ctrl-C quits.`);
      if (this.changed.size === 0 && !this.signal.aborted) await once(this.events, 'wake');
      await setTimeout(SETTLE_MS);
      changes = [...this.changed];
      this.changed.clear();
    }
    await Promise.all(this.watchers.map((watcher) => watcher.close()));
  }

  /** So that a green report of some files is not taken for one of them all. */
  private otherTrouble(): string {
    const others = [...this.memories].filter(
      ([file, { failing, hasError }]) => (failing.length > 0 || hasError) && !this.round?.files.includes(file),
    );
    return others.length === 0 ? '' : `Still failing, and not run again: ${describe(others.map(([file]) => file))}.\n`;
  }

  private matters(path: string): boolean {
    return SOURCE.test(path) || this.isProjectFile(path);
  }

  private isProjectFile(path: string): boolean {
    return PROJECT_FILE.test(basename(path)) || path === this.request?.settingsFile;
  }

  private notice(path: string): void {
    if (!this.matters(path) || this.request?.outlets.some(({ to }) => to === path)) return;
    if (this.request?.plan.save && path.endsWith('.saved.json')) return;
    this.changed.add(path);
    // Code that has been mended should not wait for the verdict on its last version, which may be hanging.
    if (this.round?.files.some((file) => this.memories.get(file)?.reach.has(path))) this.round.stopper.abort();
    this.events.dispatchEvent(new Event('wake'));
  }

  /** Checks the law files that these changes reach, or all of them. Gives whether it had anything to say. */
  private async check(changes: readonly string[] | undefined): Promise<boolean> {
    const isAll = changes?.some((path) => this.isProjectFile(path)) ?? true;
    if (changes && (isAll || !this.request)) this.request = await this.reread();
    const { request } = this;
    if (!request) return true;
    await this.watchAlso(request.settingsFile ? [request.settingsFile] : []);
    try {
      const all = await findLawFiles(request.scope);
      for (const file of this.memories.keys()) if (!all.includes(file)) this.memories.delete(file);
      const files = all.filter((file) => isAll || this.isReached(file, changes ?? []));
      if (files.length === 0) return false;
      if (changes) await tell(`\n${describe(changes)} changed: checking ${counted(files.length, 'law file')}.`);
      await this.checkFiles(files, request, files.length < all.length);
    } catch (thrown) {
      if (changes && !isAll && !changes.some(isLawFile) && this.memories.size === 0) return false;
      await refuse(thrown, request.outlets);
    }
    return !this.signal.aborted && !this.round?.stopper.signal.aborted;
  }

  private isReached(file: string, changes: readonly string[]): boolean {
    const memory = this.memories.get(file);
    if (!memory) return true;
    const isUnknown = (path: string): boolean => ![...this.memories.values()].some(({ reach }) => reach.has(path));
    return changes.some((path) => memory.reach.has(path) || (memory.hasError && isUnknown(path) && !isLawFile(path)));
  }

  private async checkFiles(files: readonly string[], request: Request, isPartial: boolean): Promise<void> {
    const stopper = new AbortController();
    const first = new Set(files.flatMap((file) => this.memories.get(file)?.failing ?? []));
    const isStale = (): boolean => stopper.signal.aborted && !this.signal.aborted;
    this.round = { files, stopper };
    if (this.signal.aborted) return;
    await withPool(request.plan, stopper.signal, async (pool) => {
      const { run } = await verifyAndReport(pool, files, request, { first, isPartial }, isStale);
      if (this.signal.aborted) return;
      for (const path of files) {
        const reach = new Set([...(await pool.compiler.reach(path)), ...pool.compiler.tsconfigs, savedPathOf(path)]);
        const failing = run.laws.filter((law) => law.file === shown(path) && isBroken(law)).map(({ id }) => id);
        const hasError = run.errors.some(({ file }) => file === shown(path));
        this.memories.set(path, { reach, failing, hasError });
        await this.watchAlso(reach);
        // A file whose check was broken off is due again, whatever has changed.
        if (isStale()) this.changed.add(path);
      }
    });
  }

  /** Sources and settings may lie outside the working folder, as in a monorepo. */
  private async watchAlso(paths: Iterable<string>): Promise<void> {
    const fresh = [...paths].filter(
      (path) => !isWithin(process.cwd(), path) && !this.outside.has(path) && existsSync(path),
    );
    for (const path of fresh) this.outside.add(path);
    if (fresh.length > 0) await this.startWatching(fresh);
  }

  /** Settles once no change can be missed. */
  private startWatching(paths: string[]): Promise<void> {
    const watcher = watch(paths, {
      ignoreInitial: true,
      followSymlinks: false,
      ignorePermissionErrors: true,
      ignored: (path, stats) =>
        NEVER_SOURCE.includes(basename(path)) || (stats?.isFile() === true && !this.matters(path)),
    });
    this.watchers.push(watcher);
    watcher.on('all', (_, path) => this.notice(path));
    watcher.on('error', (error) => void tell(`Cannot watch every file: ${String(error)}`));
    return new Promise((resolve) => watcher.once('ready', resolve));
  }
}

function describe([first, ...rest]: readonly string[]): string {
  return `${shown(first)}${rest.length > 0 ? ` and ${rest.length} more` : ''}`;
}
