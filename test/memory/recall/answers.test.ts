import assert from 'node:assert/strict';
import fc from 'fast-check';
import { excerptLength, testBackend, titles } from '../../support/backend';
import { documents } from '../../support/documents';
import { seeded } from '../../support/property';

async function withDocuments() {
  const memory = await testBackend();
  await memory.importFiles(documents);
  return memory;
}

describe('Asking', () => {
  it('quotes the whole passage that answers, marks its best sentence, and cites its file and line', async () => {
    const { answer, found, citations, related } = await (await withDocuments()).ask('Why do we put orders on Kafka?');
    const sentence = 'We put orders on Kafka because it can replay a whole day.';
    assert.ok(answer.startsWith(`**Decision**\n\n${sentence} The broker keeps messages for seven days. [1]`), answer);
    assert.equal(citations[0].excerpt.slice(...citations[0].mark), sentence);
    assert.deepEqual([found, related], [true, []]);
    const { n, origin, lines, heading, date } = citations[0];
    assert.deepEqual(
      [n, origin, lines, heading, date],
      [1, 'docs/adr/0001-queue.md', [15, 15], '1. Use Kafka for orders > Decision', '2026-02-01T00:00:00.000Z'],
    );
  });

  it('quotes a table whole, and marks the row that answers', async () => {
    const { answer, citations } = await (await withDocuments()).ask('Which IP range does staging use?');
    assert.ok(answer.startsWith(`**Address ranges**\n\n${citations[0].excerpt}\n\n[1]`), answer);
    assert.equal(citations[0].excerpt.slice(...citations[0].mark), '| Staging | 172.21.0.0/16 |');
    assert.equal(citations[0].focus_line, 10);
  });

  it('gives a row from deep in a long table its header', async () => {
    const memory = await testBackend();
    const rows = Array.from({ length: 200 }, (_, row) => `| host${row} | ${8000 + row} |`);
    await memory.write('Hosts', ['| Host | Port |', '|---|---|', ...rows].join('\n'));
    const { answer, citations } = await memory.ask('Which port has host150?');
    assert.ok(
      answer.startsWith('| Host | Port |\n|---|---|\n| host1') && answer.includes('| host150 | 8150 |'),
      answer,
    );
    assert.deepEqual([citations[0].table_header, citations[0].focus_line], ['| Host | Port |\n|---|---|', 153]);
  });

  it('quotes the code that a sentence introduces', async () => {
    const { answer } = await (await withDocuments()).ask('How do I restart the worker?');
    assert.ok(answer.includes('```\norders drain --wait\nsystemctl restart orders\n```\n[1]'), answer);
  });

  it("does not let a note's own brackets pass for a citation", async () => {
    const { answer } = await (await withDocuments()).ask('Where is the cache hit rate?');
    assert.match(answer, /items\\\[1\\\] in the dashboard/);
  });

  it('shows the closest passages as unconfirmed when only part of the question matches', async () => {
    const { answer, found, citations, related } = await (await withDocuments()).ask(
      'Does the bastion host support Kerberos tickets?',
    );
    assert.deepEqual(
      [answer, found, citations],
      ['These passages come closest. Read them to see whether they answer.', false, []],
    );
    assert.match(related[0].excerpt, /SSH keys only/);
  });

  it('says "not in memory" when a question only shares common words with the notes', async () => {
    const { answer, found, related } = await (await withDocuments()).ask('What day do we pay the office cleaners?');
    assert.deepEqual([answer, found, related], ['Not in memory.', false, []]);
  });

  it('reads a follow-up in the light of the question before', async () => {
    const memory = await withDocuments();
    const bastion = await memory.ask('What does the bastion host accept?');
    assert.match((await memory.ask('When is it rebuilt?', bastion)).answer, /every night at two/);
    const cache = await memory.ask('Tell me about the cache');
    const followUp = await memory.ask('When is it rebuilt?', cache);
    assert.match(followUp.answer, /^\*\*Cache\*\*\s+The cache is rebuilt every hour/);
    assert.equal(followUp.conversation_id, cache.conversation_id);

    const staging = await memory.ask('Which IP range does staging use?');
    assert.match((await memory.ask('And production?', staging)).answer, /172\.22\.0\.0/);
    assert.match((await memory.ask('How long does the broker keep messages?', staging)).answer, /seven days/);
  });

  it('refuses a conversation that it does not know', async () => {
    await assert.rejects((await testBackend()).ask('Why?', { conversation_id: 't_missing' }), { code: 'not_found' });
  });

  it('answers from the chosen sources alone', async () => {
    const memory = await withDocuments();
    const [runbook] = await memory.search('runbook');
    const { citations } = await memory.ask('What is rebuilt?', { source_ids: [runbook.note_id] });
    assert.deepEqual(titles(citations), ['Runbook']);
  });

  it('keeps any budget, with excerpts that are verbatim on the lines they name and markers that all lead somewhere', async () => {
    const memory = await withDocuments();
    const words = fc.subarray(
      'staging range worker restart orders Kafka cache rebuilt bastion export zebra'.split(' '),
      { maxLength: 3 },
    );
    await fc.assert(
      fc.asyncProperty(words, fc.integer({ min: 1, max: 700 }), fc.boolean(), async (chosen, budget, isBriefing) => {
        const question = `${chosen.join(' ')}?`;
        const answer = await (isBriefing ? memory.brief({ question, budget }) : memory.ask(question, { budget }));
        assert.ok(answer.answer.length <= budget && excerptLength(answer) <= budget);
        assert.equal(answer.found, answer.citations.length > 0);
        for (const { origin, lines, excerpt } of [...answer.citations, ...answer.related]) {
          assert.ok(
            excerpt &&
              documents[origin]
                .split('\n')
                .slice(lines[0] - 1, lines[1])
                .join('\n')
                .includes(excerpt),
          );
        }
        for (const [, n] of answer.answer.matchAll(/\[(\d+)\]/g)) assert.equal(answer.citations[n - 1].n, Number(n));
      }),
      seeded(150),
    );
  });
});

