export interface Circle {
  kind: 'circle';
  radius: number;
}
export interface Rect {
  kind: 'rect';
  width: number;
  height: number;
}
export interface Group {
  kind: 'group';
  parts: Shape[];
}
export type Shape = Circle | Rect | Group;

export const circle = (radius: number): Circle => ({ kind: 'circle', radius });
export const makeRect = ({ width, height }: { width: number; height: number }): Shape => ({
  kind: 'rect',
  width,
  height,
});

export function matchShape<R>(
  shape: Shape,
  on: { circle(one: Circle): R; rect(one: Rect): R; group(one: Group): R },
): R {
  if (shape.kind === 'circle') return on.circle(shape);
  return shape.kind === 'rect' ? on.rect(shape) : on.group(shape);
}

export function area(shape: Shape): number {
  switch (shape.kind) {
    case 'circle':
      return Math.PI * shape.radius ** 2;
    case 'rect':
      return shape.width * shape.height;
    case 'group':
      return shape.parts.map(area).reduce((a, b) => a + b, 0);
    default:
      throw new Error('bad shape');
  }
}

export type Point = { x: number; y: number };
export type Polar = { distance: number; angle: number };

export const toPolar = ({ x, y }: Point): Polar => ({ distance: Math.hypot(x, y), angle: Math.atan2(y, x) });
export const fromPolar = ({ distance, angle }: Polar): Point => ({
  x: distance * Math.cos(angle),
  y: distance * Math.sin(angle),
});
