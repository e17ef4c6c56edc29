// A sum of records, and one product in both its forms: by position and by name.
import { adt, equal, isomorphism, law, t } from 'adtlaws';

type Figure =
  | { kind: 'circle'; radius: number }
  | { kind: 'rectangle'; width: number; height: number }
  | { kind: 'triangle'; base: number; height: number };

function area(figure: Figure): number {
  switch (figure.kind) {
    case 'circle':
      return Math.PI * figure.radius ** 2;
    case 'rectangle':
      return figure.width * figure.height;
    case 'triangle':
      return (figure.base * figure.height) / 2;
  }
}

const length = t.number({ min: 0, max: 1e6 });

// With `tag`, the type gives the union above as it stands, and needs no encoding.
const figure = adt(
  'Figure',
  {
    circle: { radius: length },
    rectangle: { width: length, height: length },
    triangle: { base: length, height: length },
  },
  { tag: 'kind' },
);

export const measured = law('every figure has an area', { figure }, ({ figure }) => area(figure) >= 0);

export const halved = law('a triangle is half its rectangle', { base: length, height: length }, ({ base, height }) =>
  equal(area({ kind: 'triangle', base, height }), area({ kind: 'rectangle', width: base, height }) / 2),
);

export const round = law('a circle is π times the square on its radius', { radius: length }, ({ radius }) =>
  equal(area({ kind: 'circle', radius }), Math.PI * area({ kind: 'rectangle', width: radius, height: radius })),
);

// A product has one constructor, and its selectors are its eliminator.
const Size = adt('Size', { Size: [length, length] });

export const positional = Size.encoding<[number, number]>('pair', {
  constructors: { Size: (width, height) => [width, height] },
  match: (size, on) => on.Size(size[0], size[1]),
});

type Named = { width: number; height: number };

const named = (width: number, height: number): Named => ({ width, height });
const widthOf = (size: Named): number => size.width;
const heightOf = (size: Named): number => size.height;

export const record = Size.encoding<Named>('record', {
  constructors: { Size: named },
  match: (size, on) => on.Size(widthOf(size), heightOf(size)),
});

export const same = isomorphism('pair ≅ record', {
  left: positional,
  right: record,
  to: ([width, height]) => named(width, height),
  from: ({ width, height }) => [width, height],
  operations: {
    width: { left: ([width]) => width, right: widthOf },
    height: { left: ([, height]) => height, right: heightOf },
  },
});

export const rebuilt = law('a record is its selectors', { size: record }, ({ size }) =>
  equal(named(widthOf(size), heightOf(size)), size),
);
