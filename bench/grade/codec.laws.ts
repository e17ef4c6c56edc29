import { law, roundTrip, type Shape, t } from 'adtlaws';
import { decode, encode, type Value } from './codec.js';

const value: Shape<Value> = t.union(t.literal(null), t.boolean(), t.int(), t.string(), t.array(t.lazy(() => value)));

function isRefused(bytes: Uint8Array): boolean {
  try {
    decode(bytes);
    return false;
  } catch (thrown) {
    return thrown instanceof RangeError;
  }
}

export const comesBack = roundTrip('codec', { shape: value, encode, decode });

export const cutShort = law('refuses bytes that are cut short', { value }, ({ value }) =>
  isRefused(encode(value).slice(0, -1)),
);

export const leftOver = law('refuses bytes left over', { value }, ({ value }) =>
  isRefused(Uint8Array.from([...encode(value), 0])),
);
