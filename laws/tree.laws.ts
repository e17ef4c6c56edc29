// A binary tree: two recursive fields, and an equality of its own that is put to the test.
import { adt, isomorphism, t } from 'adtlaws';

const Tree = adt('Tree', { Leaf: [], Node: [t.self, t.int(), t.self] });

type Tagged = { kind: 'leaf' } | { kind: 'node'; left: Tagged; value: number; right: Tagged };

const leaf: Tagged = { kind: 'leaf' };
const node = (left: Tagged, value: number, right: Tagged): Tagged => ({ kind: 'node', left, value, right });

export const tagged = Tree.encoding<Tagged>('tagged union', {
  constructors: { Leaf: () => leaf, Node: node },
  match: (tree, on) => (tree.kind === 'leaf' ? on.Leaf() : on.Node(tree.left, tree.value, tree.right)),
});

class Tip {
  equals(other: Tip | Fork): boolean {
    return other instanceof Tip;
  }
}

class Fork {
  constructor(
    readonly left: Tip | Fork,
    readonly value: number,
    readonly right: Tip | Fork,
  ) {}

  equals(other: Tip | Fork): boolean {
    if (!(other instanceof Fork)) return false;
    return this.value === other.value && this.left.equals(other.left) && this.right.equals(other.right);
  }
}

export const classes = Tree.encoding<Tip | Fork>('classes', {
  constructors: { Leaf: () => new Tip(), Node: (left, value, right) => new Fork(left, value, right) },
  match: (tree, on) => (tree instanceof Fork ? on.Node(tree.left, tree.value, tree.right) : on.Leaf()),
  equals: (a, b) => a.equals(b),
});

type Church = <R>(leaf: R, node: (left: R, value: number, right: R) => R) => R;

export const church = Tree.encoding<Church>('Church', {
  constructors: {
    Leaf: () => (leaf) => leaf,
    Node: (left, value, right) => (leaf, node) => node(left(leaf, node), value, right(leaf, node)),
  },
  fold: (tree, on) => tree(on.Leaf(), on.Node),
});

type Scott = <R>(leaf: () => R, node: (left: Scott, value: number, right: Scott) => R) => R;

export const scott = Tree.encoding<Scott>('Scott', {
  constructors: { Leaf: () => (leaf) => leaf(), Node: (left, value, right) => (_, node) => node(left, value, right) },
  match: (tree, on) => tree(on.Leaf, on.Node),
});

const size = (tree: Tagged): number => (tree.kind === 'leaf' ? 0 : size(tree.left) + 1 + size(tree.right));

export const isomorphisms = [
  isomorphism('tagged ≅ Church', {
    left: tagged,
    right: church,
    from: (tree) => tree<Tagged>(leaf, node),
    // An operation written once for each side must give the same answer on both.
    operations: { size: { left: size, right: (tree) => tree(0, (left, _, right) => left + 1 + right) } },
  }),
  isomorphism('tagged ≅ classes', { left: tagged, right: classes }),
  isomorphism('Church ≅ Scott', { left: church, right: scott }),
];
