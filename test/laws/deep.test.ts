// Building, comparing and printing a value 100,000 deep never overflows the stack.
import { noting, subjects } from './support.js';

const { holds, breaks } = subjects(new URL('subjects/deep.laws.js', import.meta.url));

holds('closures');
holds('equal containers');
holds('equal encodings');
holds('a deep value from map');
holds('a long array');
breaks('containers that differ at the bottom', /^\[+…\]+ ≠ \[+…\]+$/, noting('100000 levels down: 0 against 1.'));
breaks('a deep example', /^x = Box \{ inside: new Set\(\[new Map\(.*….*: false$/);
