import type { Properties } from '../../../value/inspect.js';
import { sourcesOf, type Unit } from '../../compile/unit.js';
import { viteEnv } from './meta.js';

const environments = new Map<string, Environment>();

/** What the setup files have made ready for one law file. It outlives a linker, as grading loads a file many times. */
export class Environment {
  private readonly ran = new Set<string>();
  private variables: Properties | undefined;

  private constructor(private readonly lawFile: string) {}

  static of(lawFile: string): Environment {
    const environment = environments.get(lawFile) ?? new Environment(lawFile);
    environments.set(lawFile, environment);
    return environment;
  }

  /** `import.meta.env`. */
  get env(): Properties {
    this.variables ??= viteEnv(this.lawFile);
    return this.variables;
  }

  /** A setup file may be unfit to run twice. It only does so if it imports modules of the user's, which are new. */
  async setUp(unit: Unit, run: (path: string) => Promise<unknown>): Promise<void> {
    if (this.ran.has(unit.path) && sourcesOf(unit).length === 0) return;
    await run(unit.path);
    this.ran.add(unit.path);
  }
}
