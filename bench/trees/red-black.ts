// A red-black tree with Okasaki's insertion and Kahrs's deletion, and bugs that can be switched on one at a time.

export type RedBlack = Node | undefined;

interface Entry {
  readonly key: number;
  readonly value: number;
}

interface Node extends Entry {
  readonly isRed: boolean;
  readonly left: RedBlack;
  readonly right: RedBlack;
}

export const RED_BLACK_BUGS = [
  'insert makes the new node black',
  'insert leaves the root red',
  'insert keeps the stale value',
  'insert does not rebalance on the left',
  'insert does not rebalance on the right',
  'the left-left rotation swaps two subtrees',
  'the right-left rotation swaps two subtrees',
  'the left-right rotation is missing',
  'delete leaves the root red',
  'delete does not rebalance on the left',
  'mending a short left side leaves a nephew black',
  'mending a short right side leaves a nephew black',
  'mending a short right side does not rotate',
  'joining red nodes makes them black',
  'joining black nodes makes them red',
  'joining black nodes loses a subtree',
] as const;

const red = (left: RedBlack, { key, value }: Entry, right: RedBlack): Node => ({
  isRed: true,
  key,
  value,
  left,
  right,
});
const black: typeof red = (left, { key, value }, right) => ({ isRed: false, key, value, left, right });
const blacken = (tree: RedBlack): RedBlack => tree && black(tree.left, tree, tree.right);
const redden = (tree: RedBlack): RedBlack => tree && red(tree.left, tree, tree.right);
const isBlack = (tree: RedBlack): boolean => tree?.isRed === false;

export class RedBlackTrees {
  constructor(private readonly bug?: (typeof RED_BLACK_BUGS)[number]) {}

  insert(tree: RedBlack, key: number, value: number): RedBlack {
    const grown = this.add(tree, { key, value });
    return this.bug === 'insert leaves the root red' ? grown : blacken(grown);
  }

  private add(tree: RedBlack, entry: Entry): Node {
    if (!tree) return (this.bug === 'insert makes the new node black' ? black : red)(undefined, entry, undefined);
    if (entry.key === tree.key) return this.bug === 'insert keeps the stale value' ? tree : { ...tree, ...entry };
    const side = entry.key < tree.key ? 'left' : 'right';
    const grown = { ...tree, [side]: this.add(tree[side], entry) };
    if (tree.isRed || this.bug === `insert does not rebalance on the ${side}`) return grown;
    return this.balance(grown.left, tree, grown.right);
  }

  /** A black node, or its rotation if a red child has a red child. */
  private balance(left: RedBlack, entry: Entry, right: RedBlack): Node {
    if (left?.isRed && left.left?.isRed) {
      const isSwapped = this.bug === 'the left-left rotation swaps two subtrees';
      return red(
        blacken(left.left),
        left,
        isSwapped ? black(right, entry, left.right) : black(left.right, entry, right),
      );
    }
    if (left?.isRed && left.right?.isRed && this.bug !== 'the left-right rotation is missing') {
      const middle = left.right;
      return red(black(left.left, left, middle.left), middle, black(middle.right, entry, right));
    }
    if (right?.isRed && right.left?.isRed) {
      const middle = right.left;
      const isSwapped = this.bug === 'the right-left rotation swaps two subtrees';
      const [lower, upper] = isSwapped ? [middle.right, middle.left] : [middle.left, middle.right];
      return red(black(left, entry, lower), middle, black(upper, right, right.right));
    }
    if (right?.isRed && right.right?.isRed) return red(black(left, entry, right.left), right, blacken(right.right));
    return black(left, entry, right);
  }

  delete(tree: RedBlack, key: number): RedBlack {
    const rest = this.remove(tree, key);
    return this.bug === 'delete leaves the root red' ? rest : blacken(rest);
  }

  /** Takes a key out. A black tree comes back one black node shorter. */
  private remove(tree: RedBlack, key: number): RedBlack {
    if (!tree) return tree;
    const { left, right } = tree;
    if (key === tree.key) return this.join(left, right);
    if (key > tree.key) {
      const rest = this.remove(right, key);
      return isBlack(right) ? this.mendRight(left, tree, rest) : red(left, tree, rest);
    }
    const rest = this.remove(left, key);
    const mustMend = isBlack(left) && this.bug !== 'delete does not rebalance on the left';
    return mustMend ? this.mendLeft(rest, tree, right) : red(rest, tree, right);
  }

  private mendLeft(short: RedBlack, entry: Entry, sibling: RedBlack): Node {
    if (short?.isRed) return red(blacken(short), entry, sibling);
    if (!sibling?.isRed || !sibling.left) return this.balance(short, entry, redden(sibling));
    const { left: near, right: far } = sibling;
    const nephew = this.bug === 'mending a short left side leaves a nephew black' ? far : redden(far);
    return red(black(short, entry, near.left), near, this.balance(near.right, sibling, nephew));
  }

  private mendRight(sibling: RedBlack, entry: Entry, short: RedBlack): Node {
    if (short?.isRed) return red(sibling, entry, blacken(short));
    if (!sibling?.isRed || !sibling.right) return this.balance(redden(sibling), entry, short);
    const { left: far, right: near } = sibling;
    const nephew = this.bug === 'mending a short right side leaves a nephew black' ? far : redden(far);
    const skipsRotation = this.bug === 'mending a short right side does not rotate';
    const left = skipsRotation ? black(nephew, sibling, near.left) : this.balance(nephew, sibling, near.left);
    return red(left, near, black(near.right, entry, short));
  }

  /** Joins the two children of a deleted node. */
  private join(a: RedBlack, b: RedBlack): RedBlack {
    if (!a || !b) return a ?? b;
    if (a.isRed && !b.isRed) return red(a.left, a, this.join(a.right, b));
    if (b.isRed && !a.isRed) return red(this.join(a, b.left), b, b.right);
    const middle = this.join(a.right, b.left);
    if (middle?.isRed) {
      const isFlipped =
        this.bug === (a.isRed ? 'joining red nodes makes them black' : 'joining black nodes makes them red');
      const node = a.isRed !== isFlipped ? red : black;
      return red(node(a.left, a, middle.left), middle, node(middle.right, b, b.right));
    }
    if (a.isRed) return red(a.left, a, red(middle, b, b.right));
    const kept = this.bug === 'joining black nodes loses a subtree' ? undefined : middle;
    return this.mendLeft(a.left, a, black(kept, b, b.right));
  }
}
