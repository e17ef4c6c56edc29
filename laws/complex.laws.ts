// Two views of one complex number. Floating point rounds, so each side says how near is near enough.
import { isomorphism, t } from 'adtlaws';

type Cartesian = { re: number; im: number };
type Polar = { radius: number; angle: number };

const toPolar = ({ re, im }: Cartesian): Polar => ({ radius: Math.hypot(re, im), angle: Math.atan2(im, re) });

function toCartesian({ radius, angle }: Polar): Cartesian {
  return { re: radius * Math.cos(angle), im: radius * Math.sin(angle) };
}

const isTiny = (error: number): boolean => Math.abs(error) < 1e-9;
const roughly = (min: number, max: number) => t.number({ min, max }).withEquals((a, b) => isTiny(a - b));

// The tolerance of a field is used wherever that field is compared.
const cartesian = t.object({ re: roughly(-1000, 1000), im: roughly(-1000, 1000) });

// Here the whole needs an equality: angles a full turn apart are the same, and at the origin all of them are.
const polar = t
  .object({ radius: t.number({ min: 0, max: 1000 }), angle: t.number({ min: -10, max: 10 }) })
  .withEquals((a, b) => isTiny(a.radius - b.radius) && isTiny(a.radius * Math.sin((a.angle - b.angle) / 2)));

export const views = isomorphism('cartesian ≅ polar', {
  left: cartesian,
  right: polar,
  to: toPolar,
  from: toCartesian,
  operations: {
    'squared magnitude': {
      left: ({ re, im }) => re * re + im * im,
      right: ({ radius }) => radius * radius,
      result: t.number().withEquals((a, b) => isTiny((a - b) / Math.max(1, a))),
    },
  },
});
