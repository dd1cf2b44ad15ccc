import { chmodSync, readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { writeNotices } from './scripts/lib/notices.mjs';
import { installRuntimes, onnxRuntimes } from './scripts/lib/runtimes.mjs';
import { installWeights } from './scripts/lib/weights.mjs';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const outdir = process.env.HOLDOVER_BUILD_DIR ?? 'dist';
// Both are set by the package script.
const target = process.env.HOLDOVER_BUILD_TARGET || undefined;
const builtAt = process.env.HOLDOVER_BUILT_AT || String(Date.now());

const common = {
  outdir,
  bundle: true,
  minify: true,
  metafile: true,
  logLevel: 'warning',
  define: { HOLDOVER_VERSION: JSON.stringify(version), HOLDOVER_BUILT_AT: builtAt },
};

/** Resolves a package that loads a native module, or is shared between bundles, to its copy in the build. */
const shippedBeside = {
  name: 'shipped-beside',
  setup(bundler) {
    bundler.onResolve({ filter: /^@photostructure\/sqlite$/ }, () => ({
      path: './sqlite/dist/index.cjs',
      external: true,
    }));
    // Loaded for the first slide deck.
    bundler.onResolve({ filter: /^\.\.\/providers\/slides$/ }, () => ({ path: './slides.js', external: true }));
    // All three bundles use it, and only to reach another machine.
    bundler.onResolve({ filter: /^undici$/ }, () => ({ path: './undici.js', external: true }));
    // Its code page tables are large, and the backend and the converter both use it.
    bundler.onResolve({ filter: /^iconv-lite$/ }, () => ({ path: './iconv.js', external: true }));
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

const node = { ...common, platform: 'node', target: 'node20', supported: { 'dynamic-import': false } };

try {
  await installWeights(outdir);
} catch (cause) {
  console.warn(cause.message);
  console.warn(target ? 'A package must include the embedder.' : 'This build will search by keyword only.');
  if (target) process.exit(1);
}

const bundles = await Promise.all([
  build({
    ...node,
    // Separate bundles, so that a short command does not pay for loading the backend.
    entryPoints: {
      cli: 'src/cli/main.ts',
      commands: 'src/cli/dispatch.ts',
      backend: 'src/server/main.ts',
      converter: 'src/sources/converter/converter.ts',
      extension: 'src/extension/main.ts',
      slides: 'src/features/studio/providers/slides.ts',
    },
    external: ['vscode'],
    plugins: [shippedBeside, zodInEnglish],
  }),
  build({
    ...node,
    entryPoints: { undici: 'node_modules/undici/index.js', iconv: 'node_modules/iconv-lite/lib/index.js' },
  }),
  build({
    ...node,
    // The WASM runtime imports its loader, an ES module, when it starts.
    supported: {},
    entryPoints: { embedder: 'src/providers/embedder/child/main.ts' },
    plugins: [onnxRuntimes],
  }),
  build({
    ...node,
    outdir: `${outdir}/sqlite/dist`,
    outExtension: { '.js': '.cjs' },
    minify: false,
    entryPoints: ['node_modules/@photostructure/sqlite/dist/index.cjs'],
  }),
  build({
    ...common,
    entryPoints: {
      webview: 'src/webview/main.tsx',
      dashboard: 'src/webview/dashboard/main.tsx',
      studio: 'src/features/studio/webview/main.tsx',
    },
    platform: 'browser',
    target: 'es2023',
    loader: { '.ttf': 'file' },
    assetNames: '[name]',
  }),
]);

chmodSync(`${outdir}/cli.js`, 0o755);
await installRuntimes(outdir, target);
writeNotices(
  outdir,
  bundles.map(({ metafile }) => metafile),
);
