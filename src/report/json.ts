import type { RunOutcome } from '../outcome.js';

export function json({ ok, seed, laws, errors, warnings, stopped }: RunOutcome): string {
  return `${JSON.stringify({ version: 1, ok, seed, laws, errors, warnings, stopped }, undefined, 2)}\n`;
}
