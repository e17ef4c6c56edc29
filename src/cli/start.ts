import { withHeadStart } from '../run/isolate/spawn.js';

/** Runs a command line, and sets the exit code. */
export function start(args: readonly string[]): Promise<void> {
  const command = async (): Promise<void> => (await import('./main.js')).main(args);
  return args[0] === 'verify' ? withHeadStart(command) : command();
}
