// Bugs that need an id from the state, or a long way through it.
import { actions, type Bug, int, machine, text } from './bug.js';

interface Order {
  readonly page: string;
  readonly price: number;
  readonly charged: number;
}

const PAGES = ['basket', 'delivery', 'billing', 'summary', 'thanks'];
const NO_ORDER: Order = { page: 'basket', price: 0, charged: 0 };

export const MACHINE_BUGS: readonly Bug[] = [
  machine({
    name: 'closing a ticket by its id',
    broken: (open: number, _closed: number) => open,
    fixed: (open, closed) => open - closed,
    action: actions({ raise: { title: text }, close: { id: text } }),
    start: () => ({ issued: 0, open: 0, ids: [] as string[] }),
    step(recount, { issued, open, ids }, action) {
      if (action.type === 'raise') return { issued: issued + 1, open: open + 1, ids: [...ids, `T#${issued + 100}`] };
      const left = ids.filter((id) => id !== action.id);
      return { issued, open: recount(open, ids.length - left.length), ids: left };
    },
    invariant: ({ open, ids }) => open === ids.length,
  }),
  machine({
    name: 'releasing a lease from a Map',
    broken: (free: number) => free + 2,
    fixed: (free) => free + 1,
    action: actions({ acquire: {}, release: { token: int() } }),
    start: () => ({ next: 48_271, free: 50, leases: new Map<number, boolean>() }),
    step(freed, { next, free, leases }, action) {
      if (action.type === 'acquire')
        return { next: (next * 75) % 65_537, free: free - 1, leases: new Map(leases).set(next + 1e6, true) };
      const left = new Map(leases);
      return { next, free: left.delete(action.token) ? freed(free) : free, leases: left };
    },
    invariant: ({ free, leases }) => free + leases.size === 50,
  }),
  machine({
    name: 'a checkout that charges a stale price',
    broken: ({ price, charged }: Order) => charged || price,
    fixed: ({ price }) => price,
    action: actions({
      put: { cents: int(1, 999) },
      send: { to: text },
      carry: {},
      charge: {},
      undo: {},
      accept: {},
      clear: {},
    }),
    start: () => NO_ORDER,
    step(amount, order, action): Order {
      if (action.type === 'clear') return NO_ORDER;
      if (action.type === 'put')
        return order.page === 'basket' ? { ...order, price: order.price + action.cents } : order;
      const at = PAGES.indexOf(order.page);
      if (action.type === 'undo') return at > 0 && at < 4 ? { ...order, page: PAGES[at - 1] } : order;
      if (action.type !== ['send', 'carry', 'charge', 'accept'][at] || order.price === 0) return order;
      return { ...order, page: PAGES[at + 1], charged: action.type === 'charge' ? amount(order) : order.charged };
    },
    invariant: ({ page, price, charged }) => page !== 'thanks' || charged === price,
  }),
  machine({
    name: 'the 37th failure in a row',
    broken: (failures: number) => (failures === 37 ? -1 : failures),
    fixed: (failures) => Math.min(failures, 37),
    action: actions({ fail: {}, succeed: {}, wait: { seconds: int(0, 60) }, restart: {} }),
    start: () => ({ failures: 0 }),
    step: (counted, { failures }, { type }) => ({ failures: type === 'fail' ? counted(failures + 1) : 0 }),
    invariant: ({ failures }) => failures >= 0,
  }),
];
