import assert from 'node:assert/strict';
import { excerptLength, hybridBackend, testBackend, titles } from '../../support/backend';

const origins = (hits) => hits.map(({ origin }) => origin);
const shown = ({ citations, related }) => [...citations, ...related];
const many = (count, entry) => Object.fromEntries(Array.from({ length: count }, (_, n) => entry(n)));

async function withFiles(files) {
  const memory = await hybridBackend();
  await memory.importFiles(files);
  await memory.indexed();
  return memory;
}

describe('Evidence', () => {
  it('never cuts a short note', async () => {
    const filler = 'Nothing else on the machine depends on this, so it can be changed at any time. '.repeat(4);
    const notes = {
      'What port does the daemon listen on?': '8443. Do not expose it to the internet.',
      'Why does the importer stall?': `It waits for a lock. ${filler}\n\n## Cure\n\n${filler}\n\n- Restart it.\n- Tell Ops.`,
    };
    const memory = await hybridBackend(notes);
    for (const [title, content] of Object.entries(notes)) {
      const { citations, answer } = await memory.ask(title);
      assert.deepEqual(
        [citations.map(({ excerpt }) => excerpt), (await memory.search(title))[0].excerpt],
        [[content], content],
      );
      for (const word of content.match(/\w+/g)) assert.ok(answer.includes(word), word);
      assert.equal(answer.match(/\[\d\]/g).length, 1);
    }
  });

  it('fills a larger budget with more whole passages', async () => {
    const section = (n) =>
      `Step ${n} of a failover drains the replica. ${'It then waits for the log to catch up. '.repeat(8)}End.`;
    const memory = await withFiles(many(12, (n) => [`step${n}.md`, `# Failover ${n}\n\n${section(n)}`]));
    for (const budget of [1_000, 2_000, 4_000]) {
      const answer = await memory.ask('What drains the replica in a failover?', { budget });
      assert.ok(shown(answer).every(({ excerpt }) => /^Step.*End\.$/.test(excerpt)));
      assert.ok(excerptLength(answer) <= budget && excerptLength(answer) > budget - 450, `${budget}`);
    }
  });

  it('keeps a place for a lesson among documents on its subject', async () => {
    const memory = await withFiles(
      many(60, (n) => [
        `docs/${n}.md`,
        `# Database migrations ${n}\n\nTo run database migrations, run migration script ${n}. ${'Database migrations run in order. '.repeat(9)}`,
      ]),
    );
    await memory.reviewer.call(
      'approve',
      await memory.propose(
        'Stop the workers first',
        'A migration locks the jobs table, and running workers then time out.',
      ),
    );
    await memory.indexed();
    const question = 'How do I run database migrations?';
    assert.ok(titles(shown(await memory.ask(question))).includes('Stop the workers first'));
    assert.ok(titles(await memory.search(question, { limit: 3 })).includes('Stop the workers first'));
  });

  it('outlines a chosen source when asked to summarise it', async () => {
    const body = (name) => `${name} comes first here. ${'Some detail follows at length. '.repeat(40)}`;
    const sections = ['Setup', 'Billing', 'Support'];
    const memory = await testBackend();
    await memory.importFiles({
      'guide.md': `# Shop guide\n\n${body('Welcome')}\n\n${sections.map((name) => `## ${name}\n\n${body(name)}`).join('\n\n')}`,
      'other.md': 'This document is a summary.',
    });
    const source_ids = [(await memory.search('billing'))[0].note_id];
    for (const question of [
      'Summarise this document',
      'What is this about?',
      'Key points?',
      'Summarize the shop guide',
    ]) {
      const { found, citations } = await memory.ask(question, { source_ids });
      assert.deepEqual(
        [found, citations.map(({ excerpt }) => excerpt.split(' ')[0])],
        [true, ['Welcome', ...sections]],
        question,
      );
    }
    assert.equal((await memory.ask('Summarise the refund policy', { source_ids })).found, false);
  });
});

describe('Finding', () => {
  it('knows when yesterday and last week were, however many notes have the other words', async () => {
    const memory = await testBackend({ now: () => '2026-06-17T12:00:00.000Z' });
    const dates = { Queue: '2026-06-16', Cache: '2026-05-08', Login: '2025-11-29' };
    for (const [title, date] of Object.entries(dates))
      await memory.write(
        title,
        `We decided on the ${title}${title === 'Login' ? ' yesterday' : ', after a long talk'}.`,
        { date },
      );
    await memory.importFiles(many(80, (n) => [`2024-01-01-${n}.md`, `We decided, and decided again: ${n}.`]));
    const expected = {
      yesterday: 'Queue',
      'last week': 'Queue',
      'in the past 3 days': 'Queue',
      '40 days ago': 'Cache',
      'in November': 'Login',
    };
    for (const [time, title] of Object.entries(expected))
      assert.equal((await memory.search(`decided ${time}`))[0].title, title, time);
    assert.equal((await memory.search('yesterday'))[0].title, 'Queue');
  });

  it('counts the names of folders and files', async () => {
    const services = ['billing', 'shipping', 'catalog'];
    const memory = await withFiles({
      ...many(3, (n) => [`services/${services[n]}/README.md`, `# Setup\n\nThe service listens on port 700${n}.`]),
      'Redis migration.md': '## Summary\n\nWe moved the sessions on Tuesday.',
    });
    for (const name of services) {
      const { citations } = await memory.ask(`Which port does the ${name} service listen on?`);
      assert.deepEqual(origins(citations), [`services/${name}/README.md`]);
    }
    for (const q of ['Redis migration', 'Redis migration.md'])
      assert.equal((await memory.search(q, { mode: 'keyword' }))[0].origin, 'Redis migration.md');
  });

  it('lists one of many identical files, and what else there is', async () => {
    const memory = await withFiles({
      ...many(90, (n) => [`pkg/p${n}/CONTRIBUTING.md`, '# Contributing\n\nRun the tests before a pull request.']),
      'ci.md': '# CI\n\nThe slow tests need a database, so start one first.',
    });
    const question = 'run the tests before a pull request';
    for (const mode of ['hybrid', 'keyword'])
      assert.deepEqual(titles(await memory.search(question, { mode })), ['Contributing', 'CI']);
    assert.equal((await memory.search('p17 tests'))[0].origin, 'pkg/p17/CONTRIBUTING.md');
  });

  it('finds nothing for nonsense, or for a word in another language that no note has', async () => {
    const memory = await hybridBackend({
      Резерв: 'Резервные копии хранятся тридцать дней.',
      Сервер: 'Сервер перезапускается каждую ночь.',
      Keys: 'The keys are `xzq_fy`, `zyx9` and `qqz`.',
    });
    for (const q of ['xyzzyq', 'What is qwzxyq?', 'принтер', 'Где принтер?', 'εκτυπωτής'])
      assert.deepEqual([await memory.search(q), (await memory.ask(q)).related], [[], []], q);
    assert.deepEqual(titles(await memory.search('копия')), ['Резерв']);
  });
});
