// `adtlaws new`: from a module to a law file.
import { Mistake, suggest } from '../mistake.js';
import { compilingDraft } from './drafting.js';
import { create, shown } from './files.js';
import { Destination } from './read/destination.js';
import { browserGlobalsOf } from './read/effects.js';
import { Exports } from './read/exports.js';
import { openProject } from './read/project.js';
import { type NamedType, Signature } from './read/signature.js';
import { Types } from './read/types.js';
import { shortfalls, summaryOf } from './summary.js';
import { fileText } from './write/draft.js';

export interface NewOptions {
  readonly out?: string;
  readonly force?: boolean;
  readonly stdout?: boolean;
}

const HEADING = 'Proposed by `adtlaws new`, and yours to edit. Narrow any shape that allows more than you mean.';

/** Gives the file's text, and the lines that tell the user about it. */
export function scaffold(
  module: string,
  typeNames: readonly string[],
  options: NewOptions,
): { text: string; summary: string[] } {
  const project = openProject(module);
  const destination = new Destination(project, options.out);
  const types = new Types(project, new Exports(project, destination));
  const signature = new Signature(types);
  const wanted = typeNames.length > 0 ? typeNames.map((name) => typeCalled(name, signature, module)) : undefined;
  const { statements, ...plan } = compilingDraft({ project, destination, types, signature }, wanted);
  if (statements.length === 0) {
    const advice = shortfalls('Skipped', plan.unchecked);
    if (advice.length === 0) advice.push('It must export a type, or a pair such as encode and decode.');
    throw new Mistake([`Found nothing to write for ${module}.`, ...advice].join('\n'));
  }
  const text = fileText(HEADING, statements);
  const path = destination.path(statements.some(({ claim, isExported }) => claim !== undefined && isExported));
  if (!options.stdout && !create(path, text, options.force)) {
    throw new Mistake(
      `${shown(path)} is already there. Use --force to replace it, or --stdout to see what would be written.`,
    );
  }
  return { text, summary: summaryOf(statements, plan, options.stdout ? undefined : path, browserGlobalsOf(project)) };
}

function typeCalled(wanted: string, { exported }: Signature, module: string): NamedType {
  const found = exported.find(({ name }) => name === wanted);
  if (found) return found;
  const names = exported.map(({ name }) => name);
  const advice = names.length > 0 ? suggest(wanted, names) : 'It exports no types at all.';
  throw new Mistake(`${module} exports no type called ${wanted}. ${advice}`);
}
