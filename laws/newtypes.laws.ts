// Types whose values only come from a checking function: a smart constructor.
import { equal, law, roundTrip, smartConstructor, t } from 'adtlaws';

// This one rejects by giving undefined.
class CountryCode {
  private constructor(readonly letters: string) {}

  static parse(text: string): CountryCode | undefined {
    return /^[a-z]{2}$/i.test(text) ? new CountryCode(text.toUpperCase()) : undefined;
  }
}

export const countryCode = smartConstructor('CountryCode', {
  args: [t.string()],
  make: CountryCode.parse,
  invariants: { 'is two capital letters': (code) => /^[A-Z]{2}$/.test(code.letters) },
  unwrap: (code) => [code.letters],
});

// This one rejects by throwing. Any other throw is a failure.
class Phone {
  readonly #digits: string;

  constructor(text: string) {
    this.#digits = text.replace(/[ +-]/g, '');
    if (!/^[1-9]\d{6,14}$/.test(this.#digits)) throw new RangeError(`Not a phone number: ${text}`);
  }

  toString(): string {
    return `+${this.#digits}`;
  }
}

export const phone = smartConstructor('Phone', {
  args: [t.string({ alphabet: '0123456789 +-' })],
  make: (text) => new Phone(text),
  throws: RangeError,
  // The digits are private, so values are compared by their view.
  view: (phone) => phone.toString(),
  invariants: { 'is a plus and 7 to 15 digits': (phone) => /^\+[1-9]\d{6,14}$/.test(phone.toString()) },
});

// A smart constructor is a shape too: that of all the values it can make.
export const printed = roundTrip('Phone as text', { shape: phone, encode: String, decode: (text) => new Phone(text) });

// An invariant must also survive the operations.
class Vector3 {
  private constructor(readonly items: readonly number[]) {}

  static from(items: readonly number[]): Vector3 | undefined {
    return items.length === 3 ? new Vector3([...items]) : undefined;
  }

  plus(other: Vector3): Vector3 {
    return new Vector3(this.items.map((item, index) => item + other.items[index]));
  }

  with(index: number, item: number): Vector3 | undefined {
    return index in this.items ? new Vector3(this.items.with(index, item)) : undefined;
  }
}

export const vector = smartConstructor('Vector3', {
  args: [t.array(t.int())],
  make: Vector3.from,
  accepts: (items) => items.length === 3,
  invariants: { 'has three items': (v) => v.items.length === 3 },
  operations: {
    plus: { args: [t.self], run: (v, other) => v.plus(other) },
    with: { args: [t.int(), t.int()], run: (v, index, item) => v.with(index, item) },
  },
});

export const neutral = law('adding zero changes nothing', { a: vector }, ({ a }) =>
  equal(Vector3.from([0, 0, 0])?.plus(a), a),
);

export const commutes = law('plus commutes', { a: vector, b: vector }, ({ a, b }) => equal(a.plus(b), b.plus(a)));