describe('Searching', () => {
  it('gives one hit for each note, best first, a page at a time', async () => {
    const memory = await withDocuments();
    assert.deepEqual(titles(await memory.search('drain the worker')), ['Runbook', '1. Use Kafka for orders']);
    const query = { project_id: memory.project_id, q: 'drain the worker', limit: 1 };
    const second = await memory.agent.call('search', {
      ...query,
      cursor: (await memory.agent.call('search', query)).next_cursor,
    });
    assert.deepEqual([titles(second.items), second.next_cursor], [['1. Use Kafka for orders'], null]);
  });

  it('gives results or none for any query, never a syntax error', async () => {
    const memory = await withDocuments();
    for (const query of [
      'what\'s "foo',
      'a AND OR',
      'col:x*',
      '-v',
      '(',
      '%',
      '',
      'NEAR(a b)',
      '^',
      '\\',
      '数'.repeat(40_000),
    ]) {
      assert.deepEqual(await memory.search(query), [], query.slice(0, 20));
    }
    assert.deepEqual(titles(await memory.search('"bastion* AND (')), ['Network']);
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: 'grapheme' }), async (query) => Array.isArray(await memory.search(query))),
      seeded(100),
    );
  });
});

describe('A briefing', () => {
  it('without a task gives decisions, warnings and the latest lessons', async () => {
    const memory = await withDocuments();
    await memory.reviewer.call('approve', await memory.propose('Flaky test', 'It fails near midnight.'));
    const expected = `**Decisions**
- Use Kafka for orders: We put orders on Kafka because it can replay a whole day. The broker keeps messages for seven days. [1]

**Warnings**
- Runbook: The export job runs out of memory on the first of the month. [2]

**Latest lessons**
- Flaky test: It fails near midnight. [3]`;
    assert.equal((await memory.brief()).answer, expected);
    assert.equal((await memory.brief({ question: 'What should I know?' })).answer, expected);
  });

  it('on a task gives what bears on it and nothing else', async () => {
    const question =
      'I am about to move the bastion host. What architectural decisions, gotchas, conventions, and recent changes should I know?';
    const { citations, session_id } = await (await withDocuments()).brief({ question });
    assert.deepEqual(titles(citations), ['Network']);
    assert.match(session_id, /^s_/);
  });

  it('says so when the project has no notes', async () => {
    const { found, answer } = await (await testBackend()).brief();
    assert.deepEqual([found, answer], [false, 'Not in memory.']);
  });

  it('stays within its budget for a project of 10,000 notes', async () => {
    const memory = await testBackend();
    const record = (n) => [
      `adr/${n}.md`,
      `# Decision ${n}\n\n${`Service ${n} retries a failed payment after a pause. `.repeat(10)}`,
    ];
    for (let batch = 0; batch < 10; batch++) {
      await memory.importFiles(Object.fromEntries(Array.from({ length: 1_000 }, (_, n) => record(batch * 1_000 + n))));
    }
    for (const question of [undefined, 'Change how a payment is retried']) {
      const briefing = await memory.brief({ question });
      assert.ok(briefing.citations.length > 1);
      assert.ok(briefing.answer.length <= 2_000 && excerptLength(briefing) <= 2_000);
      assert.ok(JSON.stringify(briefing).length < 10_000);
    }
  });
});
