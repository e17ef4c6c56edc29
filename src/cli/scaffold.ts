import type { Command } from 'commander';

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
}
