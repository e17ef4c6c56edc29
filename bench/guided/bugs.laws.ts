// To see the reports: npx adtlaws verify bench/guided/bugs.laws.ts, with RELEASE=fixed for the lawful twins.
import { law, type Shape, type Suite, smartConstructor, t } from 'adtlaws';
import type { Bug, Domain } from './bug.js';
import { BUGS } from './bugs.js';

const { RELEASE, ONLY = '' } = process.env;

function shapeOf(domain: Domain): Shape<unknown> {
  switch (domain.is) {
    case 'int':
      return t.int({ min: domain.min, max: domain.max });
    case 'text':
      return t.string();
    case 'json':
      return t.json();
    case 'label':
      return t.literal(domain.label);
    case 'list':
      return t.array(shapeOf(domain.item));
    case 'either':
      return t.union(...domain.options.map(shapeOf));
    case 'record':
      return t.object(Object.fromEntries(Object.entries(domain.fields).map(([name, field]) => [name, shapeOf(field)])));
  }
}

function suiteOf(bug: Bug): Suite {
  const code = RELEASE === 'fixed' ? bug.fixed : bug.broken;
  if ('input' in bug) return law(bug.name, { input: shapeOf(bug.input) }, ({ input }) => bug.holds(code, input));
  return smartConstructor(bug.name, {
    args: [],
    make: () => bug.start() as object,
    operations: {
      step: { args: [shapeOf(bug.action)], run: (state, action) => bug.step(code, state, action) as object },
    },
    invariants: { holds: bug.invariant },
  });
}

export const suites = BUGS.filter(({ name }) => name.includes(ONLY)).map(suiteOf);
