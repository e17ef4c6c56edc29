// The models of collections, and the names that each of their operations goes by.

type Argument = 'item' | 'key' | 'value' | 'index' | 'other';
/**
 * `next` is the changed collection if it is persistent, and anything if not. `taken` is that or else the item, and
 * `combined` is a collection, or nothing where the work is done in place.
 */
type Answer = 'next' | 'taken' | 'combined' | 'self' | 'item' | 'items' | 'found' | 'number' | 'boolean';
export type Table = Record<string, readonly [verbs: string, gives: Answer, ...takes: Argument[]]>;

const COMMON: Table = {
  isEmpty: ['isempty empty', 'boolean'],
  clear: ['clear', 'next'],
  clone: ['clone copy', 'self'],
};
const COUNTED: Table = { ...COMMON, size: ['size length count len get(size|length|count)', 'number'] };
const EQUATED: Table = { ...COUNTED, equals: ['equals', 'boolean', 'other'] };
const LISTED: Table = { ...EQUATED, items: ['toarray tolist values items', 'items'] };
const STACK: Table = {
  push: ['push', 'next', 'item'],
  pop: ['pop', 'taken'],
  peek: ['peek top', 'item'],
  ...LISTED,
};
const QUEUE: Table = {
  enqueue: ['enq(ueue)? pushback push offer add', 'next', 'item'],
  dequeue: ['deq(ueue)? popfront shift poll pop', 'taken'],
  peek: ['peek front first head', 'item'],
  ...LISTED,
};
const PRIORITY_QUEUE: Table = {
  push: ['push enq(ueue)? queue insert offer add', 'next', 'item'],
  pop: ['pop deq(ueue)? poll extract((min|max)(imum)?|root)? (delete|remove)((min|max)(imum)?|root) remove', 'taken'],
  peek: ['peek top front root find(min|max)(imum)?', 'item'],
  ...COUNTED,
  // Iterating over a heap often drains it.
  items: ['toarray', 'items'],
};
const SEQUENCE: Table = {
  push: ['pushback append (add|insert)(to|at)?(last|back|rear|end|tail) snoc push', 'next', 'item'],
  unshift: ['pushfront prepend (add|insert)(to|at)?(first|front|head|start) unshift cons', 'next', 'item'],
  pop: ['pop(back|last) (remove|delete)(from)?(last|back|tail|rear) pop', 'taken'],
  shift: ['pop(front|first) (remove|delete)(from)?(first|front|head) shift tail', 'taken'],
  first: ['(peek|get)(front|first) front first head', 'item'],
  last: ['(peek|get)(back|last) back last', 'item'],
  at: ['(get)?(element|item)?at(index)? get peekat nth getelementbypos', 'item', 'index'],
  set: ['set(at)? setelementbypos', 'next', 'index', 'item'],
  insert: ['insert(at)?(index)? addat(index)?', 'next', 'index', 'item'],
  removeAt: ['(remove|delete)(element)?at(index)? removeone eraseelementbypos', 'next', 'index'],
  includes: ['includes contains has', 'boolean', 'item'],
  indexOf: ['indexof', 'number', 'item'],
  reverse: ['reverse', 'combined'],
  concat: ['concat', 'combined', 'other'],
  slice: ['slice', 'self', 'index', 'index'],
  ...LISTED,
};
/** What is true of a set and of a bag alike. */
const MEMBERS: Table = {
  add: ['add insert put', 'next', 'item'],
  has: ['has contains includes member find search', 'found', 'item'],
  ...COMMON,
};
const SET: Table = {
  ...MEMBERS,
  delete: ['delete remove discard erase(elementbykey)?', 'next', 'item'],
  union: ['union', 'combined', 'other'],
  intersection: ['intersect(ion)?', 'combined', 'other'],
  difference: ['difference', 'combined', 'other'],
  symmetricDifference: ['symmetricdifference', 'combined', 'other'],
  isSubsetOf: ['issubset(of)?', 'boolean', 'other'],
  ...EQUATED,
  // A tree may keep data beside each key, and call that its values.
  items: ['keys toarray tolist values items', 'items'],
};
const MAP: Table = {
  set: ['set put insert setelement setvalue add', 'next', 'key', 'value'],
  get: ['get lookup getelementbykey getvalue', 'item', 'key'],
  has: ['has(key)? contains(key)?', 'boolean', 'key'],
  delete: ['delete remove erase(elementbykey)?', 'next', 'key'],
  keys: ['keys', 'items'],
  values: ['values', 'items'],
  entries: ['entries toarray', 'items'],
  ...COUNTED,
};
const SORTED: Table = {
  min: ['(find|get)?min(imum|key)? first(key)? front', 'item'],
  max: ['(find|get)?max(imum|key)? last(key)? back', 'item'],
  floor: ['floor(key)?', 'item', 'key'],
  ceiling: ['ceil(ing)?(key)?', 'item', 'key'],
  lower: ['(next)?lower(key)?', 'item', 'key'],
  higher: ['(next)?higher(key)?', 'item', 'key'],
};

/** The first whose name fits, and which has one operation from each group that it needs, is the model. */
export const MODELS: readonly (readonly [model: string, name: RegExp, table: Table, ...needs: string[]])[] = [
  ['priority queue', /heap|priority|compared/, PRIORITY_QUEUE, 'push', 'pop'],
  ['stack', /stack/, STACK, 'push', 'pop'],
  ['sorted map', /sorted|(ordered|tree|avl|skip).*compared/, { ...MAP, ...SORTED }, 'set', 'get'],
  ['map', /./, MAP, 'set', 'get'],
  ['sorted set', /sorted.*set|set.*compared|tree.*compared unique/, { ...SET, ...SORTED }, 'add'],
  ['set', /\bset\b/, SET, 'add'],
  ['sequence', /queue/, SEQUENCE, 'unshift'],
  ['queue', /queue|fifo/, QUEUE, 'enqueue', 'dequeue'],
  // A buffer's `push` and `pop` may work on either end, so only `enqueue` shows that it is a queue.
  ['queue', /buffer|ring/, { ...QUEUE, enqueue: ['enq(ueue)?', 'next', 'item'] }, 'enqueue', 'dequeue'],
  ['sequence', /./, SEQUENCE, 'push unshift', 'pop shift at items indexOf'],
  [
    'sequence',
    /^(?!.*(sorted|ordered|skip|compared)).*\blist$/,
    { ...SEQUENCE, push: ['add', 'next', 'item'] },
    'push',
    'at',
  ],
  ['sorted set', /search tree|tree.*compared/, { ...MEMBERS, ...SORTED }, 'add', 'has'],
  ['set', /./, MEMBERS, 'add', 'has'],
];
