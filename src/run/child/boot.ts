// The first code of a process for the user's code. It tunes the engine, and loads the script that it was told to.
import { setFlagsFromString } from 'node:v8';

/**
 * Node 20's engine has no middle tier, and most of a short run is over before its optimized code is ready. With less
 * inlining that code comes several times sooner. Later engines have such a tier, and do not know the first flag.
 */
const TUNING = process.versions.v8.startsWith('11.3.')
  ? ['--interrupt-budget=150000', '--max-inlined-bytecode-size-cumulative=100']
  : [];

// Node only uses the precompiled code of its own modules while the engine's flags are the default ones. The heap has
// its sizes by now, and keeps them.
setFlagsFromString('--max-old-space-size=0 --min-semi-space-size=0');
const [entry] = process.argv.splice(2, 1);
await import('./watchdog.js');
await import(new URL(entry, import.meta.url).href);
for (const flag of TUNING) setFlagsFromString(flag);
