// An unbalanced binary search tree, with bugs that can be switched on one at a time.

export type Tree = Node | undefined;

export interface Node {
  readonly key: number;
  readonly value: number;
  readonly left: Tree;
  readonly right: Tree;
}

export const SEARCH_TREE_BUGS = [
  'insert drops the old tree',
  'insert adds an equal key again',
  'insert keeps the stale value',
  'delete loses the nodes above the key',
  'delete searches the wrong side',
  "delete loses the successor's right subtree",
  "delete moves the successor's key but not its value",
  'union assumes that all keys of the first tree are less',
  'union splits only by the roots',
  "union sometimes prefers the second tree's value",
] as const;

export class SearchTrees {
  constructor(private readonly bug?: (typeof SEARCH_TREE_BUGS)[number]) {}

  insert(tree: Tree, key: number, value: number): Node {
    if (!tree || this.bug === 'insert drops the old tree') return { key, value, left: undefined, right: undefined };
    if (key < tree.key) return { ...tree, left: this.insert(tree.left, key, value) };
    if (key > tree.key || this.bug === 'insert adds an equal key again') {
      return { ...tree, right: this.insert(tree.right, key, value) };
    }
    return this.bug === 'insert keeps the stale value' ? tree : { ...tree, value };
  }

  delete(tree: Tree, key: number): Tree {
    if (!tree) return tree;
    if (key === tree.key) return this.deleteRoot(tree);
    const goesLeft = this.bug === 'delete searches the wrong side' ? key > tree.key : key < tree.key;
    const side = goesLeft ? 'left' : 'right';
    const rest = this.delete(tree[side], key);
    return this.bug === 'delete loses the nodes above the key' ? rest : { ...tree, [side]: rest };
  }

  private deleteRoot({ value, left, right }: Node): Tree {
    if (!left || !right) return left ?? right;
    let successor = right;
    while (successor.left) successor = successor.left;
    const isStale = this.bug === "delete moves the successor's key but not its value";
    return { key: successor.key, value: isStale ? value : successor.value, left, right: this.deleteLeast(right) };
  }

  private deleteLeast(tree: Node): Tree {
    if (tree.left) return { ...tree, left: this.deleteLeast(tree.left) };
    return this.bug === "delete loses the successor's right subtree" ? undefined : tree.right;
  }

  /** Where both trees have a key, the first one's value is kept. */
  union(a: Tree, b: Tree): Tree {
    if (!a || !b) return a ?? b;
    const sideBySide = (): Node => ({ ...a, right: { ...b, left: this.union(a.right, b.left) } });
    if (this.bug === 'union assumes that all keys of the first tree are less') return sideBySide();
    if (this.bug === 'union splits only by the roots' && a.key < b.key) return sideBySide();
    if (this.bug === "union sometimes prefers the second tree's value" && a.key > b.key) return this.union(b, a);
    return { ...a, left: this.union(a.left, below(b, a.key)), right: this.union(a.right, above(b, a.key)) };
  }
}

function below(tree: Tree, key: number): Tree {
  return tree && (tree.key < key ? { ...tree, right: below(tree.right, key) } : below(tree.left, key));
}

function above(tree: Tree, key: number): Tree {
  return tree && (tree.key > key ? { ...tree, left: above(tree.left, key) } : above(tree.right, key));
}
