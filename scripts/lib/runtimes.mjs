import { copyFileSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, constants } from 'node:zlib';
import writeFileAtomic from 'write-file-atomic';
import { root } from './npm-package.mjs';
import { nativeRuntimeOf, nativeTarget, targets } from './targets.mjs';
import { cached, sha256 } from './weights-cache.mjs';

/**
 * The SQLite prebuilds that fit in the universal VSIX's 30 MB: for the platforms that have no native embedder, and the
 * three commonest. From VS Code 1.103 the editor's own SQLite is used.
 */
const universalSqlite = ['alpine-arm64', 'alpine-x64', 'darwin-x64', 'darwin-arm64', 'linux-x64', 'win32-x64'];

const modules = join(root, 'node_modules');
const wasmName = 'ort-wasm-simd-threaded';

// The rest of the package is for graphics cards, and a second name for the macOS library.
const nativeFile = /^(onnxruntime_binding\.node|libonnxruntime\.so\.1|libonnxruntime\.1\.dylib|onnxruntime\.dll)$/;

/** Replaces by renaming, because writing into a library would crash a process that has it loaded. */
function copyIfChanged(from, to) {
  const source = statSync(from);
  const copy = statSync(to, { throwIfNoEntry: false });
  if (copy?.size === source.size && copy.ctimeMs >= source.ctimeMs) return;
  mkdirSync(dirname(to), { recursive: true });
  copyFileSync(from, `${to}.${process.pid}`);
  renameSync(`${to}.${process.pid}`, to);
}

/** Brotli packs it a megabyte smaller than the VSIX would. That takes seconds, so the result is cached. */
async function packedWasm() {
  const wasm = readFileSync(join(modules, 'onnxruntime-web', 'dist', `${wasmName}.wasm`));
  return cached(`wasm/${sha256(wasm)}.br`, () =>
    promisify(brotliCompress)(wasm, {
      params: { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 },
    }),
  );
}

async function installWasm(outdir) {
  copyIfChanged(join(modules, 'onnxruntime-web', 'dist', `${wasmName}.mjs`), join(outdir, 'wasm', `${wasmName}.mjs`));
  await writeFileAtomic(join(outdir, 'wasm', `${wasmName}.wasm.br`), await packedWasm(), { fsync: false });
}

/** Does nothing for a platform that has no native runtime. */
function installNative(outdir, platform) {
  const folder = platform && nativeRuntimeOf(platform);
  if (!folder) return;
  for (const name of readdirSync(folder).filter((file) => nativeFile.test(file))) {
    copyIfChanged(join(folder, name), join(outdir, 'native', platform, name));
  }
}

function installSqlite(outdir, target) {
  const libc = target.startsWith('alpine-') ? 'musl' : 'glibc';
  const file = join('prebuilds', target.replace('alpine-', 'linux-'), `@photostructure+sqlite.${libc}.node`);
  const prebuild = join(modules, '@photostructure', 'sqlite', file);
  if (target !== 'linux-armhf') copyIfChanged(prebuild, join(outdir, 'sqlite', file));
}

/** Copies the binaries for one of `targets`, for `universal`, or with no target for use on this machine. */
export async function installRuntimes(outdir, target) {
  const sqliteTargets = target === 'universal' ? universalSqlite : target ? [target] : targets;
  for (const each of sqliteTargets) installSqlite(outdir, each);
  installNative(outdir, target ?? nativeTarget());
  await installWasm(outdir);
}

/** An esbuild plugin that makes both ONNX runtimes work from inside a CommonJS bundle. */
export const onnxRuntimes = {
  name: 'onnx-runtimes',
  setup(bundler) {
    // The ES module build needs import.meta.url.
    bundler.onResolve({ filter: /^onnxruntime-web$/ }, ({ path, kind, resolveDir }) =>
      kind === 'require-call' ? undefined : bundler.resolve(path, { kind: 'require-call', resolveDir }),
    );
    bundler.onLoad({ filter: /onnxruntime-node[\\/]dist[\\/]binding\.js$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      const contents = source.replace(
        /require\(`\.\.\/bin\/[^`]+`\)/,
        "require([__dirname, 'native', process.platform + '-' + process.arch, 'onnxruntime_binding.node'].join('/'))",
      );
      if (contents === source) throw new Error('onnxruntime-node no longer loads its binding in the expected way.');
      return { contents };
    });
  },
};
