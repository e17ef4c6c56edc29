import type { Manifest } from './packages.js';
import type { Project } from './tsconfig.js';
import { isInstalled, isTypeScript } from './unit.js';

/** What a file's name, its package.json and its tsconfig say of how it is built and run. */
export interface Dialect {
  /** None for an installed package's JavaScript, which is built already. */
  readonly project: Project | undefined;
  /** Whether Node takes a file of this name in this place for an ES module. */
  readonly isModule: boolean;
  /** Whether tsc turns its `import` statements into calls of `require`. */
  readonly requiresImports: boolean;
  /** Whether tsc does the same to `import()`. */
  readonly requiresLateImports: boolean;
  /** See `Unit`. */
  readonly importsLikeNode: boolean;
}

export function dialectOf(path: string, project: Project | undefined, manifest: Manifest | undefined): Dialect {
  const flavour = /\.([cm])[jt]s$/.exec(path)?.[1];
  const isModule = flavour ? flavour === 'm' : manifest?.type === 'module';
  if (!isTypeScript(path)) {
    const importsLikeNode = isInstalled(path) || (isModule && project?.options.moduleResolution !== 'bundler');
    return { project, isModule, requiresImports: false, requiresLateImports: false, importsLikeNode };
  }
  const module = project?.options.module?.toLowerCase() ?? '';
  const followsNode = module.startsWith('node');
  const isCommon = flavour === 'c' || (!isModule && (followsNode || module === 'commonjs'));
  // Any other `module` is for a bundler or vitest, which give the default export of what was once an ES module.
  const isBundled = module !== '' && !followsNode;
  return {
    project,
    isModule,
    requiresImports: isCommon,
    requiresLateImports: isCommon && module === 'commonjs',
    importsLikeNode: isModule && !isBundled,
  };
}
