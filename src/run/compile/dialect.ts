import type { Manifest } from './packages.js';
import type { Project } from './tsconfig.js';
import { type DefaultImport, isInstalled, isTypeScript } from './unit.js';

/** What a file's name, its package.json and its tsconfig say of how it is built and run. */
export interface Dialect {
  /** None for the files of an installed package. */
  readonly project: Project | undefined;
  /** Whether Node takes a file of this name in this place for an ES module. */
  readonly isModule: boolean;
  /** Whether tsc turns its `import` statements into calls of `require`. */
  readonly requiresImports: boolean;
  /** Whether tsc does the same to `import()`. */
  readonly requiresLateImports: boolean;
  readonly defaultImport: DefaultImport;
}

export function dialectOf(path: string, project: Project | undefined, manifest: Manifest | undefined): Dialect {
  const flavour = /\.([cm])[jt]s$/.exec(path)?.[1];
  const isModule = flavour ? flavour === 'm' : manifest?.type === 'module';
  const module = project?.options.module?.toLowerCase() ?? '';
  const followsNode = module.startsWith('node');
  const isTyped = isTypeScript(path);
  const isCommon = isTyped && (flavour === 'c' || (!isModule && (followsNode || module === 'commonjs')));
  // TypeScript that is not built for Node's own rules is run by a bundler or by vitest.
  const isBundled = isTyped ? !followsNode : project?.options.moduleResolution === 'bundler';
  return {
    project,
    isModule,
    requiresImports: isCommon,
    requiresLateImports: isCommon && module === 'commonjs',
    defaultImport: !isModule && !isInstalled(path) ? 'inner' : isBundled ? 'either' : 'whole',
  };
}
