// A value as it was before the code under test got at it.
import { areEqual } from './compare.js';
import type { Guide } from './guide.js';
import { Snapshot } from './snapshot.js';

/** Equal beyond doubt: what cannot be compared, or not at once, is not. */
export function areSurelyEqual(left: unknown, right: unknown, guide: Guide | undefined): boolean {
  try {
    return areEqual(left, right, guide);
  } catch {
    return false;
  }
}

export interface Memory<T> {
  /** Whether the value is no longer equal to what it was. Filling a cache that its equality ignores is no change. */
  hasChanged(): boolean;
  was(): T;
}

/**
 * Remembers a value that has just been built. A twin from the same recipe also has what closures and private fields
 * hold, but is not equal to a value with a fresh id or the time in it. A snapshot serves for those, and for plain data.
 */
export function remember<T>(value: T, build: () => T, guide: Guide | undefined): Memory<T> {
  const early = guide ? undefined : new Snapshot(value);
  if (!early?.isPlainData) {
    const twin = build();
    if (areSurelyEqual(value, twin, guide))
      return { hasChanged: () => !areSurelyEqual(value, twin, guide), was: () => twin };
  }
  return rememberBy(early ?? new Snapshot(value), guide);
}

/** Remembers as much of a value as a snapshot shows. */
export function rememberBy<T>(snapshot: Snapshot<T>, guide: Guide | undefined): Memory<T> {
  const { value } = snapshot;
  const hasChanged = (): boolean => snapshot.hasChanged() && !mayBeEqual(value, snapshot.was(), guide);
  return { hasChanged, was: () => (hasChanged() ? snapshot.was() : value) };
}

/** A snapshot's copy of an instance lacks its private fields, so comparing with it may throw. That shows no change. */
function mayBeEqual(value: unknown, copy: unknown, guide: Guide | undefined): boolean {
  try {
    return areEqual(value, copy, guide);
  } catch {
    return true;
  }
}
