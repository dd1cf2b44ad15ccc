import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join, posix, resolve } from 'node:path';
import JSZip from 'jszip';
import { nativeTarget } from '../../scripts/lib/targets.mjs';
import { installWeights, model } from '../../scripts/lib/weights.mjs';
import { sha256 } from '../../scripts/lib/weights-cache.mjs';
import { createEmbedder } from '../../src/providers/embedder';

const build = resolve(process.env.HOLDOVER_BUILD_DIR ?? 'dist');
const weights = ['model_quantized.onnx', 'tokenizer.json', 'tokenizer_config.json'];
const belongs = [
  /^(\[Content_Types\]\.xml|extension\.vsixmanifest)$/,
  /^extension\/(package\.json|readme\.md|LICENSE\.txt)$/,
  /^extension\/media\/[\w./-]+\.(png|svg|md|json)$/,
  /^extension\/dist\/([\w-]+\.(js|css|ttf)|THIRD-PARTY-NOTICES\.txt)$/,
  /^extension\/dist\/(weights|wasm|sqlite)\//,
];

function node(args, env) {
  return new Promise((done) => {
    execFile(process.execPath, args, { env: { ...process.env, ...env } }, (failure, _, stderr) =>
      done({ status: failure ? failure.code : 0, stderr }),
    );
  });
}

