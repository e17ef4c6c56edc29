// A working folder in, checked settings out.
import { existsSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import type { Settings } from '../config.js';
import { Mistake } from '../mistake.js';
import { findSettings } from './settings-find.js';
import { readSettings } from './settings-read.js';
import { checkSettings } from './settings-rules.js';

export interface LoadedSettings {
  /** The files of `reporters` and `setup` have been made absolute. */
  readonly settings: Settings;
  /** The absolute path of the file they came from. */
  readonly file?: string;
  /** The folder from which `include` and `exclude` count. */
  readonly root: string;
}

/** Throws a mistake that names the file, if the settings cannot be read or are not valid. */
export async function loadSettings({ cwd, configPath }: { cwd: string; configPath?: string }): Promise<LoadedSettings> {
  const file = configPath === undefined ? findSettings(cwd) : namedFile(cwd, configPath);
  if (file === undefined) return { settings: {}, root: cwd };
  // The `.config` folder holds settings for the folder that it is in.
  const root = dirname(file).replace(/[/\\]\.config$/, '');
  const nameOf = (path: string): string => relative(cwd, path);
  return { settings: checkSettings(nameOf(file), await readSettings(file, nameOf), root), file, root };
}

function namedFile(cwd: string, configPath: string): string {
  const file = resolve(cwd, configPath);
  if (!existsSync(file)) throw new Mistake(`--config: there is no file "${configPath}".`);
  if (statSync(file).isDirectory()) throw new Mistake(`--config: "${configPath}" is a folder. Name the file.`);
  return file;
}
