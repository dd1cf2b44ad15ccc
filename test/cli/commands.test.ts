import assert from 'node:assert/strict';
import { join } from 'node:path';
import { testBackend, titles } from '../support/backend';
import { run, user } from '../support/command';
import { documents } from '../support/documents';
import { git, repository, scratchFolder, until } from '../support/scratch';

describe('The holdover command', () => {
  it("runs the loop where home and workspace are Zoë's work (old)/支付, and leaves git clean", async () => {
    const odd = "Zoë's work (old)/支付";
    const cwd = repository({ ...documents, 'docs/支付 (ü).md': '# Refunds\n\nRefunds take nine days.\n' }, odd);
    const { json } = user({ cwd, home: scratchFolder({}, odd) });

    assert.equal((await json(['import', '.'], { cwd: join(cwd, 'docs') })).added, 4);
    assert.equal((await json(['ask', 'How long do refunds take?'])).citations[0].origin, 'docs/支付 (ü).md');
    const saved = await json(
      ['checkpoint', '--title', 'Ünï', '--file', 'network.md:3-5', '--approve', 'Ledgers close at noon.'],
      { cwd: join(cwd, 'docs') },
    );
    assert.deepEqual([saved.status, saved.payload.files], ['approved', ['docs/network.md:3-5']]);
    assert.deepEqual(titles((await json(['search', 'ledger'])).items), ['Ünï']);
    assert.equal((await json(['bootstrap'])).found, true);
    assert.deepEqual(titles((await json(['projects'])).items), ['支付']);
    assert.equal(git(cwd, 'status', '--porcelain', '--ignored'), '');
  });

  it('searches by a filter alone, and warns of a last day that has passed', async () => {
    const { holdover, json } = user();
    const save = async (title, day) =>
      (await holdover(['checkpoint', '--approve', '--title', title, `${title}.`, '--expires', day])).stdout;
    assert.match(await save('The office is shut', '2020-01-01'), /expired already/);
    assert.doesNotMatch(await save('Leave uv.lock alone', '2999-01-01'), /expired/);
    assert.deepEqual(titles((await json(['search', '--file', 'uv.lock'])).items), ['Leave uv.lock alone']);
    assert.match((await holdover(['search'])).stderr, /give a query, or a filter/);
  });

  it('imports the rest of a folder that holds broken, binary, empty and oversized files', async () => {
    const cwd = scratchFolder({
      'good.md': '# Good\nKafka.',
      'broken.md': '---\ntitle: [unclosed\n---\n# Broken\nPulsar.',
      'binary.md': Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13, 1, 2, 3]),
      'empty.md': '',
      'huge.txt': Buffer.alloc(10_000_001, 'a'),
    });
    const { json } = user({ cwd });
    const { added, skipped, warnings } = await json(['import', '.']);
    const reasons = Object.fromEntries([...skipped, ...warnings].map(({ origin, reason }) => [origin, reason]));
    assert.deepEqual([added, skipped.length], [2, 3]);
    for (const [origin, reason] of Object.entries({
      'binary.md': /binary/,
      'empty.md': /empty/,
      'huge.txt': /10 MB/,
      'broken.md': /front matter/,
    })) {
      assert.match(reasons[origin], reason);
    }
    assert.deepEqual(titles((await json(['search', 'pulsar'])).items), ['Broken']);
  });

  it('lists, edits, rejects, undoes, approves and forgets', async () => {
    const { json, holdover } = user();
    const { id } = await json(['checkpoint', '--title', 'Drift', '-'], {
      input: Buffer.from('\ufeffClocks\r\ndrift.\r\n', 'utf16le'),
    });
    assert.match((await holdover(['review'])).stdout, new RegExp(`${id}  Drift .*\n    Clocks\n    drift\\.`));
    await json(['review', 'edit', id, '--title', 'Clock drift']);
    assert.equal((await json(['review', 'reject', id, '--reason', 'No.'])).reason, 'No.');
    await json(['review', 'undo', id]);

    const partly = await holdover(['review', 'approve', 'c_missing', id]);
    assert.deepEqual([partly.status, partly.stdout], [1, `Approved ${id}: Clock drift\n`]);
    assert.match(partly.stderr, /c_missing/);
    const [note] = (await json(['notes'])).items;
    assert.equal((await holdover(['notes', note.id])).stdout, 'Clock drift\n\nClocks\ndrift.\n');
    await json(['forget', note.id]);
    assert.deepEqual(await json(['notes']), { items: [], next_cursor: null });
  });

  it('creates a project on the first write, and not by reading', async () => {
    const { json } = user();
    assert.equal((await json(['ask', 'Anything?'])).found, false);
    await json(['bootstrap']);
    assert.deepEqual((await json(['projects'])).items, []);
    await json(['checkpoint', '--title', 'T', 'C']);
    assert.deepEqual(titles((await json(['projects'])).items), ['folder']);
  });

  it('acts on another project by title, and tells two of the same name apart', async () => {
    const { json, holdover } = user();
    await json(['import', '.'], { cwd: scratchFolder({ 'a.md': 'Kafka.' }, 'api') });
    assert.equal((await json(['search', 'kafka', '--project', 'API'])).items.length, 1);
    await json(['import', '.'], { cwd: scratchFolder({ 'a.md': 'Pulsar.' }, 'acme/api') });
    assert.match((await holdover(['search', 'pulsar', '--project', 'api (acme)'])).stdout, /Pulsar/);
  });

  it('exits with 2 for wrong usage, 1 for a failure and 0 for "not in memory"', async () => {
    const { holdover } = user();
    const cases = [
      [[], 2],
      [['frobnicate'], 2],
      [['search', 'x', '--limt', '3'], 2],
      [['ask'], 2],
      [['ask', 'x', '--budget', 'lots'], 2],
      [['checkpoint', 'no title'], 2],
      [['review', 'aprove', 'x'], 2],
      [['import', 'missing.md'], 1],
      [['forget', 'n_missing'], 1],
      [['ask', 'x', '--project', 'nope'], 1],
      [['ask', 'Anything?'], 0],
      [['search', '--', '-v'], 0],
      [['search', '-v'], 0],
      [['--help'], 0],
    ];
    for (const [args, expected] of cases) {
      const { status, stderr } = await holdover(args);
      assert.deepEqual([status, stderr !== ''], [expected, expected !== 0], args.join(' '));
    }
  });

  it("keeps a note's escape sequences away from the terminal", async () => {
    const { json, holdover } = user();
    await json(['checkpoint', '--title', 'T', '\x1b[2JCleared']);
    assert.match((await holdover(['review'])).stdout, /\ufffd\[2JCleared/);
  });

  it('searches by meaning with nothing set, and researches', async () => {
    const { json, holdover } = user({ env: { HOLDOVER_EMBEDDINGS: '' } });
    await json(['checkpoint', '--title', 'Sessions', '--approve', 'Login sessions are stored in Larder.']);
    await json(['checkpoint', '--title', 'Larder', '--approve', 'Larder is wiped clean every Sunday.']);
    await until(async () => (await json(['status'])).unindexed === 0);
    assert.equal((await json(['status'])).search, 'hybrid');
    assert.equal((await json(['search', 'user authentication cookies'])).items[0].title, 'Sessions');
    const { stdout, stderr } = await holdover(['research', 'When is the place that keeps login sessions emptied?']);
    assert.match(stderr, /What about Larder\? → Larder/);
    assert.match(stdout, /stored in Larder[\s\S]*every Sunday/);
  });

  it('uses the backend that HOLDOVER_URL names', async () => {
    const remote = await testBackend();
    const { json } = user({ env: { HOLDOVER_URL: remote.url, HOLDOVER_TOKEN: remote.agent_token } });
    await json(['checkpoint', '--project', 'Payments', '--title', 'Remote', 'Text.']);
    assert.equal((await remote.agent.call('listQueue', {})).items[0].payload.title, 'Remote');
  });

  it('shows the loop in the tour that npm start gives', async () => {
    const { home, env, cwd } = user();
    const script = "import('./scripts/lib/tour.mjs').then((tour) => tour.tourExample(...process.argv.slice(1)))";
    const { stdout, stderr } = await run(process.execPath, ['-e', script, home, cwd], {
      env: { ...env, HOLDOVER_BUILD_DIR: process.env.HOLDOVER_BUILD_DIR },
    });
    assert.match(
      stdout,
      /provider can hang for 20 seconds[\s\S]*Not in memory[\s\S]*Approved[\s\S]*\[1\] Idempotency keys expire early.*\n.*expire after 24 hours/,
      stderr,
    );
  });
});
