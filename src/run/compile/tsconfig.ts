// The two things in a tsconfig.json that bear on imports and that esbuild does not read.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { folderWith } from '../paths.js';

export interface Project {
  /** `customConditions`, by which a monorepo's packages lead to their source. */
  readonly conditions: readonly string[];
  /** Set for a project that is only referred to. esbuild finds the nearest tsconfig.json by itself. */
  readonly tsconfig?: string;
}

interface Tsconfig {
  readonly extends?: string | string[];
  readonly references?: { path: string }[];
  readonly compilerOptions?: { customConditions?: string[] };
}

const STRING_OR_COMMENT = /("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[\s\S]*?\*\//g;
const STRING_OR_LAST_COMMA = /("(?:[^"\\]|\\.)*")|,(?=\s*[}\]])/g;

/** The project of a folder, and then its parts, such as the tsconfig.app.json beside it that has the `paths`. */
export function projectsOf(folder: string): Project[] {
  const home = folderWith('tsconfig.json', folder);
  try {
    if (home) {
      const main = join(home, 'tsconfig.json');
      const parts = (read(main).references ?? []).map(({ path }) => resolve(home, path));
      return [
        { conditions: conditionsOf(main) ?? [] },
        ...parts
          .filter((path) => dirname(path) === home && path.endsWith('.json'))
          .map((tsconfig) => ({ conditions: conditionsOf(tsconfig) ?? [], tsconfig })),
      ];
    }
  } catch {
    // esbuild reads the same file, and reports what is wrong with it if that matters.
  }
  return [{ conditions: [] }];
}

function conditionsOf(path: string): string[] | undefined {
  const { compilerOptions, extends: bases = [] } = read(path);
  const inherited = (base: string): string[] | undefined => {
    const isPackage = /^(?:@[^/]+\/)?[^./@][^/]*$/.test(base);
    return conditionsOf(createRequire(path).resolve(isPackage ? `${base}/tsconfig.json` : base));
  };
  return compilerOptions?.customConditions?.map(String) ?? [bases].flat().map(inherited).findLast(Boolean);
}

function read(path: string): Tsconfig {
  const text = readFileSync(path, 'utf8').trim();
  return JSON.parse(text.replace(STRING_OR_COMMENT, '$1').replace(STRING_OR_LAST_COMMA, '$1'));
}
