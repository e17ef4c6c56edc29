/** What a settings file may hold. Flags on the command line win over it. */
export interface Settings {
  /** Files, folders or globs to check when no paths are given, relative to the settings file. */
  readonly include?: readonly string[];
  /** Files, folders or globs to leave out, relative to the settings file. */
  readonly exclude?: readonly string[];
  /** Cases for each law. */
  readonly cases?: number;
  readonly seed?: number | 'random';
  /** Milliseconds for one case. */
  readonly timeout?: number;
  /** How long to search in all, such as `'90s'` or `'10m'`. */
  readonly time?: string;
  /** How many processes check laws at once. */
  readonly jobs?: number;
  /** Megabytes of memory for each of those processes. */
  readonly memory?: number;
  /** Stop at the first failure. */
  readonly bail?: boolean;
  /** Fail a law that has a warning. */
  readonly strict?: boolean;
  /** Installed packages whose code the search reads too, named as they are imported. With `false` it reads no code. */
  readonly instrument?: readonly string[] | false;
  /** Files that run before each law file, relative to the settings file. */
  readonly setup?: readonly string[];
  /** Say what each law's cases covered. */
  readonly verbose?: boolean;
  /**
   * Each is `NAME` or `NAME=FILE`, where the name is `terminal`, `json`, `junit` or `github`.
   * The file is relative to the settings file.
   */
  readonly reporters?: readonly string[];
}

/**
 * Types the settings in `adtlaws.config.ts`.
 *
 * @example
 * export default defineConfig({ cases: 10_000, reporters: ['terminal', 'junit=reports/laws.xml'] });
 */
export function defineConfig(settings: Settings): Settings {
  return settings;
}
