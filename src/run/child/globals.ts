// What all the code in a process shares. Were a change to it passed on, a verdict would depend on --jobs and --shard.

const CLASSES = [Object, Function, Array, String, Number, BigInt, Date, RegExp, Error, Map, Set, Promise];
const HOLDERS: readonly object[] = [Math, JSON, ...CLASSES, ...CLASSES.map(({ prototype }) => prototype)];
/** Packages keep their own state under symbols, and under names such as `__state` or `package/State`. */
const ORDINARY_NAME = /^[a-z]\w*$/i;

const { getOwnPropertyDescriptor, getOwnPropertyNames, is } = Object;

/** The built-in objects, the global variables and the environment, as they are now. */
export class Globals {
  /** Node turns some of these into values on first use, which is no change. */
  private readonly getters = new Set(
    getOwnPropertyNames(globalThis).filter((name) => getOwnPropertyDescriptor(globalThis, name)?.get),
  );
  private readonly before = this.read();

  get haveChanged(): boolean {
    const now = this.read();
    return now.length !== this.before.length || now.some((value, index) => !is(value, this.before[index]));
  }

  private read(): unknown[] {
    const values: unknown[] = [
      JSON.stringify(process.env),
      // The first of each is ours, unless it has been removed.
      process.listeners('uncaughtException')[0],
      process.listeners('unhandledRejection')[0],
    ];
    for (const holder of HOLDERS) {
      for (const name of getOwnPropertyNames(holder)) values.push(getOwnPropertyDescriptor(holder, name)?.value);
    }
    for (const name of getOwnPropertyNames(globalThis)) {
      if (ORDINARY_NAME.test(name) && !this.getters.has(name)) {
        values.push(getOwnPropertyDescriptor(globalThis, name)?.value);
      }
    }
    return values;
  }
}
