import { existsSync, realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { BuildContext, PluginBuild } from 'esbuild';
import { esbuild } from './esbuild.js';
import { type Project, projectsOf } from './tsconfig.js';
import { isInstalled, isTypeScript, type Link, type Target } from './unit.js';

const OWN_FOLDER = dirname(fileURLToPath(import.meta.url));
/** Law files get the running copy of adtlaws, whatever is installed beside them: the core relies on `instanceof`. */
const OWN_ENTRIES = new Map([
  ['adtlaws', join(OWN_FOLDER, 'index.js')],
  ['adtlaws/vitest', join(OWN_FOLDER, 'vitest.js')],
]);

interface Service {
  readonly context: BuildContext;
  readonly build: PluginBuild;
}

/** Finds what an import means as a bundler would: with tsconfig paths, no extension, or `.js` standing for `.ts`. */
export class Resolver {
  private readonly known = new Map<string, Promise<Target>>();
  private readonly projects = new Map<string, Project[]>();
  private readonly services = new Map<string, Promise<Service>>();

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
    for (const service of this.services.values()) await (await service).context.dispose();
  }

  private async search(specifier: string, importer: string, how: Link['how']): Promise<Target> {
    const resolveDir = dirname(importer);
    const projects = this.projects.get(resolveDir) ?? projectsOf(resolveDir);
    this.projects.set(resolveDir, projects);
    const wanted = specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier;
    // TypeScript turns the imports of a CommonJS project into requires, so a package may well offer only those.
    const kinds = how === 'import' ? (['import-statement', 'require-call'] as const) : (['require-call'] as const);
    for (const project of projects) {
      const { build } = await this.serviceFor(project);
      for (const kind of kinds) {
        const found = await build.resolve(wanted, { kind, importer, resolveDir });
        if (found.errors.length === 0 && !found.external) return targetAt(realpathSync(found.path), importer);
      }
    }
    return declarationsAt(wanted, importer) ?? { kind: 'missing' };
  }

  private serviceFor(project: Project): Promise<Service> {
    const key = JSON.stringify(project);
    const service = this.services.get(key) ?? startService(project);
    this.services.set(key, service);
    return service;
  }
}

function targetAt(path: string, importer: string): Target {
  if (isInstalled(path) || path.endsWith('.node') || dirname(path) === OWN_FOLDER) return { kind: 'native', path };
  // To TypeScript, `a.js` means `a.ts` even where both exist. The first may be what an old build left.
  const typed = path.replace(/\.([cm]?)js$/, '.$1ts');
  return { kind: 'source', path: typed !== path && isTypeScript(importer) && existsSync(typed) ? typed : path };
}

/** A file compiled alone cannot tell that what it exports again comes from a file of nothing but types. */
function declarationsAt(specifier: string, importer: string): Target | undefined {
  const path = `${join(dirname(importer), specifier).replace(/(?:\.d)?(?:\.js)?$/, '')}.d.ts`;
  const isThere = specifier.startsWith('.') && isTypeScript(importer) && existsSync(path);
  return isThere ? { kind: 'source', path } : undefined;
}

/** esbuild lends its resolver only to the plugins of a live build. */
async function startService({ conditions, tsconfig }: Project): Promise<Service> {
  const lent: PluginBuild[] = [];
  const context = await esbuild().context({
    bundle: true,
    platform: 'node',
    tsconfig,
    conditions: ['module-sync', 'node-addons', ...conditions],
    resolveExtensions: ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.json', '.node'],
    logLevel: 'silent',
    plugins: [{ name: 'resolver', setup: (build) => void lent.push(build) }],
  });
  return { context, build: lent[0] };
}
