// A module that keeps something on `globalThis` would find it there again when it is loaded for the next mutant.
import { unedited } from '../../instrument/marks.js';

const atStart = new Set(Reflect.ownKeys(globalThis));

/** Deletes the globals that this code sets. It can name one in so many ways that any assignment to such a property counts. */
export function forgetGlobalsOf(code: string): void {
  for (const key of Reflect.ownKeys(globalThis)) {
    const name = typeof key === 'symbol' ? key.description : key;
    if (atStart.has(key) || !name || !code.includes(name) || !/\bglobal(This)?\b/.test(code)) continue;
    const quoted = name.replace(/\W/g, '\\$&');
    const setting = new RegExp(`(\\.${quoted}|\\["${quoted}"\\]) (\\?\\?|\\|\\|)?= |Symbol\\.for\\("${quoted}"\\)`);
    if (setting.test(unedited(code))) Reflect.deleteProperty(globalThis, key);
  }
}
