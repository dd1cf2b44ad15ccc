import assert from 'node:assert/strict';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { collectDocuments, suggestDocuments } from '../../src/client/documents';
import { splitIntoPassages } from '../../src/memory/text/passages';
import { placeIn } from '../../src/memory/text/places';
import { readGraph } from '../../src/sources/memory-graph';
import { subtitlesAsMarkdown } from '../../src/sources/subtitles';
import { transcriptAsMarkdown } from '../../src/sources/transcript';
import { testBackend } from '../support/backend';
import { httpAgent } from '../support/mcp';
import { seeded } from '../support/property';
import { scratchFolder } from '../support/scratch';

const outline = (text, origin) =>
  splitIntoPassages(text, origin).map(({ heading, line, statements }) => [
    heading,
    line,
    statements.map(({ kind }) => kind).join(' '),
  ]);

const rst = `.. _pumps:

=====
Pumps
=====

Priming
-------

Prime it like this::

    # open the valve
    prime --now

Seals
~~~~~

The seal lasts 900 hours.

Storage
-------

.. note:: Drain it first.
`;

const adoc = `= Pumps
:revdate: 2025-03-14

== Priming

[source,sh]
----
== not a heading
----

=== Seals

// a comment
The seal lasts 900 hours.
`;

describe('reStructuredText and AsciiDoc', () => {
  it('have their headings and code understood', () => {
    for (const origin of ['a.RST', 'a.rst.txt', 'README'])
      assert.deepEqual(outline(rst, origin), [
        ['Pumps > Priming', 10, 'sentence code'],
        ['Pumps > Priming > Seals', 18, 'sentence'],
        ['Pumps > Storage', 23, 'sentence'],
      ]);
    for (const origin of ['a.adoc', 'notes.txt'])
      assert.deepEqual(outline(adoc, origin), [
        ['Pumps', 2, 'metadata'],
        ['Pumps > Priming', 8, 'code'],
        ['Pumps > Priming > Seals', 14, 'sentence'],
      ]);
  });

  it('keep a numbered step whole', () => {
    assert.deepEqual(outline('. Close the valve.\n.. Use the key.\n', 'a.adoc'), [['', 1, 'sentence sentence']]);
  });

  it("are cited by the file's own lines", async () => {
    const { importFiles, search } = await testBackend();
    await importFiles({ 'a.rst': rst.replaceAll('\n', '\r\n'), 'b.adoc': adoc.replace('900', '700') });
    const hits = Object.fromEntries(
      (await search('seal hours')).map((hit) => [hit.origin, [hit.title, hit.lines, hit.excerpt]]),
    );
    assert.deepEqual(hits, {
      'a.rst': ['Pumps', [18, 18], 'The seal lasts 900 hours.'],
      'b.adoc': ['Pumps', [14, 14], 'The seal lasts 700 hours.'],
    });
  });

  it('give passages that stand verbatim on their lines, whatever the markup', () => {
    const line = fc.constantFrom(
      '',
      'Title',
      '=====',
      '-----',
      '----',
      '== Two',
      'Run::',
      '   code',
      '.. note:: x',
      '* item',
      '|===',
      ':a: b',
    );
    fc.assert(
      fc.property(fc.array(line, { maxLength: 30 }), fc.constantFrom('a.rst', 'a.adoc'), (lines, origin) => {
        for (const { line, text } of splitIntoPassages(lines.join('\n'), origin))
          assert.ok(
            lines
              .slice(line - 1, line - 1 + text.split('\n').length)
              .join('\n')
              .includes(text),
          );
      }),
      seeded(),
    );
  });
});

