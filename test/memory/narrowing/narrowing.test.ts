import assert from 'node:assert/strict';
import { narrowingIn } from '../../../src/memory/narrowing/narrowing';
import { answerAsText } from '../../../src/protocol/recall/plain-text';
import { excerptLength, testBackend, titles } from '../../support/backend';
import { scratchFolder } from '../../support/scratch';
import { inWorktree } from '../../support/worktree';

const now = '2026-02-11T12:00:00.000Z';

async function withDatedNotes() {
  const memory = await testBackend({ now: () => now });
  const write = (title, content, category, day, more = {}) =>
    memory.write(title, content, { category, date: `${day}T09:00:00.000Z`, ...more });
  await write('Queues run on PostgreSQL', 'One database is enough for us.', 'decision', '2026-02-09');
  await write('Ids are ULIDs', 'They sort by time.', 'decision', '2026-02-10');
  await write('The timeout is 30 seconds', 'The gateway cuts connections at 35.', 'decision', '2025-04-02');
  await write('Tabs break the parser', 'The parser counts a tab as one column.', 'gotcha', '2026-02-10');
  await write('The parser is recursive', 'Deep nesting overflows its stack.', 'warning', '2025-01-05');
  await write('Staging sends real mail', 'Use the sink address.', 'warning', '2025-06-01');
  await write('The parser is written by hand', 'A generator gave poor messages.', 'decision', '2024-06-01');
  return { ...memory, write };
}

async function withAnchoredNotes() {
  const retry =
    'export function backOff(n) {\n  return 2 ** n;\n}\n\nexport function giveUpAfter() {\n  return 3;\n}\n';
  const memory = await inWorktree(
    await testBackend(),
    scratchFolder({ 'src/retry.ts': retry, 'src/pay.ts': 'pay();\n' }),
  );
  await memory.save('The carrier blocks a fourth try', 'It bans the key for an hour.', { files: ['src/retry.ts:5-7'] });
  await memory.save('Amounts are cents', 'Never a float.', { files: ['src/pay.ts'] });
  return memory;
}

describe('A question that names a kind or a time', () => {
  it('gets one cited line for each note, newest first', async () => {
    const memory = await withDatedNotes();
    for (const answer of [
      await memory.ask('What did we decide this week?'),
      await memory.research('decisions this week'),
    ]) {
      assert.equal(
        answer.answer,
        [
          'Decisions since 2026-02-05, newest first:\n',
          '- Ids are ULIDs (2026-02-10): They sort by time. [1]',
          '- Queues run on PostgreSQL (2026-02-09): One database is enough for us. [2]',
        ].join('\n'),
      );
      assert.deepEqual([answer.found, answer.list, answer.citations.length], [true, { more: 0 }, 2]);
      assert(answerAsText(answer).startsWith(answer.answer));
    }
  });

  it('is narrowed in search and in a briefing', async () => {
    const memory = await withDatedNotes();
    assert.deepEqual(titles(await memory.search('warnings since March')), [
      'Tabs break the parser',
      'Staging sends real mail',
    ]);
    assert.deepEqual(titles(await memory.search('decisions about the parser')), ['The parser is written by hand']);
    const { citations } = await memory.brief({ question: 'decisions before March 2025' });
    assert.equal(citations[0].title, 'The parser is written by hand');
  });

  it('lists only the notes on its subject that are in force', async () => {
    const memory = await withDatedNotes();
    const { id } = await memory.propose('The parser is frozen', 'Until the release.', {
      category: 'warning',
      expires: '2026-01-01',
    });
    await memory.reviewer.call('approve', { id });
    await memory.propose('The parser leaks', 'Nobody has approved this.', { category: 'warning' });
    const { citations } = await memory.ask('list the gotchas on the parser');
    assert.deepEqual(titles(citations), ['Tabs break the parser', 'The parser is recursive']);
  });

  it('stays within any budget, and says how many more there are', async () => {
    const memory = await withDatedNotes();
    for (let n = 0; n < 26; n++)
      await memory.write(`Choice ${n}`, `Reason [7] ${'long '.repeat(n * 5)}.`, 'decision', '2026-01-01');
    for (const budget of [1, 60, 150, 700, 2_000, 20_000]) {
      const answer = await memory.ask('List all decisions', { budget });
      assert(answer.answer.length <= budget && excerptLength(answer) <= budget);
      assert.equal(answer.citations.length + answer.list.more, 30);
      if (answer.found)
        assert.equal(answer.answer.endsWith(`\n${answer.list.more} more did not fit.`), budget < 20_000);
    }
  });

  it('says so when the list is empty', async () => {
    const { answer, found } = await (await withDatedNotes()).ask('What did we decide today?');
    assert.deepEqual([answer, found], ['Memory lists no decisions since 2026-02-11.', false]);
  });

  it('gets no list for merely having such a word', async () => {
    const memory = await withDatedNotes();
    for (const question of [
      'What did we decide about the timeout?',
      'Why did we change the parser this week?',
      'Which warnings does the parser print?',
      'Fix the parser warnings',
      'What are the conventions for the timeout?',
      'What do we know about PostgreSQL?',
      'What should I work on today?',
    ])
      assert.equal((await memory.ask(question)).list, undefined, question);
    const { conversation_id } = await memory.ask('Why is the timeout 30 seconds?');
    assert.equal((await memory.ask('Any gotchas?', { conversation_id })).list, undefined);
  });

  it('takes last week, month and year from the calendar, and says which days those are', async () => {
    const memory = await withDatedNotes();
    await memory.write('Logs are JSON', 'They can be searched.', 'decision', '2026-02-08');
    await memory.write('Builds are nightly', 'They take an hour.', 'decision', '2026-02-11');
    for (const [time, heading, count] of [
      ['last week', 'Decisions from 2026-02-02 to 2026-02-08', 1],
      ['in the last week', 'Decisions since 2026-02-05', 4],
      ['since last week', 'Decisions since 2026-02-02', 4],
      ['last month', 'Memory lists no decisions from 2026-01-01 to 2026-01-31', 0],
      ['last year', 'Decisions from 2025-01-01 to 2025-12-31', 1],
    ]) {
      const { answer, citations } = await memory.ask(`What did we decide ${time}?`);
      assert.deepEqual([answer.split(/[,.]/)[0], citations.length], [heading, count]);
    }
  });

  it('is read as the latest such time', () => {
    const days = (text) => {
      const { since, before } = narrowingIn(text, now).span ?? {};
      return [since, before].map((time) => time?.slice(0, 10) ?? '').join('..');
    };
    assert.deepEqual(
      ['since March', 'in January', 'since Monday', 'after 2025', 'before 2025-03-04', 'before I start'].map(days),
      ['2025-03-01..', '2026-01-01..2026-02-01', '2026-02-09..', '2026-01-01..', '..2025-03-04', '..'],
    );
  });
});

