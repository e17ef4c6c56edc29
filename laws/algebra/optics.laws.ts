// Getters and setters on immutable data.
import { lensLaws, optionalLaws, prismLaws, t } from 'adtlaws';

const user = t.object({ address: t.object({ city: t.string(), zip: t.int() }), phones: t.array(t.string()) });

export const city = lensLaws('city', {
  shape: user,
  focus: t.string(),
  get: (u) => u.address.city,
  set: (u, city) => ({ ...u, address: { ...u.address, city } }),
});

export const firstPhone = optionalLaws('first phone', {
  shape: user,
  focus: t.string(),
  preview: (u) => u.phones.at(0),
  set: (u, phone) => (u.phones.length > 0 ? { ...u, phones: u.phones.with(0, phone) } : u),
});

// Matching "007" as well would break the law, since 7 is written "7".
export const count = prismLaws('count as text', {
  shape: t.string(),
  focus: t.int({ min: 0, max: 999_999 }),
  preview: (text) => (/^(0|[1-9]\d{0,5})$/.test(text) ? Number(text) : undefined),
  review: String,
});
