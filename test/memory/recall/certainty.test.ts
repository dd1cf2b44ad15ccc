import assert from 'node:assert/strict';
import fc from 'fast-check';
import { withoutStackTrace } from '../../../src/memory/text/stack-trace';
import { hybridBackend, testBackend, titles } from '../../support/backend';
import { seeded } from '../../support/property';

for (const [mode, backend] of [
  ['by meaning and keyword', hybridBackend],
  ['by keyword', testBackend],
]) {
  describe(`Being sure, ${mode}`, () => {
    async function holding(notes, files = {}) {
      const memory = await backend();
      for (const [title, content] of Object.entries(notes)) await memory.write(title, content);
      if (Object.keys(files).length) await memory.importFiles(files);
      if (backend === hybridBackend) await memory.indexed();
      return memory;
    }
    const sureOf = async (memory, questions) => {
      const answers = await Promise.all(questions.map((question) => memory.ask(question)));
      return questions.filter((_, at) => answers[at].found);
    };

    it('does not take a neighbouring case for the one that was asked about', async () => {
      const memory = await holding({
        Backups: 'The staging database is backed up every night at 01:00.',
        Deploys: 'Production is deployed from the main branch.',
        Builds: 'The iOS release build on the shared runner times out after 40 minutes.',
        Retries: 'Version 2 of the API retries a failed payment.',
      });
      const answerable = ['When is the staging database backed up?', 'When does the iOS release build time out?'];
      const others = [
        'When is the production database backed up?',
        'When is the database backed up in production?',
        'When does the Android release build on the shared runner time out?',
        'Does version 3 of the API retry a failed payment?',
        'How often is production deployed?',
      ];
      assert.deepEqual(await sureOf(memory, [...answerable, ...others]), answerable);
      assert.equal((await memory.ask(others[0])).related[0].title, 'Backups');
    });

    it('does not answer for another time than the one that was asked about', async () => {
      const memory = await holding(
        {},
        { 'log/2026-03-04.md': '# Log\n\nThe export failed because the disk was full.' },
      );
      const times = [
        'in March',
        'on 4 March 2026',
        'in 2026',
        'in August',
        'in March 2025',
        'on 2026-03-20',
        'yesterday',
      ];
      const questions = times.map((time) => `Why did the export fail ${time}?`);
      assert.deepEqual(await sureOf(memory, questions), questions.slice(0, 3));
    });

    it('answers an error alike with its stack trace and without, and is not sure of a different error', async () => {
      const error = "UnicodeEncodeError: 'charmap' codec can't encode character";
      const memory = await holding({
        'Report crashes on Windows': `\`${error}\` comes from the console's code page. Set PYTHONUTF8=1.`,
        Reports: 'The report module renders each line of the file in main, and writes the text.',
      });
      const detailed = `${error} '\\u2713' in position 0: maps to <undefined>`;
      const trace = (line) =>
        `Traceback (most recent call last):\n  File "/srv/report.py", line 12, in main\n    render(text)\n${line}`;
      const { answer, found } = await memory.ask(error);
      assert.equal(found, true);
      for (const pasted of [detailed, trace(error), trace(detailed)])
        assert.deepEqual(await memory.ask(pasted).then((given) => [given.found, given.answer]), [true, answer]);
      const other = detailed.replace("can't encode", "can't decode");
      assert.deepEqual(await sureOf(memory, [other, trace(other), error.replace("can't encode", "can't decode")]), []);
    });

    it('keeps a short follow-up on the subject, and lets a new subject stand alone', async () => {
      const memory = await holding({
        'Use Elasticache for Redis':
          'We chose Elasticache for Redis because it is managed. It costs more than our own machines.',
        'Machine image lookups by name':
          'The downsides are that the version of the image changes. Other alternatives were slower.',
        Bastion: 'The bastion host accepts SSH keys only.',
        'Nightly jobs': 'Backups are kept in the vault.',
      });
      const first = await memory.ask('Why did we choose Elasticache for Redis?');
      const leadOf = async (question) => {
        const { citations, related } = await memory.ask(question, first);
        return titles([...citations, ...related])[0];
      };
      for (const question of [
        'What are the downsides?',
        'Which version?',
        'Tell me more',
        'Any alternatives considered?',
        'Why?',
      ])
        assert.equal(await leadOf(question), 'Use Elasticache for Redis', question);
      assert.equal(await leadOf('What is the bastion?'), 'Bastion');
      assert.equal(await leadOf('Where are backups kept?'), 'Nightly jobs');
    });
  });
}

describe('A pasted stack trace', () => {
  const traces = {
    'TypeError: x is not a function':
      '/app/a.js:3\n  x();\n  ^\n\nTypeError: x is not a function\n    at run (/app/a.js:3:3)\n    at node:internal/main:1:2\n\nNode.js v20.1.0',
    'java.lang.IllegalStateException: pool closed':
      'Exception in thread "main" java.lang.IllegalStateException: pool closed\n\tat com.shop.Pool.take(Pool.java:41)\n\t... 3 more',
    'panic: assignment to entry in nil map':
      'panic: assignment to entry in nil map\n\ngoroutine 1 [running]:\nmain.failOver()\n\t/app/main.go:8 +0x2e\nexit status 2',
    'divided by 0 (ZeroDivisionError)':
      "app.rb:2:in `/': divided by 0 (ZeroDivisionError)\n\tfrom app.rb:2:in `<main>'",
    'index out of bounds':
      "thread 'main' panicked at src/main.rs:4:5:\nindex out of bounds\nstack backtrace:\n   0: shop::main\n             at ./src/main.rs:4:5",
    'Error: socket hang up': 'Error: socket hang up\nat close (/app/a.js:3:3)\nat fail (/app/b.js:9:1)',
    'Why does the job stop?\nKeyError: 7':
      'Why does the job stop?\nTraceback (most recent call last):\n  File "a.py", line 1, in <module>\n    b[7]\nKeyError: 7',
  };
  for (const [error, trace] of Object.entries(traces))
    it(`comes down to ${JSON.stringify(error)}`, () => assert.equal(withoutStackTrace(trace), error));

  it('is not seen in other text, and never leaves nothing', () => {
    const prose = 'The error is in retry.ts:40.\nIt fails at night.\n  - see queue.ts:12';
    assert.equal(withoutStackTrace(prose), prose);
    const piece = fc.constantFrom('\n', '  ', 'at ', 'a.js:1', 'Error', 'File "', '#1 ', '?');
    fc.assert(
      fc.property(
        fc.array(piece),
        (pieces) => Boolean(withoutStackTrace(pieces.join('')).trim()) === Boolean(pieces.join('').trim()),
      ),
      seeded(500),
    );
  });
});
