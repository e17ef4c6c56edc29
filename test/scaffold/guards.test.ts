import { expect, test } from 'vitest';
import { project, verify } from '../support/cli.js';
import { STRICT, scaffold, tsconfig, typeErrors } from './support.js';

const POST = `
export type Slug = string & { readonly __brand: 'Slug' };
export const isSlug = (text: string): text is Slug => /^[a-z]+(-[a-z]*)*$/.test(text);
export type Stars = number & { readonly __brand: 'Stars' };
export function isStars(value: unknown): value is Stars {
  return typeof value === 'number' && Number.isInteger(value) && value >= 1 && value <= 5;
}
export interface Post { slug: Slug; stars: Stars }
export const initial = (post: Post): string => post.slug[0].toUpperCase() + '*'.repeat(post.stars);
export const title = (slug: Slug): string => slug.split('-').map((word) => word[0].toUpperCase()).join(' ');
`;

test('a branded type is reached through its type guard', async () => {
  const cwd = project({ 'post.ts': POST, ...tsconfig(STRICT) });
  await scaffold(cwd, 'post.ts');
  expect(await typeErrors(cwd)).toBe('');
  const { report } = await verify([], { cwd });
  expect(report.errors).toEqual([]);
  expect(report.laws.map(({ suite, status }) => [suite, status])).toEqual([
    ['initial handles every value', 'passed'],
    ['title handles every value', 'failed'],
  ]);
});
