import { dirname, resolve } from 'node:path';
import type { Settings } from '../config.js';

export interface LoadedSettings {
  readonly settings: Settings;
  /** The absolute path of the file they came from. */
  readonly file?: string;
  /** The folder from which `include` and `exclude` count. */
  readonly root: string;
}

export async function loadSettings({ cwd, configPath }: { cwd: string; configPath?: string }): Promise<LoadedSettings> {
  const { cosmiconfig } = await import('cosmiconfig');
  const explorer = cosmiconfig('adtlaws', { searchStrategy: 'global' });
  const found = await (configPath === undefined ? explorer.search(cwd) : explorer.load(resolve(cwd, configPath)));
  if (!found) return { settings: {}, root: cwd };
  return { settings: found.config ?? {}, file: found.filepath, root: dirname(found.filepath) };
}
