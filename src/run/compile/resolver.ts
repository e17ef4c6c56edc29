import { existsSync, realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { BuildContext, PluginBuild } from 'esbuild';
import { esbuild } from './esbuild.js';
import { isTypeScript, type Link, type Target } from './unit.js';

const OWN_FOLDER = dirname(fileURLToPath(import.meta.url));
/** Law files get the running copy of adtlaws, whatever is installed beside them: the core relies on `instanceof`. */
const OWN_ENTRIES = new Map([
  ['adtlaws', join(OWN_FOLDER, 'index.js')],
  ['adtlaws/vitest', join(OWN_FOLDER, 'vitest.js')],
]);

/** Finds what an import means as a bundler would: with tsconfig paths, no extension, or `.js` standing for `.ts`. */
export class Resolver {
  private readonly known = new Map<string, Promise<Target>>();
  private service: Promise<{ context: BuildContext; build: PluginBuild }> | undefined;

  async resolve(specifier: string, importer: string, how: Link['how']): Promise<Target> {
    const own = OWN_ENTRIES.get(specifier);
    if (own) return { kind: 'native', path: own };
    if (isBuiltin(specifier) || specifier.startsWith('data:')) return { kind: 'native', path: specifier };
    const key = JSON.stringify([specifier, dirname(importer), extname(importer), how]);
    const target = this.known.get(key) ?? this.search(specifier, importer, how);
    this.known.set(key, target);
    return target;
  }

  async close(): Promise<void> {
    await (await this.service)?.context.dispose();
  }

  private async search(specifier: string, importer: string, how: Link['how']): Promise<Target> {
    this.service ??= startService();
    const { build } = await this.service;
    const wanted = specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier;
    // TypeScript turns the imports of a CommonJS project into requires, so a package may well offer only those.
    for (const kind of how === 'import'
      ? (['import-statement', 'require-call'] as const)
      : (['require-call'] as const)) {
      const found = await build.resolve(wanted, { kind, importer, resolveDir: dirname(importer) });
      if (found.errors.length === 0 && !found.external) return targetAt(realpathSync(found.path), importer);
    }
    return { kind: 'missing' };
  }
}

/** A linked workspace package lies outside node_modules, and so counts as source, as does TypeScript anywhere. */
function targetAt(path: string, importer: string): Target {
  const isInstalled = path.includes(`${sep}node_modules${sep}`) && /\.[cm]?js$/.test(path);
  if (isInstalled || path.endsWith('.node') || dirname(path) === OWN_FOLDER) return { kind: 'native', path };
  // To TypeScript, `a.js` means `a.ts` even where both exist. The first may be what an old build left.
  const typed = path.replace(/\.([cm]?)js$/, '.$1ts');
  return { kind: 'source', path: typed !== path && isTypeScript(importer) && existsSync(typed) ? typed : path };
}

/** esbuild lends its resolver only to the plugins of a live build. */
async function startService(): Promise<{ context: BuildContext; build: PluginBuild }> {
  const lent: PluginBuild[] = [];
  const context = await esbuild().context({
    bundle: true,
    platform: 'node',
    conditions: ['module-sync', 'node-addons'],
    resolveExtensions: ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.json', '.node'],
    logLevel: 'silent',
    plugins: [{ name: 'resolver', setup: (build) => void lent.push(build) }],
  });
  return { context, build: lent[0] };
}
