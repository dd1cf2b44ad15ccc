import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { createEmbedder } from '../../src/providers/embedder';
import { BuiltinEmbedder } from '../../src/providers/embedder/builtin';
import { layout } from '../../src/providers/embedder/layout';

const build = resolve(process.env.HOLDOVER_BUILD_DIR ?? 'dist');
const bestRuntime = existsSync(`node_modules/onnxruntime-node/bin/napi-v6/${process.platform}/${process.arch}`)
  ? 'native'
  : 'wasm';

const question = 'Why was the customer billed twice?';
const passage = 'Retries without an idempotency key create duplicate charges.';
const longText = 'The ledger keeps each charge as an event. '.repeat(40);
const longJob = new Array(2_000).fill(longText);

const dot = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0);

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // In a container nothing may collect an orphan that has exited.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

async function until(condition) {
  while (!condition()) await pause(10);
}

describe('the built-in embedder', () => {
  const opened = [];
  let scratch = '';

  beforeEach(() => {
    scratch = mkdtempSync(join(tmpdir(), 'holdover-embedder-'));
  });

  afterEach(async () => {
    await Promise.all(opened.splice(0).map((embedder) => embedder.close()));
    rmSync(scratch, { recursive: true, force: true });
  });

  function keep(embedder) {
    opened.push(embedder);
    return embedder;
  }
  const fromSettings = (env = {}, folder = build) => keep(createEmbedder({ env, folder }));
  const withOptions = (options) => keep(new BuiltinEmbedder({ folder: build, env: {}, idleMs: 0, ...options }));

  it('gives each text its own vector, in order, while a second process helps with a long backlog', async () => {
    const texts = Array.from({ length: 31 }, (_, n) => `Shard ${n} is full.`);
    const expected = await withOptions().embed(texts, 'background');
    const embedder = fromSettings();
    for (let batch = 0; batch < 24; batch++) {
      const turned = (list) => [...list.slice(batch), ...list.slice(0, batch)];
      assert.deepEqual(await embedder.embed(turned(texts), 'background'), turned(expected));
    }
  });

  /** A build whose native binding is not a library, and whose script runs `prelude` first. */
  function alteredBuild(prelude = '') {
    const files = layout(scratch);
    for (const name of ['weights', 'wasm']) symlinkSync(join(build, name), join(scratch, name), 'junction');
    writeFileSync(files.script, `${prelude}\n${readFileSync(layout(build).script, 'utf8')}`);
    mkdirSync(dirname(files.native), { recursive: true });
    writeFileSync(files.native, 'not a library');
    return scratch;
  }

  it('starts nothing until it is used, and then runs natively where it can', async () => {
    const embedder = fromSettings();
    assert.deepEqual(await embedder.embed([], 'question'), []);
    assert.deepEqual([embedder.pid, embedder.runtime(), embedder.problem()], [undefined, undefined, undefined]);
    await embedder.embed([question], 'question');
    assert.equal(embedder.runtime(), bestRuntime);
  });

  it('puts a question near its answer though they share no word', async () => {
    const other = 'The logo must have a margin of eight pixels.';
    const [asked, near, far] = await fromSettings().embed([question, passage, other], 'question');
    assert.ok(dot(asked, near) > dot(asked, far) + 0.2);
  });

  it('gives any text 384 dimensions and length 1', async () => {
    const texts = ['', ' \n', '\0', '\ud83d', '支払い 🙂', 'x'.repeat(1_000_000), '!'.repeat(5_000)];
    const vectors = await fromSettings().embed(texts, 'background');
    assert.equal(vectors.length, texts.length);
    for (const vector of vectors) {
      assert.equal(vector.length, 384);
      assert.ok(Math.abs(dot(vector, vector) - 1) < 1e-5);
    }
  });

  it('reads 256 tokens, the two markers included, and no more', async () => {
    const ending = (words) => ['cat', 'tax'].map((last) => 'word '.repeat(words) + last);
    const [a, b, c, d] = await fromSettings().embed([...ending(253), ...ending(254)], 'background');
    assert.notDeepEqual(a, b);
    assert.deepEqual(c, d);
  });

  it('gives a text the same vector whatever it is sent with', async () => {
    const embedder = fromSettings();
    const [alone] = await embedder.embed([passage], 'question');
    const [, together] = await embedder.embed([longText, passage, question], 'background');
    assert.deepEqual(together, alone);
  });

  it('gives nearly the same vectors on WASM, under the same id', async () => {
    const [best, wasm] = [fromSettings(), fromSettings({ HOLDOVER_EMBEDDER_RUNTIME: 'wasm' })];
    const texts = [question, passage, longText];
    const [expected, actual] = await Promise.all([best.embed(texts, 'question'), wasm.embed(texts, 'question')]);
    assert.deepEqual([wasm.runtime(), wasm.id], ['wasm', best.id]);
    for (const at of texts.keys()) assert.ok(dot(expected[at], actual[at]) > 0.97);
  });

  for (const forceWasm of [false, true]) {
    it(`answers a question in the middle of a background job${forceWasm ? ' on WASM' : ''}`, async () => {
      const embedder = withOptions({ forceWasm });
      const first = embedder.embed([passage], 'background');
      const background = embedder.embed(longJob, 'background').then(() => 'background');
      await first;
      const asked = embedder.embed([question], 'question').then(() => 'question');
      assert.equal(await Promise.race([background, asked]), 'question');
    });
  }

  it('falls back to WASM when the native runtime does not load', async () => {
    const embedder = fromSettings({}, alteredBuild());
    await embedder.embed([question], 'question');
    assert.deepEqual([embedder.runtime(), embedder.problem()], ['wasm', undefined]);
  });

  it('falls back to WASM when loading the native runtime kills its process', async () => {
    const embedder = fromSettings({}, alteredBuild("process.dlopen = () => process.kill(process.pid, 'SIGKILL');"));
    await embedder.embed([question], 'question');
    assert.deepEqual([embedder.runtime(), embedder.problem()], ['wasm', undefined]);
  });

  it('starts its process as plain Node with telemetry off, whatever the environment says', async () => {
    const tell = 'process.env.ORT_DISABLE_TELEMETRY + process.env.ELECTRON_RUN_AS_NODE';
    const embedder = fromSettings({ ORT_DISABLE_TELEMETRY: '0' }, alteredBuild());
    writeFileSync(layout(scratch).script, `process.send({ kind: 'failed', reason: ${tell} }); process.channel.ref();`);
    await assert.rejects(embedder.embed([question], 'question'), /could not start: 11\./);
  });

  it('rejects waiting calls when its process is killed, and says why', async () => {
    const embedder = withOptions({ firstPauseMs: 60_000 });
    await embedder.embed([question], 'question');
    const waiting = embedder.embed(longJob, 'background');
    process.kill(embedder.pid, 'SIGKILL');
    await assert.rejects(waiting, { code: 'unavailable', message: /The embedder stopped: its process ended/ });
    assert.match(embedder.problem(), /its process ended/);
    await assert.rejects(embedder.embed([question], 'question'), { code: 'unavailable' });
    assert.equal(embedder.pid, undefined);
  });

  it('works again after a pause', async () => {
    const embedder = withOptions({ firstPauseMs: 20 });
    const before = await embedder.embed([question], 'question');
    process.kill(embedder.pid, 'SIGKILL');
    await until(() => !embedder.pid && !embedder.problem());
    assert.deepEqual(await embedder.embed([question], 'question'), before);
  });

  it('ends a process that hangs', async () => {
    const folder = alteredBuild("process.send({ kind: 'ready' }); for (;;);");
    const embedder = withOptions({ folder, forceWasm: true, hangMs: 400 });
    const waiting = embedder.embed([question], 'question');
    const { pid } = embedder;
    await assert.rejects(waiting, { code: 'unavailable', message: /stopped answering/ });
    await until(() => !isRunning(pid));
  });

  it('ends its process when idle, and starts another when needed', async () => {
    const embedder = fromSettings({ HOLDOVER_EMBEDDER_IDLE_SECONDS: '0.05' });
    const before = await embedder.embed([question], 'question');
    const { pid } = embedder;
    await until(() => !isRunning(pid));
    assert.equal(embedder.problem(), undefined);
    assert.deepEqual(await embedder.embed([question], 'question'), before);
  });

  it('ends its process when closed, and starts no other', async () => {
    const embedder = fromSettings();
    const waiting = assert.rejects(embedder.embed(longJob, 'background'), /closed/);
    const { pid } = embedder;
    await Promise.all([embedder.close(), waiting]);
    assert.equal(isRunning(pid), false);
    await assert.rejects(embedder.embed([question], 'question'), /closed/);
  });

  it('leaves no process behind when the backend is killed in the middle of a job', async () => {
    const script = `
      const embedder = require('./src/providers/embedder').createEmbedder({ env: {}, folder: process.argv[1] });
      embedder.embed(['first'], 'background').then(() => process.send(embedder.pid));
      embedder.embed(new Array(20000).fill('word '.repeat(250)), 'background');`;
    const backend = spawn(process.execPath, ['-r', 'tsx/cjs', '-e', script, build], { stdio: [0, 1, 2, 'ipc'] });
    const [pid] = await once(backend, 'message');
    assert.equal(isRunning(pid), true);
    backend.kill('SIGKILL');
    await until(() => !isRunning(pid));
  });

  it('has a problem from the start when the build has no weights', async () => {
    cpSync(layout(build).script, layout(scratch).script);
    const embedder = fromSettings({}, scratch);
    assert.match(embedder.problem(), /lacks the embedder's weights/);
    await assert.rejects(embedder.embed([question], 'question'), { code: 'unavailable' });
    assert.equal(embedder.pid, undefined);
  });

  it('says that it could not start when its weights are damaged', async () => {
    rmSync(join(alteredBuild(), 'weights'), { recursive: true });
    const files = layout(scratch);
    mkdirSync(dirname(files.network));
    for (const file of [files.network, files.tokenizer, files.tokenizerConfig]) writeFileSync(file, 'damaged');
    await assert.rejects(fromSettings({}, scratch).embed([question], 'question'), /could not start/);
  });
});
