// A parser is a function, so two are compared by running them on a generated input.
import { alternativeLaws, equal, law, monadLaws, type Shape, t } from 'adtlaws';

type Parser<A> = (text: string) => { value: A; rest: string } | undefined;

const fail: Parser<never> = () => undefined;

function of<A>(value: A): Parser<A> {
  return (rest) => ({ value, rest });
}

function letter<A>(wanted: string, value: A): Parser<A> {
  return (text) => (text.startsWith(wanted) ? { value, rest: text.slice(1) } : undefined);
}

function flatMap<A, B>(parser: Parser<A>, next: (value: A) => Parser<B>): Parser<B> {
  return (text) => {
    const parsed = parser(text);
    return parsed && next(parsed.value)(parsed.rest);
  };
}

function ap<A, B>(ff: Parser<(a: A) => B>, fa: Parser<A>): Parser<B> {
  return flatMap(ff, (f) => flatMap(fa, (a) => of(f(a))));
}

function or<A>(first: Parser<A>, second: Parser<A>): Parser<A> {
  return (text) => first(text) ?? second(text);
}

const parsers = {
  shape: <A>(element: Shape<A>) =>
    t.union(
      element.map(of),
      t.tuple(t.literal('a', 'b'), element).map(([wanted, value]) => letter(wanted, value)),
      t.literal(fail),
    ),
  observe: (parser: Parser<unknown>, text: string) => parser(text),
  input: t.string({ alphabet: 'ab' }),
  of,
};

// The algebra holds for any parsers at all, so it says nothing of what `letter` reads.
export const reads = law('a letter is read from the front', { text: parsers.input }, ({ text }) =>
  equal(letter('a', 1)(text), text[0] === 'a' ? { value: 1, rest: text.slice(1) } : undefined),
);

export const sequencing = monadLaws('parser sequencing', { ...parsers, flatMap });

export const choice = alternativeLaws('parser choice', {
  ...parsers,
  ap,
  alt: or,
  zero: fail,
});
