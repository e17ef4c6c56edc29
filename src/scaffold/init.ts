// `adtlaws init`: settings, one example that passes, and the next steps.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULTS } from '../limits.js';
import { create, installStep, shown } from './files.js';

/** JSON, because any other form makes each `verify` load a parser or compile a file before it can start. */
const SETTINGS = `${JSON.stringify({ cases: DEFAULTS.cases, timeout: DEFAULTS.timeout, strict: true }, null, 2)}\n`;

function example(isTyped: boolean): string {
  const typed = (type: string): string => (isTyped ? `: ${type}` : '');
  return `// A law is something that must be true for every input. Each exported one is checked by \`npx adtlaws verify\`.
import { equal, law, roundTrip, t } from 'adtlaws';

// The code under test. In your own law files, import it.
const save = (tags${typed('string[]')})${typed('string')} => JSON.stringify(tags);
const load = (text${typed('string')})${typed('string[]')} => JSON.parse(text);
const tidy = (tags${typed('string[]')})${typed('string[]')} => [...new Set(tags)].sort();

// A shape says which values to try.
const anyTags = t.array(t.string());

// To see a counterexample, make save use tags.join(',') and load use text.split(',').
export const saving = roundTrip('save and load', { shape: anyTags, encode: save, decode: load });

export const tidying = law('tidying twice changes nothing', { tags: anyTags }, ({ tags }) =>
  equal(tidy(tidy(tags)), tidy(tags)),
);
`;
}

/** Writes whatever is not there yet, and gives the lines to print. `settingsFile` holds the settings in force, if any. */
export function init(folder: string, settingsFile: string | undefined): string[] {
  const isTyped = existsSync(join(folder, 'tsconfig.json'));
  // These extensions make it an ES module whatever the package's own type, and adtlaws is one.
  const names = ['example.laws.mts', 'example.laws.mjs'].map((name) => join(folder, 'laws', name));
  const examplePath = names.find(existsSync) ?? names[isTyped ? 0 : 1];
  const write = (path: string, text: string): string =>
    create(path, text) ? `Wrote ${shown(path)}` : `Kept ${shown(path)}, which was already there`;
  const steps = [
    ...installStep(folder),
    'Check the example: npx adtlaws verify',
    `Break it as the comment in ${shown(examplePath)} says, and verify again to see a counterexample.`,
    'Get laws for a module of your own: npx adtlaws new src/your-module.ts',
  ];
  return [
    settingsFile ? `Kept the settings in ${shown(settingsFile)}` : write(join(folder, '.adtlawsrc.json'), SETTINGS),
    write(examplePath, example(isTyped)),
    '',
    'Next:',
    ...steps.map((step, index) => `  ${index + 1}. ${step}`),
  ];
}
