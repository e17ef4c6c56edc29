// Looks in cosmiconfig's places without loading it, which would slow the start of every run that has no settings.
import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { Mistake } from '../mistake.js';
import { packageHasSettings } from './settings-read.js';

/** The last four formats are not read. Finding them gets their author a message instead of silence. */
const FORMAT = String.raw`\.(?:json|ya?ml|[cm]?[jt]s|jsonc|json5|toml|ini)`;
const IN_FOLDER = new RegExp(String.raw`^(?:\.adtlawsrc(?:${FORMAT})?|adtlaws\.config${FORMAT})$`, 'i');
const IN_DOT_CONFIG = new RegExp(`^adtlawsrc(?:${FORMAT})?$`, 'i');

/** The nearest settings file, from `cwd` up to the root of its repository or the home folder. */
export function findSettings(cwd: string): string | undefined {
  for (let folder = cwd; ; folder = dirname(folder)) {
    const names = namesIn(folder);
    const found = [
      ...names.filter((name) => IN_FOLDER.test(name)),
      ...(names.includes('.config') ? namesIn(join(folder, '.config')) : [])
        .filter((name) => IN_DOT_CONFIG.test(name))
        .map((name) => join('.config', name)),
      ...names.filter((name) => name === 'package.json' && packageHasSettings(join(folder, name))),
    ].map((name) => join(folder, name));
    if (found.length > 1) {
      const files = found.map((file) => relative(cwd, file)).join(' and ');
      throw new Mistake(`There are settings in ${files}. Keep one, or choose with --config.`);
    }
    // What lies outside a repository is not there in CI, so it must not change a verdict.
    const isLast = names.includes('.git') || folder === homedir() || folder === dirname(folder);
    if (found.length > 0 || isLast) return found[0];
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
