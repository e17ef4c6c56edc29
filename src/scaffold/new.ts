// `adtlaws new`: from a module to a law file.
import ts from 'typescript';
import { Mistake, suggest } from '../mistake.js';
import { compilingDraft } from './drafting.js';
import { create, shown } from './files.js';
import type { Chosen } from './propose/plan.js';
import { Destination } from './read/destination.js';
import { Exports, titleOf } from './read/exports.js';
import { openProject } from './read/project.js';
import { Types } from './read/types.js';
import { skippedLines, summaryOf } from './summary.js';

export interface NewOptions {
  readonly out?: string;
  readonly force?: boolean;
  readonly stdout?: boolean;
}

/** Gives the file's text, and the lines that tell the user about it. */
export function scaffold(
  module: string,
  typeNames: readonly string[],
  options: NewOptions,
): { text: string; summary: string[] } {
  const project = openProject(module);
  const destination = new Destination(project, options.out);
  const types = new Types(project, new Exports(project, destination));
  const chosen = choose(types, typeNames, module);
  const { written, skipped } = compilingDraft(project, destination, types, chosen, typeNames.length > 0);
  const { text, statements } = written;
  if (statements.length === 0) {
    const advice =
      skipped.length > 0 ? skippedLines(skipped) : ['It must export a type, or a pair such as encode and decode.'];
    throw new Mistake([`Found nothing to write for ${module}.`, ...advice].join('\n'));
  }
  const path = destination.path(statements.some(({ law, isExported }) => law && isExported));
  if (!options.stdout && !create(path, text, options.force)) {
    throw new Mistake(
      `${shown(path)} is already there. Use --force to replace it, or --stdout to see what would be written.`,
    );
  }
  return { text, summary: summaryOf(written, skipped, options.stdout ? undefined : path) };
}

function choose(types: Types, typeNames: readonly string[], module: string): Chosen[] {
  const { Class, Interface, TypeAlias, Enum } = ts.SymbolFlags;
  const all = types.exports.own
    .filter(({ symbol }) => symbol.flags & (Class | Interface | TypeAlias | Enum))
    .map(({ symbol, place }) => ({ name: titleOf(place), type: types.checker.getDeclaredTypeOfSymbol(symbol) }));
  if (typeNames.length === 0) return all.filter(({ type }) => types.isData(type));
  return typeNames.map((wanted) => {
    const found = all.find(({ name }) => name === wanted);
    if (found) return found;
    const advice =
      all.length > 0
        ? suggest(
            wanted,
            all.map(({ name }) => name),
          )
        : 'It exports no types at all.';
    throw new Mistake(`${module} exports no type called ${wanted}. ${advice}`);
  });
}