describe('building and packaging', function () {
  this.timeout(240_000);
  let [scratch, dist, vsix] = ['', '', ''];

  beforeEach(() => {
    scratch = mkdtempSync(join(tmpdir(), 'holdover-packaging-'));
    [dist, vsix] = [join(scratch, 'dist'), join(scratch, 'test.vsix')];
  });
  afterEach(() => rmSync(scratch, { recursive: true, force: true }));

  describe('with a stand-in for huggingface.co', () => {
    let host: Server;
    let [env, requests, serving] = [{}, [], 'weights'];

    beforeEach(async () => {
      [requests, serving] = [[], 'weights'];
      host = createServer(({ url }, response) => {
        requests.push(url);
        if (serving === 'nothing') response.writeHead(503).end();
        else response.end(serving === 'weights' ? readFileSync(join(build, 'weights', basename(url))) : serving);
      });
      await once(host.listen(0, '127.0.0.1'), 'listening');
      env = {
        HF_ENDPOINT: `http://127.0.0.1:${host.address().port}`,
        HOLDOVER_BUILD_CACHE: join(scratch, 'cache'),
        HOLDOVER_BUILD_DIR: dist,
        no_proxy: '127.0.0.1',
      };
    });
    afterEach(() => host.close());

    it('fetches the pinned revision once, for any number of builds', async () => {
      await installWeights(dist, env);
      await installWeights(join(scratch, 'second'), env);
      assert.deepEqual(readdirSync(join(scratch, 'second', 'weights')).sort(), weights);
      assert.equal(requests.length, 3);
      assert.ok(requests.every((url) => url.includes(model.revision)));
    });

    it('keeps nothing of a download with the wrong checksum', async () => {
      serving = 'something else';
      await assert.rejects(installWeights(dist, env), /checksum/);
      assert.deepEqual(readdirSync(join(dist, 'weights')), []);
      assert.equal(existsSync(env.HOLDOVER_BUILD_CACHE), false);
    });

    it('replaces a file that was damaged in the build and in the cache', async () => {
      await installWeights(dist, env);
      const file = join(dist, 'weights', 'tokenizer.json');
      writeFileSync(file, 'damaged');
      writeFileSync(join(env.HOLDOVER_BUILD_CACHE, 'weights', model.checksums['tokenizer.json']), 'damaged');
      await installWeights(dist, env);
      assert.ok(readFileSync(file).equals(readFileSync(join(build, 'weights', 'tokenizer.json'))));
    });

    it('builds with a warning when the weights cannot be fetched', async () => {
      serving = 'nothing';
      const { status, stderr } = await node(['esbuild.mjs'], env);
      assert.equal(status, 0);
      assert.match(stderr, /Could not fetch .* status 503\.\s+This build will search by keyword only/);
      assert.match(createEmbedder({ env: {}, folder: dist }).problem(), /lacks the embedder's weights/);
    });

    it('refuses to package when the weights cannot be fetched', async () => {
      serving = 'nothing';
      const { status, stderr } = await node(['scripts/package.mjs', '--out', vsix], env);
      assert.deepEqual([status, existsSync(vsix)], [1, false]);
      assert.match(stderr, /must include the embedder/);
    });
  });

  /** Packages with the weights of the build under test, so that nothing is fetched. */
  async function packaged(...args) {
    const cache = join(scratch, 'cache');
    for (const [path, checksum] of Object.entries(model.checksums)) {
      cpSync(join(build, 'weights', basename(path)), join(cache, 'weights', checksum));
    }
    const env = { HOLDOVER_BUILD_DIR: dist, HOLDOVER_BUILD_CACHE: cache };
    const { status, stderr } = await node(['scripts/package.mjs', '--out', vsix, ...args], env);
    assert.equal(status, 0, stderr);
    const zip = readFileSync(vsix);
    const unpacked = await JSZip.loadAsync(zip, { checkCRC32: true });
    const names = Object.keys(unpacked.files).sort();
    const under = (folder) => names.flatMap((name) => name.split(`extension/dist/${folder}`).slice(1));
    return { bytes: zip.length, names, under, read: (name) => unpacked.file(`extension/${name}`).async('nodebuffer') };
  }

  it('writes a universal VSIX under 30 MB, ready to publish, with the weights and WASM but no stray file', async () => {
    mkdirSync(dist);
    writeFileSync(join(dist, 'leftover.js'), '');
    const { bytes, names, under, read } = await packaged();
    assert.ok(bytes < 30_000_000, `${bytes} bytes`);
    assert.deepEqual(under('weights/'), weights);
    assert.deepEqual([under('wasm/').length, under('THIRD-PARTY-NOTICES').length], [2, 1]);
    assert.deepEqual([under('native/'), under('leftover')], [[], []]);
    for (const withoutNative of ['darwin-x64/.*glibc', 'linux-x64/.*musl', 'linux-arm64/.*musl'])
      assert.match(under('sqlite/prebuilds/').join('\n'), new RegExp(withoutNative));
    assert.doesNotMatch(String(await read('dist/extension.js')), /sourceMappingURL/);
    assert.equal(sha256(await read('dist/weights/model_quantized.onnx')), model.checksums['onnx/model_quantized.onnx']);
    assert.deepEqual(
      names.filter((name) => !belongs.some((pattern) => pattern.test(name))),
      [],
    );

    const manifest = await read('package.json');
    const { icon, license, categories, main, bin } = JSON.parse(manifest);
    const named = [main, bin.holdover, ...String(manifest).match(/(?<=")media\/[^"]+/g)];
    assert.deepEqual(
      named.filter((path) => !names.includes(posix.join('extension', path))),
      [],
    );
    assert.ok((await read(icon)).readUInt32BE(16) >= 128, 'The Marketplace wants an icon of at least 128 pixels.');
    assert.match(String(await read('LICENSE.txt')), new RegExp(`^${license} License`));
    assert.deepEqual(categories.slice(0, 2), ['AI', 'Chat']);
    assert.doesNotMatch(String(await read('readme.md')), /\]\((?!https:)/);
  });

  it("writes a platform's VSIX under 60 MB, with only its binaries, and leaves the local build local", async () => {
    const { bytes, under } = await packaged('--target', 'win32-arm64');
    assert.ok(bytes < 60_000_000, `${bytes} bytes`);
    assert.deepEqual(under('native/'), ['win32-arm64/onnxruntime.dll', 'win32-arm64/onnxruntime_binding.node']);
    assert.deepEqual(under('sqlite/prebuilds/'), ['win32-arm64/@photostructure+sqlite.glibc.node']);
    assert.equal(under('wasm/').length, 2);
    const native = (folder) => (existsSync(join(folder, 'native')) ? readdirSync(join(folder, 'native')) : []);
    assert.deepEqual(native(dist), native(build));
  });

  it('chooses the universal VSIX only for a machine that has no native runtime', () => {
    const chosen = (platform, arch, isMusl = false) => nativeTarget({ platform, arch, isMusl }) ?? 'universal';
    for (const target of ['linux-x64', 'linux-arm64', 'darwin-arm64', 'win32-x64', 'win32-arm64'])
      assert.equal(chosen(...target.split('-')), target);
    for (const machine of [
      ['linux', 'x64', true],
      ['linux', 'arm'],
      ['linux', 'riscv64'],
      ['darwin', 'x64'],
      ['freebsd', 'x64'],
    ])
      assert.equal(chosen(...machine), 'universal', String(machine));
  });

  it('refuses a target that it does not know', async () => {
    const { status, stderr } = await node(['scripts/package.mjs', '--out', vsix, '--target', 'web'], {});
    assert.equal(status, 2);
    assert.match(stderr, /Choose one of .*linux-x64/);
  });

  it('gives notice of the weights, the runtimes and the bundled libraries', () => {
    const notices = readFileSync(join(build, 'THIRD-PARTY-NOTICES.txt'), 'utf8');
    for (const name of [
      model.name,
      'onnxruntime-node',
      'onnxruntime-web',
      '@photostructure/sqlite',
      'zod',
      'iconv-lite',
      'unpdf',
      '@vscode/codicons',
    ]) {
      assert.ok(notices.includes(`\n${name} `), name);
    }
    assert.doesNotMatch(notices, /includes no text for its licence/);
  });
});