describe('Subtitles', () => {
  const srt =
    '1\n00:00:01,000 --> 00:00:03,000\n<i>We chose</i>\nKafka.\n\n2\n01:02:05,500 --> 01:02:08,000\n{\\an8}Retention is\n7\n\n';

  it('are cited by time, and a video by a link to it', async () => {
    const { importFiles, search, write } = await testBackend();
    await importFiles({ 'talk.txt': iconv.encode(srt.replaceAll('\n', '\r\n'), 'utf16') });
    const [hit] = await search('retention');
    assert.deepEqual([hit.excerpt, hit.seconds], ['Retention is 7', 3725]);

    const origin = 'https://www.youtube.com/watch?v=abcdefghijk';
    await write('Video', transcriptAsMarkdown([{ start: 95.4, text: 'Brokers fail.' }]), { origin });
    assert.equal((await search('brokers'))[0].url, `${origin}&t=95s`);
  });

  it('say once what rolling captions repeat, and twice what was said twice', () => {
    const vtt = `WEBVTT\n\nNOTE made by a machine\n\nintro\n00:00.000 --> 00:02.000 align:start\n \nwe<00:00.500><c> chose</c>\n
00:02.000 --> 00:02.010\nwe chose\n \n\n00:02.010 --> 00:04.000\nwe chose\nKafka &amp; Flink\n\n00:04.000 --> 00:05.000\nKafka &amp; Flink today\n
NOTE unsure\n\n00:09.000 --> 00:10.000\n<v Host>No.\n\n00:12.000 --> 00:13.000\n<v Host>No.\n`;
    assert.equal(subtitlesAsMarkdown(vtt), '## [0:00]\n\nwe chose Kafka & Flink today Host: No. Host: No.\n');
  });

  it('put every word under a time shortly before it was said', () => {
    fc.assert(
      fc.property(fc.uniqueArray(fc.nat(20_000), { minLength: 1 }), (starts) => {
        const passages = splitIntoPassages(
          transcriptAsMarkdown(starts.map((start) => ({ start, text: `w${start}w` }))),
        );
        for (const start of starts) {
          const { seconds } = placeIn(null, passages.find(({ text }) => text.includes(`w${start}w`)).heading);
          assert.ok(seconds <= start && start - seconds < 50);
        }
      }),
      seeded(),
    );
  });
});

