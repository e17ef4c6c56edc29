import type { Command } from 'commander';
import type { NewOptions } from '../scaffold/new.js';

/** Adds `init` and `new`. Their code is imported when they run, so that no other command loads the compiler. */
export function addScaffoldCommands(program: Command): void {
  program
    .command('init')
    .description('write settings and one example law file')
    .action(async () => {
      const [{ init }, { loadSettings }] = await Promise.all([import('../scaffold/init.js'), import('./settings.js')]);
      const cwd = process.cwd();
      console.log(init(cwd, (await loadSettings({ cwd })).file).join('\n'));
    });

  program
    .command('new')
    .description("write a law file from a module's types and functions, without running it")
    .argument('<module>', 'a TypeScript file, or an installed package')
    .argument('[types...]', 'only these exported types, and the functions that take or give them')
    .option('--out <file>', 'where to write (default: beside the module)')
    .option('--force', 'replace the file if it is there')
    .option('--stdout', 'print the file in place of writing it')
    .action(async (module: string, types: string[], options: NewOptions) => {
      const { scaffold } = await import('../scaffold/new.js');
      const { text, summary } = scaffold(module, types, options);
      if (options.stdout) process.stdout.write(text);
      (options.stdout ? console.error : console.log)(summary.join('\n'));
    });
}
