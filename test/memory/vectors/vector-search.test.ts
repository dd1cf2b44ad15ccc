import assert from 'node:assert/strict';
import { join } from 'node:path';
import { query } from '../../../bench/system/postgres-server';
import { HoldoverError } from '../../../src/protocol/api/errors';
import { openConnection, withConnection } from '../../../src/store/sqlite-connection';
import { hybridBackend, onSqlite, realEmbedder, testBackend, titles } from '../../support/backend';
import { documents } from '../../support/documents';
import { startModelServer } from '../../support/model-server';
import { testDatabase } from '../../support/postgres';
import { afterTest, scratchFolder, until } from '../../support/scratch';

const lessons = {
  'Clock drift': 'The staging clock drifts by ten seconds, which breaks signature checks.',
  'Disk usage': 'Build agents run out of disk because old container images pile up.',
  Invoices: 'Invoices are rounded half to even, as the auditors asked.',
};

/** The real embedder, with a record of its background work and a way to make that fail. */
function watched() {
  const real = realEmbedder();
  const watcher = {
    id: real.id,
    batchSize: real.batchSize,
    texts: [],
    failAfter: Infinity,
    problem: () => real.problem(),
    runtime: () => real.runtime(),
    close: () => real.close(),
    async embed(texts, priority) {
      if (priority === 'question') return real.embed(texts, priority);
      if (watcher.texts.length >= watcher.failAfter) throw new HoldoverError('unavailable', 'Switched off.');
      watcher.texts.push(...texts);
      return real.embed(texts, priority);
    },
  };
  return watcher;
}

describe('Search by meaning', () => {
  it('finds a lesson from a question that shares none of its words, where keywords find nothing', async () => {
    const memory = await hybridBackend(lessons);
    const question = 'Why is there no storage space left on the CI machines?';
    assert.equal((await memory.search(question))[0].title, 'Disk usage');
    assert.deepEqual(await memory.search(question, { mode: 'keyword' }), []);
    const { citations, related, _provenance } = await memory.ask(question);
    assert.deepEqual([[...citations, ...related][0].title, _provenance.search], ['Disk usage', 'hybrid']);
  });

  it('puts the note with the exact token first, ahead of notes that mean nearly the same', async () => {
    const memory = await hybridBackend({
      C: 'The firmware is written in C.',
      'C++': 'The renderer is written in C++.',
      'C#': 'The installer is written in C#.',
      Pinned: 'We stay on v1.2.3 for now.',
      Versions: 'Version v1.2.4 and version v1.3.2 are release versions, like v3.2.1.',
      Lab: 'The lab uses 10.2.0.0/16.',
      Subnets: 'The subnet IP ranges are 10.12.0.0/16, 10.0.2.0/16 and 10.2.0.0/24.',
      Vendor: 'The vendor sometimes gives ECONNRESET on Mondays.',
      'Connection reset': 'A connection reset by the peer shows as ECONNREFUSED or a socket error.',
      Camel: 'Call getRetryPolicy before each job.',
      Snake: 'The column backoff_window is nullable.',
    });
    const expected = {
      'C++': 'C++',
      'C#': 'C#',
      'v1.2.3': 'Pinned',
      '10.2.0.0/16': 'Lab',
      ECONNRESET: 'Vendor',
      econnreset: 'Vendor',
      'retry policy': 'Camel',
      getRetryPolicy: 'Camel',
      'backoff window': 'Snake',
    };
    for (const mode of ['hybrid', 'keyword']) {
      for (const [query, title] of Object.entries(expected))
        assert.equal((await memory.search(query, { mode }))[0].title, title, `${mode} ${query}`);
    }
  });

  it('finds a word inside a Chinese sentence, and café by cafe', async () => {
    const memory = await hybridBackend({
      ...lessons,
      重启: '我们的生产数据库每天晚上重新启动。',
      缓存: '缓存每小时清空一次。',
      Meeting: 'We meet at the café.',
    });
    assert.equal((await memory.search('数据库'))[0].title, '重启');
    assert.equal((await memory.ask('数据库')).citations[0].title, '重启');
    assert.equal((await memory.search('cafe'))[0].title, 'Meeting');
  });

  it('says "not in memory" to a question that only shares common words with the notes', async () => {
    const memory = await hybridBackend(lessons);
    await memory.importFiles(documents);
    await memory.indexed();
    for (const question of ['What is the first rule of chess?', 'Which day is the summer party?']) {
      const { answer, found, related } = await memory.ask(question);
      assert.deepEqual([answer, found, related], ['Not in memory.', false, []], question);
    }
  });

  it('gives no answer for a word that a note uses in another sense', async () => {
    const memory = await hybridBackend({ Bastion: 'The bastion host accepts SSH keys only.' });
    const { found, citations } = await memory.ask('Who has the keys to the bike shed?');
    assert.deepEqual([found, citations], [false, []]);
  });

  it('is not sure when a note is on the subject and lacks the answer', async () => {
    const { found, related } = await (await hybridBackend(lessons)).ask('Which currency are invoices issued in?');
    assert.deepEqual([found, related[0].title], [false, 'Invoices']);
  });

  it('favours notes from the month that a question names', async () => {
    const memory = await hybridBackend();
    for (const month of ['03', '05', '07'])
      await memory.write('Deploy', 'The deploy failed.', { date: `2026-${month}-10` });
    await memory.indexed();
    assert.equal((await memory.search('Which deploy failed in May?'))[0].date.slice(5, 7), '05');
    assert.equal((await memory.search('What may have failed?'))[0].date.slice(5, 7), '07');
  });

  it('no longer finds what was edited away or forgotten, and keeps no vector of it', async () => {
    const memory = await hybridBackend(lessons, onSqlite);
    const question = 'no storage space on CI machines';
    const [disk] = await memory.search(question);
    await memory.reviewer.call('editNote', { id: disk.note_id, title: 'Lunch', content: 'Soup is served at noon.' });
    await memory.indexed();
    assert.ok(!titles(await memory.search(question)).includes('Lunch'));
    assert.equal((await memory.search('food'))[0].title, 'Lunch');
    await memory.reviewer.call('forgetNote', { id: disk.note_id });
    assert.deepEqual(await memory.search('food'), []);

    await memory.stop();
    const database = openConnection(join(memory.home, 'holdover.db'));
    assert.equal(database.prepare('SELECT hash FROM vectors').all().length, 2);
    database.close();
  });
});

