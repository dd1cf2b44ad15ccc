import { chmodSync, readdirSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { build } from 'esbuild';
import { manifest } from './npm-package.mjs';
import { onnxRuntimes } from './runtimes.mjs';

/** Separate bundles, so that a short command does not pay for loading the backend. */
const programs = {
  cli: 'src/cli/main.ts',
  commands: 'src/cli/dispatch.ts',
  backend: 'src/server/main.ts',
  converter: 'src/sources/converter/converter.ts',
  extension: 'src/extension/main.ts',
};
const pages = { webview: 'src/webview/main.tsx', dashboard: 'src/webview/dashboard/main.tsx' };
const embedder = { embedder: 'src/providers/embedder/child/main.ts' };
const libraries = { undici: 'node_modules/undici/index.js', iconv: 'node_modules/iconv-lite/lib/index.js' };

/** `<name>.bundle.ts` becomes `<name>.js`, which is read only when it is first required. */
const lateBundle = /\/([\w-]+)\.bundle\.ts$/;
const featurePage = /^src\/features\/([\w-]+)\/webview\/main\.tsx$/;

/** The entry points that each pattern finds, named by its first group. */
function findEntryPoints(...patterns) {
  const files = readdirSync('src', { recursive: true }).map((file) => ['src', ...file.split(sep)].join('/'));
  const taken = new Map(Object.entries({ ...programs, ...pages, ...embedder, ...libraries }));
  return patterns.map((pattern) => {
    const found = {};
    for (const file of files) {
      const name = pattern.exec(file)?.[1];
      if (!name) continue;
      if (taken.has(name)) throw new Error(`${taken.get(name)} and ${file} would both be built as ${name}.js.`);
      taken.set(name, file);
      found[name] = file;
    }
    return found;
  });
}

/** Resolves what is loaded late, loads a native module, or is shared between bundles, to its copy in the build. */
const shippedBeside = {
  name: 'shipped-beside',
  setup(bundler) {
    const beside = (path) => ({ path: `./${path}`, external: true });
    bundler.onResolve({ filter: /^\..*\.bundle$/ }, ({ path }) => beside(`${basename(path, '.bundle')}.js`));
    bundler.onResolve({ filter: /^@photostructure\/sqlite$/ }, () => beside('sqlite/dist/index.cjs'));
    // Three bundles use it, and only to reach another machine.
    bundler.onResolve({ filter: /^undici$/ }, () => beside('undici.js'));
    // Its code page tables are large, and the backend and the converter both use it.
    bundler.onResolve({ filter: /^iconv-lite$/ }, () => beside('iconv.js'));
  },
};

/** zod's messages in other languages are never used, and are larger than zod. */
const zodInEnglish = {
  name: 'zod-in-english',
  setup(bundler) {
    bundler.onLoad({ filter: /zod[\\/]v4[\\/]locales[\\/]index\.js$/ }, () => ({
      contents: "export { default as en } from './en.js';",
    }));
  },
};

/**
 * Writes every bundle, and resolves to esbuild's results. All of them carry one `builtAt`, by which a client knows
 * that the running backend is of an earlier build.
 */
export async function writeBundles({ outdir, builtAt, forDebugging = false, logLevel = 'warning' }) {
  const [lateBundles, featurePages] = findEntryPoints(lateBundle, featurePage);
  const common = {
    outdir,
    logLevel,
    bundle: true,
    minify: !forDebugging,
    metafile: true,
    define: { HOLDOVER_VERSION: JSON.stringify(manifest.version), HOLDOVER_BUILT_AT: String(builtAt) },
  };
  const node = { ...common, platform: 'node', target: 'node20', supported: { 'dynamic-import': false } };
  const mapped = { sourcemap: forDebugging, sourcesContent: false };

  const outcomes = await Promise.allSettled([
    build({
      ...node,
      ...mapped,
      entryPoints: { ...programs, ...lateBundles },
      external: ['vscode'],
      plugins: [shippedBeside, zodInEnglish],
    }),
    build({ ...node, entryPoints: libraries }),
    // The WASM runtime imports its loader, an ES module, when it starts.
    build({ ...node, ...mapped, supported: {}, entryPoints: embedder, plugins: [onnxRuntimes] }),
    build({
      ...node,
      outdir: join(outdir, 'sqlite', 'dist'),
      outExtension: { '.js': '.cjs' },
      minify: false,
      entryPoints: ['node_modules/@photostructure/sqlite/dist/index.cjs'],
    }),
    build({
      ...common,
      // A page's security policy lets it fetch no map.
      sourcemap: forDebugging && 'inline',
      entryPoints: { ...pages, ...featurePages },
      platform: 'browser',
      // A feature's page lies outside this file's folder, and needs its JSX settings too.
      tsconfig: 'src/webview/tsconfig.json',
      target: 'es2023',
      loader: { '.ttf': 'file' },
      assetNames: '[name]',
    }),
  ]);
  const errors = outcomes.flatMap(({ reason }) => (reason ? (reason.errors ?? { text: reason.message }) : []));
  if (errors.length) throw new AggregateError(errors, `The build failed: ${errors[0].text}`);
  chmodSync(join(outdir, 'cli.js'), 0o755);
  return outcomes.map(({ value }) => value);
}
