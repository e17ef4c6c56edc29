// The first code of a process for the user's code. It tunes the engine, and loads the script that it was told to.
import { setFlagsFromString } from 'node:v8';

/**
 * Node 20's engine has no middle tier, and spends a third of a short run in optimizing code that is about to finish.
 * This has it wait longer. Later engines do not know the flag.
 */
const TUNING = process.versions.v8.startsWith('11.3.') ? ['--interrupt-budget=600000'] : [];

// Node only uses the precompiled code of its own modules while the engine's flags are the default ones. The heap has
// its limit by now, and keeps it.
setFlagsFromString('--max-old-space-size=0');
const [entry] = process.argv.splice(2, 1);
await import('./watchdog.js');
await import(new URL(entry, import.meta.url).href);
for (const flag of TUNING) setFlagsFromString(flag);
