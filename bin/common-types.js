// A CommonJS project can only import declarations that are marked as CommonJS, so it gets a copy of those that tsc wrote.
import { cpSync, writeFileSync } from 'node:fs';

const copy = new URL('../dist/common-types/', import.meta.url);

cpSync(new URL('../dist/types/', import.meta.url), copy, { recursive: true });
writeFileSync(new URL('package.json', copy), '{ "type": "commonjs" }\n');
