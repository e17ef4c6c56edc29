// An equality with its hash, and an order: what Maps, sorting and searching rely on.
import { boundedLaws, eqLaws, type Infer, t } from 'adtlaws';

const part = t.int({ min: 0, max: 999 });
const version = t.object({ major: part, minor: part, build: t.string() });
type Version = Infer<typeof version>;

// The build label is no part of a version's identity.
const equals = (a: Version, b: Version) => a.major === b.major && a.minor === b.minor;
const hash = (v: Version) => 1000 * v.major + v.minor;
const compare = (a: Version, b: Version) => a.major - b.major || a.minor - b.minor;

export const identity = eqLaws('version equality', { shape: version, equals, hash });

export const order = boundedLaws('version order', {
  shape: version,
  compare,
  equals,
  min: { major: 0, minor: 0, build: '' },
  max: { major: 999, minor: 999, build: '' },
});
