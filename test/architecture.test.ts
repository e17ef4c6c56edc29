import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/cli.js';

const SRC = join(ROOT, 'src');
const read = (...path) => readFileSync(join(...path), 'utf8');

/** Lowest first. Files at the top of src/ are the entry points, or else are below everything. */
const LAYERS = ['', ...'value shape law schema algebra instrument search report run grade scaffold cli'.split(' ')];
const ENTRY_POINTS = ['index.ts', 'vitest.ts'];
/** These parts of the search know kinds and nothing of laws, so a shape may use them, as `shape.arbitrary()` does. */
const BESIDE_SHAPES = /^search\/(bisect|shrink\/|generate\/(?!stages\/))/;
const layerOf = (file) => (BESIDE_SHAPES.test(file) ? 'shape' : file.includes('/') ? file.split('/')[0] : '');
const slashed = (path) => path.replaceAll(sep, '/');

/** For each file, those that it imports, if only for their types. */
const IMPORTS = new Map(
  readdirSync(SRC, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => [
      slashed(file),
      [...read(SRC, file).matchAll(/^(?:[^'"`\n]* from |[^'"`\n]*import\()'(\.[^']*)\.js'/gm)].map(([, path]) =>
        slashed(relative(SRC, resolve(SRC, dirname(file), `${path}.ts`))),
      ),
    ]),
);

test('imports run one way', () => {
  const wrong = [];
  for (const [file, targets] of IMPORTS) {
    const layer = layerOf(file);
    const allowed = layer === 'report' ? ['', 'report'] : LAYERS.slice(0, LAYERS.indexOf(layer) + 1);
    for (const target of ENTRY_POINTS.includes(file) ? [] : targets) {
      if (!allowed.includes(layerOf(target)) || target === 'index.ts') wrong.push(`${file} → ${target}`);
    }
  }
  expect([...IMPORTS.values()].flat().length).toBeGreaterThan(1000);
  expect(wrong).toEqual([]);
});

test('no file imports itself by way of others', () => {
  const cycles = [];
  const finished = new Set();
  const visit = (file, way) => {
    if (way.includes(file)) cycles.push([...way.slice(way.indexOf(file)), file].join(' → '));
    if (way.includes(file) || finished.has(file)) return;
    for (const target of IMPORTS.get(file) ?? []) visit(target, [...way, file]);
    finished.add(file);
  };
  for (const file of IMPORTS.keys()) visit(file, []);
  expect(cycles).toEqual([]);
});

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((page) => join('docs', page))];

test('the package exports only what the docs name', async () => {
  const docs = PAGES.map((page) => read(ROOT, page)).join('\n');
  const { t, ...values } = await import('../src/index.js');
  const types = ['index.ts', 'algebra/index.ts'].flatMap((file) =>
    [...read(SRC, file).matchAll(/type (\w+)|type \{ ([\w, ]+) \}/g)].flatMap(
      ([, one, many]) => one ?? many.split(', '),
    ),
  );
  const names = [...Object.keys(values), ...Object.keys(t).map((name) => `t\\.${name}`), ...types];
  expect(names.filter((name) => !new RegExp(`\`[^\`\n]*\\b${name}\\b`).test(docs))).toEqual([]);
});

test('links between the pages lead somewhere', () => {
  const broken = [];
  for (const page of PAGES) {
    for (const [link, file, anchor] of read(ROOT, page).matchAll(/\]\(([\w./-]+\.md)(?:#([\w-]+))?\)/g)) {
      const target = join(dirname(page), file);
      const headings = PAGES.includes(target) ? (read(ROOT, target).match(/^#+ .*/gm) ?? []) : [];
      const anchors = headings.map((line) =>
        line
          .replace(/^#+ |[^\w -]/g, '')
          .replaceAll(' ', '-')
          .toLowerCase(),
      );
      if (anchors.length === 0 || (anchor && !anchors.includes(anchor))) broken.push(`${page}: ${link}`);
    }
  }
  expect(broken).toEqual([]);
});
