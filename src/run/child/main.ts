// The process in which the user's code runs. It does one job at a time for its parent.
import { Socket } from 'node:net';
import { serialize } from 'node:v8';
import { takeReached } from '../../instrument/runtime.js';
import { userFrame } from '../../location.js';
import { Mistake } from '../../mistake.js';
import type { Problem } from '../../outcome.js';
import { describeThrown } from '../../search/explain.js';
import { sampleCases } from '../../search/sample.js';
import { fitted, fittedRecipes, search } from '../../search/search.js';
import type { Target, Unit } from '../compile/unit.js';
import { type CheckJob, type Job, onMessages, type Results, TO_CHILD, type ToChild } from '../protocol.js';
import { send, vanish } from './channel.js';
import { onCrash } from './crashes.js';
import { Globals } from './globals.js';
import { LawFile } from './law-file.js';
import { Leftovers, turn, watchTimers } from './leftovers.js';
import type { Library } from './linker.js';
import { LoadError } from './load-error.js';
import { captureOutput, flushOutput } from './output.js';
import { installProbes, mapStacks } from './stacks.js';
import type { StepTimer } from './step-timer.js';
import { isStray, Steps } from './steps.js';
import { megabytes, timer } from './watchdog.js';

const TURN_MS = 20;

/** A process that has grown to this is replaced, so that each law has about half of the heap or more to itself. */
const bloatedBytes = (megabytes / 2 + 128) * 2 ** 20;
const home = process.cwd();
const units = new Map<string, Unit>();
const files = new Map<string, LawFile>();
const requests: ((target: Target) => void)[] = [];
let steps: Steps | undefined;
/** Whether the user's code has thrown from a callback, or been stopped halfway. */
let isSpoilt = false;

const library: Library = {
  unit: (path) => units.get(path) as Unit,
  resolve: (specifier, importer) =>
    new Promise((resolve) => send({ type: 'resolve', request: requests.push(resolve) - 1, specifier, importer })),
};

/** What a command's own job may use. */
export interface JobContext {
  readonly path: string;
  readonly library: Library;
  readonly timer: StepTimer;
}

let performCustom: (request: unknown, context: JobContext) => Promise<unknown>;

export function onCustomJob(handler: typeof performCustom): void {
  performCustom = handler;
}

function receive(message: ToChild): void {
  for (const unit of message.units) {
    units.set(unit.path, unit);
    installProbes(unit);
  }
  if (message.type === 'resolved') requests[message.request](message.target);
  else void work(message.job, message.file, message.limit);
}

async function work(job: Job, path: string, limit: number): Promise<void> {
  let leftovers = new Leftovers();
  const isSpent = (): boolean =>
    isSpoilt ||
    leftovers.remain ||
    globals.haveChanged ||
    process.cwd() !== home ||
    process.memoryUsage.rss() > bloatedBytes;
  try {
    timer.start(limit);
    const file = files.get(path) ?? (await load(path, leftovers));
    leftovers = new Leftovers();
    const result = await perform(job, file, path);
    send({ type: 'done', result, isSpent: isSpent() });
  } catch (thrown) {
    steps = undefined;
    await turn();
    send({ type: 'refused', problem: problemOf(thrown), isSpent: isSpent() });
  }
  timer.stop();
}

async function load(path: string, leftovers: Leftovers): Promise<LawFile> {
  const file = await LawFile.load(path, library, () => leftovers.drain());
  files.set(path, file);
  const hasChangedGlobals = globals.haveChanged;
  if (hasChangedGlobals) globals = new Globals();
  send({ type: 'loaded', isBusy: leftovers.remain || hasChangedGlobals });
  return file;
}

async function perform(job: Job, file: LawFile, path: string): Promise<Results[keyof Results]> {
  switch (job.type) {
    case 'list':
      return file.list();
    case 'exports':
      return plainExports(file);
    case 'sample':
      return sampleCases(file.find(job.law).law, job.count, job.seed);
    case 'custom':
      return performCustom(job.request, { path, library, timer });
    case 'check':
      return check(job, file);
  }
}

function plainExports({ exports }: LawFile): string {
  const data = Object.entries(exports).filter(([name, value]) => name === 'default' || typeof value !== 'function');
  try {
    return serialize(Object.fromEntries(data)).toString('base64');
  } catch (thrown) {
    throw new Mistake(`It must export plain data, but ${(thrown as Error).message}`);
  }
}

async function check({ law: key, options, history }: CheckJob, file: LawFile): Promise<Results['check']> {
  const { definition, law } = file.find(key);
  steps = new Steps(timer, definition.timeout ?? options.timeout, history);
  const replay = options.replay && fitted(law, options.replay);
  if (options.replay && !replay) {
    throw new Mistake("The replayed case no longer fits this law's shapes. Run the law again without --replay.");
  }
  const recipes = fittedRecipes(law, options.saved ?? []);
  const saved = recipes.filter((recipe) => recipe !== undefined);
  takeReached();
  const result = await search(definition, law, { ...options, replay, saved, supervisor: steps });
  await steps.finish();
  isSpoilt ||= steps.isTainted;
  steps = undefined;
  return {
    ...result,
    reached: takeReached(),
    unfit: [...recipes.keys()].filter((index) => recipes[index] === undefined),
  };
}

function problemOf(thrown: unknown): Problem {
  if (thrown instanceof LoadError) return thrown.problem;
  const { file, line } = userFrame(thrown) ?? {};
  return { file, line, message: thrown instanceof Mistake ? thrown.message : describeThrown(thrown) };
}

setInterval(() => timer.countTurn(), TURN_MS).unref();
watchTimers();
mapStacks(units);
captureOutput(timer);
onCrash(
  (death) => {
    isSpoilt = true;
    if (isStray(death) && steps?.ignoresStrays) return;
    flushOutput();
    send({ type: 'died', death, step: steps?.culprit });
    vanish();
  },
  () => timer.step === undefined,
);
let globals = new Globals();
onMessages(new Socket({ fd: TO_CHILD, writable: false }).on('close', vanish).on('error', vanish), receive);
send({ type: 'ready' });
