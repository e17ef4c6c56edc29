// A view: a cart is stored as an array, but priced by which of four cases it falls in.
import { adt, isomorphism, t } from 'adtlaws';

type Item = { sku: string; cents: number };

type View =
  | { kind: 'empty' }
  | { kind: 'single'; item: Item }
  | { kind: 'bonus'; item: Item }
  | { kind: 'general'; items: Item[] };

/** Two of the same item, and nothing else, earn the bonus: the second is free. */
function isBonus(items: Item[]): boolean {
  return items.length === 2 && items[0].sku === items[1].sku && items[0].cents === items[1].cents;
}

function classify(items: Item[]): View {
  if (items.length === 0) return { kind: 'empty' };
  if (items.length === 1) return { kind: 'single', item: items[0] };
  return isBonus(items) ? { kind: 'bonus', item: items[0] } : { kind: 'general', items };
}

function itemsOf(view: View): Item[] {
  if (view.kind === 'empty') return [];
  if (view.kind === 'general') return view.items;
  return view.kind === 'single' ? [view.item] : [view.item, view.item];
}

const sum = (items: Item[]): number => items.reduce((cents, item) => cents + item.cents, 0);

function price(view: View): number {
  if (view.kind === 'empty') return 0;
  return view.kind === 'general' ? sum(view.items) : view.item.cents;
}

const item = t.object({ sku: t.string(), cents: t.int({ min: 0 }) });

// The cases must not overlap, so `general` leaves out every cart that another case describes.
const general = t.array(item, { minLength: 2 }).filter((items) => !isBonus(items));
const view = adt(
  'Cart',
  { empty: {}, single: { item }, bonus: { item }, general: { items: general } },
  { tag: 'kind' },
);

// From the left: classifying loses nothing. From the right: every cart has just one case.
export const classified = isomorphism('cart ≅ its view', {
  left: t.array(item),
  right: view,
  to: classify,
  from: itemsOf,
  operations: { price: { left: (items) => sum(isBonus(items) ? items.slice(1) : items), right: price } },
});
