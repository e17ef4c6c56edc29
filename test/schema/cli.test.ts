import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { adtlaws, project, ROOT, startNode, verify } from '../support/cli.js';

const PACKAGES = ['@sinclair/typebox', 'zod', 'arktype', 'valibot', 'effect', 'effect-3', 'fast-check', 'fast-check-3'];

const LAWS = `
import { law, t } from 'adtlaws';
import { type } from 'arktype';
import { Arbitrary, Schema } from 'effect';
import fc from 'fast-check-3';
import * as v from 'valibot';
import * as z from 'zod/mini';

const ages = {
  zod: t.schema(z.object({ age: z.int().check(z.gte(18), z.lte(120)) })),
  arktype: t.schema(type({ age: '18 <= number.integer <= 120' })),
  valibot: t.schema(v.object({ age: v.pipe(v.number(), v.integer(), v.minValue(18), v.maxValue(120)) })),
  effect: Arbitrary.schema(Schema.Struct({ age: Schema.Int.check(Schema.isBetween({ minimum: 18, maximum: 120 })) })),
  fastCheck: fc.record({ age: fc.integer({ min: 18, max: 120 }) }),
};
export const laws = Object.entries(ages).flatMap(([name, user]) => [
  law(name + ' adult', { user }, ({ user }) => user.age >= 18),
  law(name + ' working', { user }, ({ user }) => user.age < 67),
]);
`;

test('each library passes a true law, fails a false one and replays it', async () => {
  const cwd = project({ 'age.laws.ts': LAWS }, PACKAGES);
  const { code, report } = await verify([], { cwd });
  const summary = ({ status, counterexample }) => counterexample?.inputs.user ?? status;
  expect(code).toBe(1);
  const named = (word) => report.laws.filter(({ name }) => name.match(word));
  expect(named(/adult/).map(summary)).toEqual(Array(5).fill('passed'));
  expect(named(/working/).map(summary)).toEqual(Array(5).fill('{ age: 67 }'));
  for (const { counterexample } of named(/(effect|fastCheck) working/)) {
    const again = await verify(['age.laws.ts', '--replay', counterexample.replay.split(' ').at(-1)], { cwd });
    expect(again.report.laws.map(summary)).toEqual(['{ age: 67 }']);
  }
});

test('a schema that cannot be generated is an error at its line', async () => {
  const source = `import { law, t } from 'adtlaws';
import { z } from 'zod';
export const upload = law('upload', { form: t.schema(z.object({ photo: z.file() })) }, () => true);`;
  const { code, report } = await verify([], { cwd: project({ 'form.laws.ts': source }, PACKAGES) });
  expect(code).toBe(2);
  expect(report.errors).toMatchObject([{ line: 3, message: expect.stringContaining('`photo`: it is a file') }]);
});

test('the first example in the docs gives the counterexample that they show', async () => {
  const page = readFileSync(join(ROOT, 'docs/schemas.md'), 'utf8');
  const [source, shown] = Array.from(page.matchAll(/```\w*\n(.*?)```/gs), ([, block]) => block);
  const { stdout } = await adtlaws(['verify'], { cwd: project({ 'user.laws.ts': source }, PACKAGES) });
  for (const line of shown.trim().split('\n')) expect(stdout).toContain(line.trim());
});

const TYPES = `
import { Type } from '@sinclair/typebox';
import { type Infer, law, t } from 'adtlaws';
import { type } from 'arktype';
import { Arbitrary, Schema } from 'effect';
import fc from 'fast-check';
import fc3 from 'fast-check-3';
import * as v from 'valibot';
import { z } from 'zod';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const gives = <Wanted>() => <S>(_: S, ..._same: Same<Infer<S>, Wanted> extends true ? [] : [never]) => {};

const length = z.string().transform((text) => text.length);
gives<number>()(t.schema(length));
gives<string>()(t.schema(length, { io: 'input' }));
gives<{ a: Date }>()(t.schema(type({ a: 'Date' })));
gives<bigint[]>()(t.schema(v.array(v.bigint())));
gives<string>()(t.matching(/a/));
gives<number[]>()(t.array(Arbitrary.schema(Schema.Int)));
gives<[string, number]>()(t.tuple(fc.string(), fc3.nat()));
gives<string>()(t.lazy(() => Arbitrary.schema(Schema.String)));
fc.record({ n: t.int().arbitrary() }).map(({ n }) => n.toFixed());
// @ts-expect-error
gives<string>()(t.schema(length));
gives<{ a?: number }>()(t.schema(Type.Object({ a: Type.Optional(Type.Integer()) })));
gives<string>()(t.schema<string>({ type: 'string' }));
// @ts-expect-error
t.schema('string');
// @ts-expect-error
law('typed', { n: Arbitrary.schema(Schema.Int) }, ({ n }) => n.length > 0);
`;

test('the types of values are inferred', async () => {
  const cwd = project({ 'types.ts': TYPES }, PACKAGES);
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext'];
  expect(await startNode([tsc, ...flags, 'types.ts'], { cwd }).done).toMatchObject({ stdout: '', code: 0 });
});