describe('A question that names code', () => {
  for (const text of [
    'What do I need to know about src/retry.ts?',
    'Can I simplify retry.ts?',
    'Anything to know about giveUpAfter?',
    'Raise the result of giveUpAfter() to 5',
  ])
    it(`finds the note that is anchored there: ${text}`, async () => {
      const { agent, project_id, ask } = await withAnchoredNotes();
      const shown = ({ citations, related }) => titles([...citations, ...related]);
      const found = [
        shown(await ask(text)),
        shown(await agent.call('research', { project_id, question: text })),
        shown(await agent.call('bootstrap', { project_id, question: text })).slice(0, 1),
        titles((await agent.call('search', { project_id, q: text })).items),
        titles((await agent.call('remind', { project_id, prompt: text })).notes),
      ];
      assert.deepEqual(found, Array(5).fill(['The carrier blocks a fourth try']));
    });

  it('takes a note on a whole file for none of its symbols but the one that it is named after', async () => {
    const files = {
      'compat.py': 'def strip_ansi(s):\n    pass\n\ndef term_len(s):\n    pass\n',
      'help.py': 'width = 80\n',
      'rate-limiter.ts': 'export class RateLimiter {}\n',
    };
    const { save, ask } = await inWorktree(await testBackend(), scratchFolder(files));
    await save('Colours have no width', 'Align with term_len.', { files: ['help.py'] });
    await save('Atomic writes need one disk', 'Mount the folder.', { files: ['compat.py'] });
    await save('Bursts are allowed', 'Up to ten calls.', { files: ['rate-limiter.ts'] });
    const cited = async (name) => titles((await ask(`What do we know about ${name}?`)).citations);
    assert.deepEqual(
      [await cited('strip_ansi'), await cited('term_len'), await cited('RateLimiter')],
      [[], ['Colours have no width'], ['Bursts are allowed']],
    );
  });

  it('does not find a note on other lines of that file', async () => {
    const { agent, project_id, ask } = await withAnchoredNotes();
    assert.deepEqual((await agent.call('search', { project_id, q: 'backOff' })).items, []);
    assert.equal((await ask('What should I know about src/tax.ts?')).answer, 'Memory lists no notes on `src/tax.ts`.');
  });
});
