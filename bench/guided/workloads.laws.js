// Each workload does the same in every case. One law repeats it. The next fails with a digest of its result, and the
// CPU time from the first one's first case to its last.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { law, t } from 'adtlaws';
import { OrderedMap } from 'immutable-5.0.3';
import { Packr } from 'msgpackr-1.8.4';
import query from 'query-string-6.11.0';
import Delta from 'quill-delta-5.1.0';
import semver from 'semver-7.7.2';

const manifest = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const numbers = Array.from({ length: 1000 }, (_, index) => (index * 7919) % 1009);

function insertionSort(given) {
  const items = [...given];
  for (let end = 1; end < items.length; end++) {
    for (let at = end; at > 0 && items[at - 1] > items[at]; at--) {
      const larger = items[at - 1];
      items[at - 1] = items[at];
      items[at] = larger;
    }
  }
  return items;
}

function insert(tree, key) {
  if (tree === null) return { key, left: null, right: null };
  if (key < tree.key) return { key: tree.key, left: insert(tree.left, key), right: tree.right };
  return key > tree.key ? { key: tree.key, left: tree.left, right: insert(tree.right, key) } : tree;
}

const WORKLOADS = {
  'insertion sort': () => insertionSort(numbers),
  'search tree': () => [1, 2, 3, 4].map(() => numbers.reduce(insert, null)),
  immutable: () => numbers.reduce((map, key) => map.set(key, key).delete(key % 13), OrderedMap()).sort(),
  msgpackr: () => numbers.slice(0, 20).map(() => new Packr().unpack(new Packr().pack(manifest))),
  'query-string': () => [1, 2, 3, 4, 5].map(() => query.parse(query.stringify(manifest.devDependencies))),
  'quill-delta': () =>
    numbers.slice(0, 60).reduce((text, n) => text.compose(new Delta().retain(n % 40).insert('ab', { n })), new Delta()),
  semver: () => numbers.slice(0, 300).map((n) => semver.satisfies(`4.${n}.0`, '^4.500.0 || ~4.2')),
};

export const suites = Object.entries(WORKLOADS).flatMap(([name, work]) => {
  let [start, spent] = [];
  return [
    law(`time: ${name}`, { n: t.int() }, () => {
      start ??= process.cpuUsage();
      work();
      spent = process.cpuUsage(start);
    }),
    law(name, { n: t.literal(0) }, () => {
      const digest = createHash('sha256').update(JSON.stringify(work())).digest('hex');
      throw new Error(`${digest} ${spent.user + spent.system}`);
    }),
  ];
});
