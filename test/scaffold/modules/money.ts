export type Currency = 'EUR' | 'USD' | 'JPY';

export class Money {
  readonly #cents: number;
  readonly #currency: Currency;

  private constructor(cents: number, currency: Currency) {
    this.#cents = cents;
    this.#currency = currency;
  }

  static of(cents: number, currency: Currency): Money {
    if (!Number.isSafeInteger(cents)) throw new RangeError('cents must be whole');
    return new Money(cents, currency);
  }

  static parse(text: string): Money | undefined {
    const found = /^(-?\d{1,12}) (EUR|USD|JPY)$/.exec(text);
    return found ? new Money(Number(found[1]), found[2] as Currency) : undefined;
  }

  get cents(): number {
    return this.#cents;
  }

  get currency(): Currency {
    return this.#currency;
  }

  add(other: Money): Money {
    if (other.currency !== this.currency) throw new Error(`Cannot add ${other.currency} to ${this.currency}`);
    return new Money(this.cents + other.cents, this.currency);
  }

  toString(): string {
    return `${this.cents} ${this.currency}`;
  }
}