describe("Agents' existing memory", () => {
  const block = '<!-- holdover:begin -->\nCall bootstrap first.\n<!-- holdover:end -->\n';
  const entity = (name, ...observations) =>
    JSON.stringify({ type: 'entity', name, entityType: 'service', observations });
  const relation = JSON.stringify({ type: 'relation', from: 'Ledger', to: 'Vault', relationType: 'depends_on' });

  it('is found in a folder and offered on first use, without what Holdover generated', async () => {
    const wanted = [
      '.cursor/rules/api.mdc',
      '.cursorrules',
      '.github/copilot-instructions.md',
      'CLAUDE.md',
      'GEMINI.md',
      'api/AGENTS.md',
      'data/memory.jsonl',
      'memory.json',
    ];
    const others = [
      '.claude/skills/holdover-research/SKILL.md',
      '.cursor/rules/holdover.mdc',
      'train.jsonl',
      'docs/~$plan.docx',
    ];
    const root = scratchFolder(Object.fromEntries([...wanted, ...others].map((name) => [name, 'Text.'])));
    for (const files of [(await collectDocuments(root, [root])).files, await suggestDocuments(root)])
      assert.deepEqual(files.map(({ origin }) => origin).sort(), wanted);
  });

  it("leaves out Holdover's own block, and keeps the numbers of the other lines", async () => {
    const { importFiles, search } = await testBackend();
    const rule = '---\ndescription: API rules\nglobs: *.ts\n---\nValidate with zod.\n';
    const result = await importFiles({ 'CLAUDE.md': `${block}\nUse pnpm.\n`, 'AGENTS.md': block, 'api.mdc': rule });
    assert.deepEqual(
      [result.added, result.warnings, result.skipped.map(({ origin }) => origin)],
      [2, [], ['AGENTS.md']],
    );
    assert.deepEqual((await search('pnpm'))[0].lines, [5, 5]);
    assert.deepEqual(await search('bootstrap'), []);
    assert.equal((await search('zod'))[0].title, 'API rules');
    assert.equal((await importFiles({ 'api.mdc': `${rule}\n${block}` })).unchanged, 1);
  });

  it('makes a note of each entity of a memory server, reports a bad line, and updates', async () => {
    const { importFiles, search, agent } = await testBackend();
    const lines = [
      relation,
      entity('Ledger', 'Closes at midnight'),
      '{"type":"entity","na',
      entity('Vault'),
      '{"type":"x"}',
    ];
    const first = await importFiles({ 'memory.jsonl': `\ufeff${lines.join('\r\n')}` });
    assert.deepEqual(
      [first.added, first.skipped.map(({ reason }) => reason)],
      [2, ['Line 3 is not valid JSON.', 'Line 5 is neither an entity nor a relation.']],
    );

    const again = await importFiles({
      'memory.jsonl': [entity('Vault'), entity('Ledger', 'Closes at noon'), relation].join('\n'),
    });
    assert.deepEqual([again.added, again.updated, again.unchanged], [0, 1, 1]);
    const { content } = await agent.call('readNote', { id: (await search('noon'))[0].note_id });
    assert.equal(content, '# Ledger (service)\n\n- Closes at noon\n\n## Relations\n\n- Ledger depends on Vault\n');
    assert.match((await importFiles({ 'memory.json': '{"heap": 5}' })).skipped[0].reason, /no entities/);
  });

  it("keeps every observation of a memory server's graph, however it was saved", () => {
    const words = fc.string({ unit: fc.constantFrom('a', 'é', '"', '{', '#', '支'), minLength: 1 });
    const graph = fc.uniqueArray(fc.record({ name: words, observations: fc.array(words) }), {
      selector: ({ name }) => name,
    });
    fc.assert(
      fc.property(graph, (entities) => {
        const items = entities.map((each) => ({ type: 'entity', ...each }));
        for (const text of [
          items.map((item) => JSON.stringify(item)).join('\n'),
          JSON.stringify(items, null, 1),
          JSON.stringify({ entities }),
        ]) {
          const { sources, problems } = readGraph(text, { origin: 'memory.jsonl' });
          assert.deepEqual([sources.map(({ title }) => title), problems], [entities.map(({ name }) => name), []]);
          for (const [at, { observations }] of entities.entries())
            assert.ok(observations.every((said) => sources[at].content.includes(`${said}\n`)));
        }
      }),
      seeded(),
    );
    assert.deepEqual(readGraph('{"type":"entity","name":null}', { origin: 'a' }).problems, [
      'Line 1 has no valid "name".',
    ]);
  });
});

describe('Source tools', () => {
  it("hold an agent's text for review, and list it once it is approved", async () => {
    const { url, agent_token, reviewer, project_id } = await testBackend();
    const { call } = await httpAgent(`${url}/mcp?profile=full`, agent_token);
    const added = await call('add_source', {
      title: 'Minutes',
      content: 'Use postgres://app:hunter2secret@db/main now.',
    });
    assert.equal(added.structuredContent.pending, 1);
    assert.deepEqual((await call('list_sources')).structuredContent.items, []);

    const [waiting] = (await reviewer.call('listQueue', { project_id })).items;
    assert.deepEqual(
      [waiting.warnings.map(({ code }) => code), /hunter2/.test(waiting.payload.content)],
      [['secret'], false],
    );
    await reviewer.call('approve', { id: waiting.id });
    assert.match((await call('list_sources')).content[0].text, /Minutes \(text:Minutes, note n_/);
  });

  it('limit an answer to chosen sources in the full profile', async () => {
    const { url, agent_token, write } = await testBackend();
    await write('Europe', 'The upload limit is 10 MB.');
    const source_ids = [(await write('Asia', 'The upload limit is 20 MB.')).id];
    const { call } = await httpAgent(`${url}/mcp?profile=full`, agent_token);
    const question = 'What is the upload limit?';
    const calls = { ask: { question }, research: { question } };
    for (const [tool, given] of Object.entries(calls)) {
      const [{ text }] = (await call(tool, { ...given, source_ids })).content;
      assert.deepEqual([/20 MB/.test(text), /10 MB/.test(text)], [true, false], tool);
    }
  });
});
