import { subjects } from '../laws/support.js';

const { holds, breaks } = subjects(new URL('shown.laws.js', import.meta.url));

breaks('map shrinks', 'n = 1002: false');
breaks('filter shrinks', 'n = 1001: false');
breaks('flatMap shrinks', 'xs = [1000]: false');
breaks('what flatMap passes on may be changed', 'xs = [0, 1]: false');
breaks('an arbitrary shrinks', 'xs = [1000]: false');

breaks('withShow prints inputs and sides', 'xs = [0¢]: [0¢] ≠ []');
breaks('a function prints as a table', 'f = (x) => x === "a" ? false : true: false');
breaks('a closure from map prints as its call', 'f = constant(3): false');
breaks('an encoding prints as its constructors', 'ns = [Next(Next(Zero))]: false');
holds('an encoding compares through its eliminator');
breaks('two values of an encoding differ', 'a = Zero, b = Next(Zero): Zero ≠ Next(Zero)');

holds('withEquals inside containers');
breaks('withEquals of one member of a union', {
  'round trip': 'x = { id: 0, name: "" }: { id: 0 } ≠ { id: 0, name: "" }',
});
holds('an optional key that comes back undefined');
