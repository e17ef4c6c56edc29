// One of each operation that an arithmetic identity speaks of.
export class Force {
  constructor(
    readonly x: number,
    readonly y: number,
    readonly z: number,
  ) {}
  static zero(): Force {
    return new Force(0, 0, 0);
  }
  add({ x, y, z }: Force): Force {
    return new Force(this.x + x, this.y + y, this.z + z);
  }
  negate(): Force {
    return this.scale(-1);
  }
  subtract({ x, y, z }: Force): Force {
    return new Force(this.x - x, this.y - y, this.z - z);
  }
  scale(by: number): Force {
    return new Force(this.x * by, this.y * by, this.z * by);
  }
  divide(by: number): Force {
    return new Force(this.x / by, this.y / by, this.z / by);
  }
  dot({ x, y, z }: Force): number {
    return this.x * x + this.y * y + this.z * z;
  }
  cross({ x, y, z }: Force): Force {
    return new Force(this.y * z - this.z * y, this.z * x - this.x * z, this.x * y - this.y * x);
  }
  length(): number {
    return Math.hypot(this.x, this.y, this.z);
  }
  lengthSquared(): number {
    return this.x ** 2 + this.y ** 2 + this.z ** 2;
  }
  distance(to: Force): number {
    return Math.hypot(this.x - to.x, this.y - to.y, this.z - to.z);
  }
  normalize(): Force {
    return this.divide(this.length());
  }
  lerp(to: Force, part: number): Force {
    return this.add(to.subtract(this).scale(part));
  }
  min({ x, y, z }: Force): Force {
    return new Force(Math.min(this.x, x), Math.min(this.y, y), Math.min(this.z, z));
  }
  max({ x, y, z }: Force): Force {
    return new Force(Math.max(this.x, x), Math.max(this.y, y), Math.max(this.z, z));
  }
  equals({ x, y, z }: Force): boolean {
    return this.x === x && this.y === y && this.z === z;
  }
}

export type Count = { n: number };
export const plus = (a: Count, b: Count): Count => ({ n: a.n + b.n });
export const minus = (a: Count, b: Count): Count => ({ n: a.n - b.n });
export const times = (a: Count, b: Count): Count => ({ n: a.n * b.n });
export const cross = (a: Count, b: Count): number => 0 * a.n * b.n;
export const compare = (a: Count, b: Count): number => Math.sign(a.n - b.n);
export const equals = (a: Count, b: Count): boolean => a.n === b.n;
export const isZero = (a: Count): boolean => a.n === 0;
export const isNegative = (a: Count): boolean => a.n < 0;
