// Sums are refused across currencies, and prices below zero.
export class Price {
  constructor(
    readonly cents: number,
    readonly currency: string,
  ) {
    if (cents < 0) throw new RangeError('A price is never negative');
  }
  private match(other: Price): void {
    if (other.currency !== this.currency) throw new Error('The currencies differ');
  }
  plus(other: Price): Price {
    this.match(other);
    return new Price(this.cents + other.cents, this.currency);
  }
  minus(other: Price): Price {
    this.match(other);
    return new Price(this.cents - other.cents, this.currency);
  }
  compareTo(other: Price): number {
    this.match(other);
    return Math.sign(this.cents - other.cents);
  }
}

// It works in place, its parts are optional, and its equality has a tolerance.
export class Arrow {
  constructor(
    public dx = 0,
    public dy = 0,
  ) {}
  set(dx: number, dy: number): Arrow {
    this.dx = dx;
    this.dy = dy;
    return this;
  }
  clone(): Arrow {
    return new Arrow(this.dx, this.dy);
  }
  add(other: Arrow): Arrow {
    return this.set(this.dx + other.dx, this.dy + other.dy);
  }
  scale(by: number): Arrow {
    return this.set(this.dx * by, this.dy * by);
  }
  dot(other: Arrow): number {
    return this.dx * other.dx + this.dy * other.dy;
  }
  length(): number {
    return Math.hypot(this.dx, this.dy);
  }
  equals(other: Arrow): boolean {
    return Math.abs(this.dx - other.dx) < 0.01 && Math.abs(this.dy - other.dy) < 0.01;
  }
}

export const normalizeBearing = (degrees: number): number => ((degrees % 360) + 360) % 360;

// Its inverse may be NaN, and its identity is shared.
export class Gain {
  static readonly ONE = new Gain(1);
  private uses = 0;
  constructor(public factor: number) {}
  invert(): void {
    this.factor = (this.factor - this.factor) / this.factor;
    this.uses++;
  }
  equals(other: Gain): boolean {
    return this.factor === other.factor && this.uses >= 0;
  }
}

// Its order leaves the title aside.
export type Chore = { priority: number; title: string };
export const compareChores = (a: Chore, b: Chore): number => Math.sign(a.priority - b.priority);
export const choresEqual = (a: Chore, b: Chore): boolean => a.priority === b.priority && a.title === b.title;

export const add = (a: number[], b: number[]): number[] => [a[0] + b[0], a[1] + b[1]];
export const sub = (a: number[], b: number[]): number[] => [a[0] - b[0], a[1] - b[1]];
