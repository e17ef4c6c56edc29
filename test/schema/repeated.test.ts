import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { t } from '../../src/schema/index.js';
import { counterexample, valuesOf } from './support.js';

const same = ({ password, confirm }) => password === confirm;
const form = { name: z.string(), password: z.string().min(8).regex(/\d/), confirm: z.string() };
const password = v.pipe(v.string(), v.minLength(8), v.regex(/\d/));

test.each([
  ['zod', z.object(form).refine(same, { path: ['confirm'] })],
  ['valibot', v.pipe(v.object({ confirm: v.string(), password }), v.check(same))],
])('%s: a field that must repeat another is a copy of it', async (_, schema) => {
  const { values } = await valuesOf(t.schema(schema));
  expect(values.every(same)).toBe(true);
  expect(new Set(values.map(({ confirm }) => confirm)).size).toBeGreaterThan(50);
});

test('a counterexample shows both fields, shrunk', async () => {
  const shape = t.schema(z.object({ user: z.object(form).refine(same) }));
  expect(await counterexample(shape, ({ user }) => user.confirm.length < 9)).toMatch(
    /password: ("\w{9}"),\s+confirm: \1/,
  );
});

test('a refinement that a copy does not meet is still refused', () => {
  const schema = z.object(form).refine(({ password, confirm }) => confirm === `${password}!?`);
  expect(() => t.schema(schema)).toThrow('cannot generate');
});
