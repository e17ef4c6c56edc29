// The two things that tsc emits and esbuild cannot. Loading tsc is slow, so only a file that needs one of them pays.
import { createRequire } from 'node:module';
import type * as TypeScript from 'typescript';
import { isLawFile } from '../find.js';
import type { TypeScriptOptions } from './tsconfig.js';
import { isTypeScript } from './unit.js';

const CLASS = /\bclass\b(?:\s+[\w$]+)?\s*(?:[{<]|extends\b|implements\b)/;
const DECORATOR = /(?:^|[\s(,{;])@[\w$(]/m;

export function needsTsc(path: string, text: string, options: TypeScriptOptions): boolean {
  if (!isTypeScript(path) || !CLASS.test(text)) return false;
  const hasMetadata = options.experimentalDecorators && options.emitDecoratorMetadata && DECORATOR.test(text);
  return Boolean(hasMetadata) || lowersClasses(path, options);
}

/** As ES5, a class is a function that can be called without `new`. Law files stay as written, since reports quote them. */
function lowersClasses(path: string, { target, noEmit, emitDeclarationOnly }: TypeScriptOptions): boolean {
  return /^es[35]$/i.test(target ?? '') && !noEmit && !emitDeclarationOnly && !isLawFile(path);
}

export function emitWithTsc(path: string, text: string, options: TypeScriptOptions): { code: string; map: string } {
  const ts: typeof TypeScript = createRequire(import.meta.url)('typescript');
  const given = ts.convertCompilerOptionsFromJson(options, '').options;
  const { outputText, sourceMapText = '' } = ts.transpileModule(text, {
    fileName: path.replace(/\.[cm]ts$/, '.ts'),
    compilerOptions: {
      ...given,
      target: lowersClasses(path, options) ? ts.ScriptTarget.ES5 : ts.ScriptTarget.ES2022,
      useDefineForClassFields: options.useDefineForClassFields ?? options.target === undefined,
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      downlevelIteration: true,
      importHelpers: false,
      noEmitHelpers: false,
      sourceMap: true,
      inlineSourceMap: false,
      inlineSources: false,
    },
  });
  return { code: outputText, map: sourceMapText };
}
