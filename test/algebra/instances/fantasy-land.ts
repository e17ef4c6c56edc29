// Home-made Fantasy Land types with the algebras that sanctuary-maybe lacks.
type Fn = (value: unknown) => unknown;

/** A Category and a Profunctor, and a Contravariant in its input. */
export class Arrow {
  constructor(readonly run: Fn) {}

  static 'fantasy-land/id'() {
    return new Arrow((x) => x);
  }

  'fantasy-land/compose'(next: Arrow) {
    return new Arrow((x) => next.run(this.run(x)));
  }

  'fantasy-land/contramap'(f: Fn) {
    return new Arrow((x) => this.run(f(x)));
  }

  'fantasy-land/promap'(f: Fn, g: Fn) {
    return new Arrow((x) => g(this.run(f(x))));
  }
}

/** A Bifunctor and a Comonad, with a Chain that has no `of`. */
export class Pair {
  constructor(
    readonly first: unknown,
    readonly second: unknown,
  ) {}

  'fantasy-land/map'(f: Fn) {
    return new Pair(this.first, f(this.second));
  }

  'fantasy-land/ap'(ff: Pair) {
    return new Pair(ff.first, (ff.second as Fn)(this.second));
  }

  'fantasy-land/chain'(f: (value: unknown) => Pair) {
    return new Pair(this.first, f(this.second).second);
  }

  'fantasy-land/bimap'(f: Fn, g: Fn) {
    return new Pair(f(this.first), g(this.second));
  }

  'fantasy-land/extend'(f: Fn) {
    return new Pair(this.first, f(this));
  }

  'fantasy-land/extract'() {
    return this.second;
  }
}

/** A Group, whose `empty` is on a type representative that is not its constructor. */
export class Sum {
  constructor(readonly value: number) {}

  'fantasy-land/concat'(other: Sum) {
    return new Sum(this.value + other.value);
  }

  'fantasy-land/invert'() {
    return new Sum(-this.value);
  }
}

export const sumFrom = (value: number) => ({ 'fantasy-land/empty': () => new Sum(value) });
