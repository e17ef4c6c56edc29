// The commands and their flags.
import { createRequire } from 'node:module';
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { DEFAULTS } from '../limits.js';
import { Mistake } from '../mistake.js';
import { DEFAULT_MEMORY } from '../run/isolate/spawn.js';
import { EXIT, interruption } from './exit.js';
import type { Flags } from './request.js';
import { addScaffoldCommands } from './scaffold.js';
import { tell } from './streams.js';
import { refuse, usableOutlets, verifyOnce } from './verify.js';

type Action = (paths: readonly string[], flags: Flags, signal: AbortSignal) => Promise<number>;

export async function main(args: readonly string[]): Promise<void> {
  // Each write learns of its own failure.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  try {
    await program().parseAsync(args, { from: 'user' });
  } catch (thrown) {
    if (thrown instanceof CommanderError && thrown.exitCode === 0) return;
    process.exitCode = EXIT.unchecked;
    await complain(thrown, args);
  }
}

function program(): Command {
  const { version, description } = createRequire(import.meta.url)('../package.json');
  const adtlaws = new Command('adtlaws').description(description).version(version);
  adtlaws.exitOverride().configureOutput({ outputError: () => {} });
  const overLaws = (name: string, summary: string, action: Action): Command =>
    adtlaws
      .command(name)
      .description(summary)
      .argument('[paths...]', 'law files, folders or globs (default: every *.laws.* file)')
      .option('--grep <pattern>', 'only the laws whose id has this text or matches this regular expression', onlyGrep)
      .option('--config <file>', 'the settings file to use')
      .action(async (paths: string[], flags: Flags) => {
        const signal = interruption();
        process.exitCode = EXIT.unchecked;
        const code = await action(paths, flags, signal).catch((thrown) => {
          if (!signal.aborted) throw thrown;
        });
        process.exitCode = signal.reason ?? code;
      });
  const seedHelp = `a whole number, or "random" (default: ${DEFAULTS.seed})`;

  const runningLaws = (name: string, summary: string, action: Action): Command =>
    overLaws(name, summary, action)
      .option('--cases <n>', `cases for each law (default: ${DEFAULTS.cases})`)
      .option('--seed <n>', seedHelp)
      .option('--timeout <ms>', `the time for one case (default: ${DEFAULTS.timeout})`)
      .option('--memory <mb>', `the heap of each process that runs laws (default: ${DEFAULT_MEMORY})`)
      .option('--jobs <n>', 'the most processes to run laws in (default: the cores)')
      .option('--strict', 'fail a law that has a warning')
      .option('--instrument <package>', "also read this installed package's code; may be repeated", collect)
      .option('--no-instrument', 'read no code to guide the search');

  runningLaws('verify', 'check the laws', async (paths, flags, signal) =>
    (flags.watch ? (await import('./watch.js')).verifyAndWatch : verifyOnce)(paths, flags, signal),
  )
    .option('--time <duration>', 'go on searching for this long in all, such as 90s or 10m')
    .option('--shard <i/n>', 'check only the ith of n equal parts of the laws')
    .option('--bail', 'stop at the first law that fails')
    .option('--reporter <name[=file]>', 'terminal, json, junit or github; may be repeated', collect)
    .option('--replay <token>', 'run only the case that a report gave this token for')
    .option('--save', 'keep counterexamples beside their law files, to be tried first from now on')
    .option('--watch', 'check again whatever a change to a file reaches')
    .option('--verbose', "say what each law's cases covered");
  runningLaws('grade', 'put bugs into the code, and show those that no law notices', async (...args) =>
    (await import('./grade.js')).gradeAndReport(...args),
  )
    .option('--mutate <glob>', 'the modules to mutate (default: all that the laws import); may be repeated', collect)
    .option('--threshold <percent>', 'fail if the laws notice a smaller share of the mutants')
    .option('--shard <i/n>', 'try only the ith of n parts of the mutants')
    .option('--reporter <name[=file]>', 'terminal, json, html or github; may be repeated', collect)
    .option('--verbose', 'show every mutant that no law reaches');
  overLaws('list', 'show every law with its equation', async (...args) => (await import('./browse.js')).list(...args));
  overLaws('sample', 'show values that the laws are tried on', async (...args) =>
    (await import('./browse.js')).sample(...args),
  )
    .option('--count <n>', 'cases to show for each law (default: 10)')
    .option('--seed <n>', seedHelp);
  addScaffoldCommands(adtlaws);
  return adtlaws;
}

/** Were the last to win, the laws that the first asks for would go unchecked. */
function onlyGrep(value: string, earlier: string | undefined): string {
  if (earlier === undefined) return value;
  throw new InvalidArgumentError('It is given twice. Join the patterns, as in --grep "one|other".');
}

function collect(value: string, earlier?: readonly string[] | false): string[] {
  return [...(earlier || []), value];
}

async function complain(thrown: unknown, args: readonly string[]): Promise<void> {
  if (thrown instanceof CommanderError) {
    // With no command, commander has printed the help, which says it all.
    if (thrown.code === 'commander.help') return;
    const reporters = args.flatMap((arg, index) =>
      args[index - 1] === '--reporter' ? [arg] : (/^--reporter=(.*)/s.exec(arg)?.slice(1) ?? []),
    );
    const message = `${thrown.message.replace(/^error: (.)/, (_, first) => first.toUpperCase())}\n"adtlaws --help" shows the usage.`;
    return refuse(new Mistake(message), args[0] === 'verify' ? usableOutlets(reporters) : []);
  }
  const text = thrown instanceof Mistake ? thrown.message : `adtlaws could not go on: ${String(thrown)}`;
  await tell(text);
}
