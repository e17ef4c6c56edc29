import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/cli.js';

const SRC = join(ROOT, 'src');
const read = (...path) => readFileSync(join(...path), 'utf8');

/** Lowest first. Files at the top of src/ are the entry points, or else are below everything. */
const LAYERS = ['', ...'value shape law instrument search schema algebra report run grade scaffold cli'.split(' ')];
const ENTRY_POINTS = ['index.ts', 'vitest.ts'];
const layerOf = (file) => (file.includes(sep) ? file.split(sep)[0] : '');

test('imports run one way', () => {
  const wrong = [];
  const files = readdirSync(SRC, { recursive: true }).filter((file) => file.endsWith('.ts'));
  for (const file of files.filter((file) => !ENTRY_POINTS.includes(file))) {
    const layer = layerOf(file);
    const allowed = layer === 'report' ? ['', 'report'] : LAYERS.slice(0, LAYERS.indexOf(layer) + 1);
    for (const [, path] of read(SRC, file).matchAll(/(?:from |import\()'(\.[^']*)'/g)) {
      const target = relative(SRC, resolve(SRC, dirname(file), path));
      if (!allowed.includes(layerOf(target)) || target === 'index.js') wrong.push(`${file} → ${target}`);
    }
  }
  expect(files.length).toBeGreaterThan(100);
  expect(wrong).toEqual([]);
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
