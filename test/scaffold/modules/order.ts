import { writeFileSync } from 'node:fs';
import type { Email, Result, Uuid } from './ids.js';

export enum Priority {
  Low,
  High,
}

export type Status = 'open' | 'paid' | 'shipped';

export type Payment =
  | { method: 'cash' }
  | { method: 'card'; last4: string; fee: number }
  | { method: 'gift-card'; codes: readonly string[] };

export interface Item {
  readonly sku: `sku-${number}`;
  readonly units: number;
  readonly price: number;
  readonly note?: string;
}

export interface Order {
  id: Uuid;
  customer: Email | null;
  status: Status;
  priority?: Priority;
  payment: Payment;
  items: [Item, ...Item[]];
  placed: Date;
  due: string;
  tags: Set<string>;
  channel: 'web' | 'shop';
  extra: Record<string, unknown>;
}

function assertNever(value: never): never {
  throw new Error(`Unexpected value ${JSON.stringify(value)}`);
}

export function feeOf(payment: Payment): number {
  switch (payment.method) {
    case 'cash':
      return 0;
    case 'card':
      return payment.fee;
    case 'gift-card':
      return payment.codes.length;
    default:
      return assertNever(payment);
  }
}

export function label(status: Status) {
  switch (status) {
    case 'open':
      return 'Open';
    case 'paid':
      return 'Paid';
    case 'shipped':
      return 'Shipped';
  }
}

export function cancel(order: Order): Status {
  switch (order.status) {
    case 'open':
      return 'open';
    case 'shipped':
      throw new Error(`Cannot cancel order ${order.id}`);
    case 'paid':
      return 'open';
    default:
      return assertNever(order.status);
  }
}

export function dueDay(order: Order): string {
  return new Date(order.due).toISOString().slice(0, 10);
}

export function bar({ units }: Item): string {
  return '#'.repeat(units);
}

export async function total(order: Order): Promise<number> {
  return order.items.reduce((sum, item) => sum + item.price * item.units, 0);
}

export function save(order: Order, path: string): void {
  writeFileSync(path, serialize(order));
}

export function serialize(order: Order): string {
  return JSON.stringify({ ...order, tags: [...order.tags] });
}

export function deserialize(text: string): Result<Order> {
  try {
    const raw = JSON.parse(text);
    return { ok: true, value: { ...raw, placed: new Date(raw.placed), tags: new Set(raw.tags) } };
  } catch (error) {
    return { ok: false, error: String(error) };
  }
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}