describe('Indexing in the background', () => {
  it('embeds only the passage that changed', async () => {
    const embedder = watched();
    const memory = await testBackend({ embedder });
    await memory.importFiles(documents);
    await memory.indexed();
    embedder.texts.length = 0;
    const network = documents['docs/network.md'].replace('# Network\n', '# Network\n\n\n').replace('at two', 'at four');
    await memory.importFiles({ ...documents, 'docs/network.md': network });
    await memory.indexed();
    assert.deepEqual(embedder.texts, [
      'Network > Bastion\nThe bastion host accepts SSH keys only. It is rebuilt every night at four.',
    ]);
  });

  it('goes on by keyword and says so when the embedder fails, and resumes after a restart without repeating work', async () => {
    const failing = Object.assign(watched(), { failAfter: 10 });
    const first = await testBackend({ embedder: failing });
    await first.importFiles(
      Object.fromEntries(Array.from({ length: 50 }, (_, n) => [`${n}.md`, `Shard ${n} holds tenant${n}.`])),
    );
    const status = await until(async () => (await first.status()).notice && first.status());
    assert.deepEqual(
      [status.search, status.unindexed, status.notice],
      ['keyword', 18, 'Searching by keyword only. Switched off.'],
    );
    const { citations, notice } = await first.ask('Which shard holds tenant3?');
    assert.deepEqual([citations[0].origin, notice], ['3.md', status.notice]);
    await first.stop();

    const working = watched();
    const second = await testBackend({ home: first.home, embedder: working });
    await second.indexed();
    assert.deepEqual([working.texts.length, working.texts.filter((text) => failing.texts.includes(text))], [18, []]);
    assert.equal((await second.status()).search, 'hybrid');
  });

  it('searches by keyword, and says why, when the build has no model', async () => {
    const memory = await testBackend({ embedder: realEmbedder({}, scratchFolder()) });
    await memory.write('Broker', 'We run Kafka.');
    assert.deepEqual(titles(await memory.search('kafka')), ['Broker']);
    const { search, unindexed, notice } = await memory.status();
    assert.deepEqual([search, unindexed], ['keyword', 1]);
    assert.match(notice, /^Searching by keyword only\. \w/);
  });

  for (const database of ['SQLite', 'PostgreSQL']) {
    it(`replaces the passages and vectors that an earlier release made, on ${database}`, async () => {
      const databaseUrl = database === 'SQLite' ? undefined : await testDatabase();
      const first = await hybridBackend(lessons, { databaseUrl });
      await first.stop();
      const run = async (sql) =>
        databaseUrl
          ? query(databaseUrl, sql)
          : withConnection(join(first.home, 'holdover.db'), {}, (file) => file.prepare(sql).all());
      await run("UPDATE settings SET value = '1' WHERE name = 'index_edition'");
      for (const table of ['passages', 'vectors']) await run(`UPDATE ${table} SET hash = hash + 1`);

      const embedder = watched();
      const second = await testBackend({ home: first.home, databaseUrl, embedder });
      await second.indexed();
      assert.equal((await second.search('no storage space on CI machines'))[0].title, 'Disk usage');
      await second.stop();
      assert.deepEqual([embedder.texts.length, (await run('SELECT hash FROM vectors')).length], [3, 3]);
    });
  }

  it('makes all vectors again for another embedder', async () => {
    const first = await hybridBackend(lessons);
    await first.stop();
    const server = await startModelServer();
    afterTest(() => server.close());
    // Like many real models, this one gives every pair of texts a high similarity.
    server.embedding = (text) => [
      4,
      Number(/disk|Speicher/.test(text)),
      Number(/clock/i.test(text)),
      Number(/Invoices/.test(text)),
      ...'database eggs tennis Snow'.split(' ').map((word) => Number(text.includes(word))),
    ];
    const embedder = realEmbedder({ HOLDOVER_EMBEDDINGS: server.url, HOLDOVER_EMBEDDINGS_MODEL: 'multilingual' });
    const second = await testBackend({ home: first.home, embedder });
    await second.indexed();
    assert.deepEqual(titles(await second.search('Speicher')), ['Disk usage']);
  });
});
