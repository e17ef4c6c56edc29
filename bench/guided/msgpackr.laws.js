// msgpackr 1.8.3 corrupts a message with tens of kilobytes of non-ASCII text in bundled strings, and 1.8.4 does not.
// Both lose a key `__proto__` and a leading U+FEFF, so the search has to get past those two bugs.
import { roundTrip, t } from 'adtlaws';
import * as broken from 'msgpackr-1.8.3';
import * as fixed from 'msgpackr-1.8.4';

const { Packr } = process.env.RELEASE === 'fixed' ? fixed : broken;
const packr = () => new Packr({ bundleStrings: true });

export const bundles = roundTrip('msgpackr with bundled strings', {
  shape: t.json(),
  encode: (value) => packr().pack(value),
  decode: (bytes) => packr().unpack(bytes),
});
