declare const brand: unique symbol;
type Brand<T, Name> = T & { readonly [brand]: Name };

export type Uuid = Brand<string, 'Uuid'>;
export type Email = string & { readonly __brand: 'Email' };
export type UserId = Brand<string, 'UserId'>;
export type Slug = Brand<string, 'Slug'>;
export type Port = Brand<number, 'Port'>;
export type Token = Brand<string, 'Token'>;
export type Result<T, E = string> = { ok: true; value: T } | { ok: false; error: E };

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

export const uuid = (text: string): Uuid | undefined => (UUID.test(text) ? (text as Uuid) : undefined);

const SLUG = /^[a-z]+(-[a-z]+)*$/;

export const slug = (text: string): Slug | null => (SLUG.test(text) ? (text as Slug) : null);

export function parseEmail(text: string): Result<Email> {
  const tidy = text.trim();
  if (!tidy.includes('@')) return { ok: false, error: `no @ in ${text}` };
  return { ok: true, value: tidy as Email };
}

export function unsafeEmail(text: string): Email {
  return text as Email;
}

export function userId(text: string): UserId {
  if (!text.startsWith('usr_')) throw new Error('not a user id');
  return text as UserId;
}

export function port(value: number): Port | null {
  return Number.isInteger(value) && value >= 1 && value <= 65535 ? (value as Port) : null;
}

export function domainOf(email: Email): string {
  return email.slice(email.indexOf('@') + 1);
}
