import { subjects } from './support.js';

const { breaks } = subjects(new URL('subjects/unchecked.laws.js', import.meta.url));
const DISCARDED = /^gave-up: \d+ cases were discarded/;
const FILTERED = /^gave-up: filter\(.*\) (rejected|turned down) /;
const FLAKY = { status: 'failed', counterexample: { nonDeterministic: true } };

breaks('an assume that never holds', DISCARDED);
breaks('an assume that hardly ever holds', DISCARDED);
breaks('an assume that leaves one of a finite domain', /^gave-up: 900 cases were discarded and only 1 checked/);
breaks('an example that is discarded', /^(gave-up|error): .*example/i);
breaks('a known failure that is never met', DISCARDED);
breaks('a filter that keeps nothing', FILTERED);
breaks('a filter that keeps one value', /^gave-up: /);
breaks('a filter that leaves only empty arrays', FILTERED);
breaks('a filter that leaves only undefined', FILTERED);

breaks('a make that never accepts', { 'invariant/anything': /^gave-up: .*\.make rejected all/ });
breaks('a law about values that cannot be made', /^gave-up: .*\.make rejected all/);
breaks('an accepts that agrees to nothing', { accepts: /^gave-up: .*\.make rejected all/ });
breaks('an operation that never accepts', {
  'invariant/anything': /^gave-up: .*\.clear rejected all.*Return the value/,
});
breaks('an operation that no stated law runs', { 'handles every input': /^gave-up: .*\.clear rejected all/ });

breaks('types that each need the other', /^error: (Chicken|Egg) has no finite value/);
breaks('an array of a type with no finite value', /^error: (Chicken|Egg) has no finite value/);
breaks('t.self outside a type', /^error: t.self only has a meaning inside adt\(\)/);

breaks('a check that gives a number', /^error: The check returned a number/);
breaks('a check that gives null', /^error: The check returned null/);
breaks('a check that gives a function', /^error: The check returned a function/);
breaks('an async check that gives a string', /^error: The check returned a string/);
breaks('an async filter', /^error: .*filter.*promise/);
breaks('a withEquals that gives a number', /^error: .*withEquals gave a number/);
breaks('an invariant that gives nothing', { 'invariant/forgets to return': /^error: .* gave undefined/ });
breaks('an accepts that gives a number', { accepts: /^error: accepts gave a number/ });
breaks('an unwrap that gives no array', { unwrap: /^error: unwrap gave a number/ });
breaks('a literal that is changed', { 'round trip': /^error: A law changed the value of t.literal\(\[2, 1\]\)/ });

breaks('a failure that does not repeat', /: false$/, FLAKY);
breaks('a known failure that does not repeat', /: false$/, FLAKY);
