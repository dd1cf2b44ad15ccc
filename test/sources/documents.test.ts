import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { hitAsText } from '../../src/protocol/recall/plain-text';
import { ConverterPool } from '../../src/sources/converter/converter-pool';
import { readSources } from '../../src/sources/read-sources';
import { testBackend } from '../support/backend';
import { buildFolder } from '../support/command';
import { docxOf, paragraph, pdfOf, wordTable } from '../support/office-files';
import { seeded } from '../support/property';
import { afterTest, scratchFolder, until, writeFiles } from '../support/scratch';

const modified = '2026-01-01T00:00:00.000Z';
const read = (origin, bytes, more = {}) => readSources([{ origin, bytes: Buffer.from(bytes), modified, ...more }]);
const sourceOf = async (...given: Parameters<typeof read>) => {
  const { sources, skipped } = await read(...given);
  assert.deepEqual(skipped, []);
  return sources[0];
};

const handbook = [
  [{ text: 'Pump handbook', size: 20 }, '', 'The pump is primed by hand.'],
  [{ text: 'Seals', size: 14 }, '', 'The shaft seal is replaced every 900 hours of operation.'],
];

describe('Reading a PDF', () => {
  it('cites the page, and links to it on the web', async () => {
    const { importFiles, ask, search } = await testBackend();
    await importFiles({ 'docs/Pump.PDF': pdfOf(handbook) });
    const [cited] = (await ask('How often is the shaft seal replaced?')).citations;
    assert.deepEqual([cited.title, cited.page, cited.url], ['Pump handbook', 2, undefined]);
    assert.match(hitAsText(cited), /docs\/Pump.PDF, page 2, 2025-03-14/);
    assert.deepEqual(await search('page'), []);

    await importFiles({ 'https://example.com/get?id=7': pdfOf([['Cover'], ['Valves are greased monthly.']]) });
    assert.equal((await search('valves'))[0].url, 'https://example.com/get?id=7#page=2');
  });

  it('joins wrapped lines, keeps tables and sections, and drops running headers and page numbers', async () => {
    const pages = [
      [
        { text: 'Limits', size: 14 },
        '',
        'Every request is checked against the configu-',
        'ration of the gateway before it is forwarded.',
      ],
      [{ text: ['Plan', 'Requests'] }, { text: ['Free', '100'] }],
      ['# is how a comment starts.'],
    ].map((lines, at) => [{ text: 'Gateway manual', y: 760 }, ...lines, { text: `Revision B - ${at + 1}`, y: 30 }]);
    const { title, content } = await sourceOf('a.pdf', pdfOf(pages, { title: 'Gateway' }));
    assert.equal(title, 'Gateway');
    assert.deepEqual(content.trim().split('\n\n'), [
      ...[
        '# [Page 1]',
        '## Limits',
        'Every request is checked against the configuration of the gateway before it is forwarded.',
      ],
      ...['# [Page 2]', '## Limits', '| Plan | Requests |\n| --- | --- |\n| Free | 100 |'],
      ...['# [Page 3]', '## Limits', '\\# is how a comment starts.'],
    ]);
  });

  it('keeps a row together when its cells wrap or are empty', async () => {
    const lines = [
      { text: ['Model', 'Bar', 'Notes'], y: 700 },
      { text: ['P-100', '6', 'Needs the long'], y: 684 },
      { text: 'coupling guard', x: 372, y: 672 },
      { text: 'P-200 with a', y: 656 },
      { text: 'steel casing', y: 644 },
      { text: '10', x: 222, y: 656 },
      { text: 'See below.', y: 624 },
    ];
    const rows = [
      'Model | Bar | Notes',
      '--- | --- | ---',
      'P-100 | 6 | Needs the long coupling guard',
      'P-200 with a steel casing | 10 | ',
    ];
    const table = rows.map((row) => `| ${row} |`).join('\n');
    assert.equal((await sourceOf('a.pdf', pdfOf([lines]))).content, `# [Page 1]\n\n${table}\n\nSee below.\n`);
  });

  it("keeps a power apart from its number, and drops a footnote's mark", async () => {
    const raised = (text, x) => ({ text, x, y: 704, size: 6 });
    const line = [
      { text: 'It holds 10', y: 700 },
      raised('3', 119),
      { text: 'litres.', x: 126, y: 700 },
      raised('1', 150),
    ];
    assert.match((await sourceOf('a.pdf', pdfOf([line]))).content, /\nIt holds 10³ litres\.\n$/);
  });

  it("puts no section under a cover's author or the chapter before", async () => {
    const body = 'Some words that are set in the size of the body.';
    const chapter = (number, title) => [
      { text: `Chapter ${number}`, size: 14 },
      '',
      { text: title, size: 18 },
      '',
      body,
    ];
    const pages = [[{ text: 'The plant team', size: 24 }], chapter(1, 'Pumps'), [body], [body], chapter(2, 'Valves')];
    const { content } = await sourceOf('a.pdf', pdfOf(pages));
    assert.equal(content.slice(content.indexOf('# [Page 5]')), `# [Page 5]\n\n## Chapter 2 Valves\n\n${body}\n`);
  });

  it('warns of scanned pages but not of blank ones, and keeps the numbers of the others', async () => {
    const { sources, warnings } = await read('a.pdf', pdfOf([['One.'], 'scan', ['Three.'], []]));
    assert.equal(sources[0].content, '# [Page 1]\n\nOne.\n\n# [Page 3]\n\nThree.\n');
    assert.match(warnings[0].reason, /from page 2 of 4: scanned/);
  });

  it('follows a changed file, and marks its note stale while the file is damaged', async () => {
    const root = scratchFolder({ 'pump.pdf': pdfOf(handbook) });
    const { reviewer, project_id } = await testBackend();
    const client = reviewer.inWorktree(root);
    const files = [{ origin: 'pump.pdf', data: pdfOf(handbook).toString('base64') }];
    await client.call('importFiles', { project_id, files });
    const cited = async () =>
      (await client.call('ask', { project_id, question: 'When is the shaft seal replaced?' })).citations[0];

    writeFiles(root, { 'pump.pdf': '%PDF-1.4 cut off' });
    assert.equal((await cited()).state, 'stale');
    writeFiles(root, { 'pump.pdf': pdfOf([['The shaft seal is replaced every 400 hours.']]) });
    const fresh = await until(async () => [await cited()].find(({ state }) => state === 'current'));
    assert.deepEqual([fresh.excerpt, fresh.page], ['The shaft seal is replaced every 400 hours.', 1]);
  });
});

describe('Reading a Word document', () => {
  it('keeps headings, tables and identifiers, whatever the file is called', async () => {
    const rows = [
      ['Name', 'Value'],
      ['retry_limit', 'a|b'],
    ];
    const file = await docxOf(paragraph('Café', 'Heading1'), paragraph('Set &lt;max_wait&gt; to 5.'), wordTable(rows));
    for (const name of ['a.DOCX', 'a.txt', 'download']) {
      const { title, content } = await sourceOf(name, file);
      assert.equal(title, 'Café');
      assert.equal(
        content,
        '# Café\n\nSet <max_wait> to 5.\n\n| Name | Value |\n| --- | --- |\n| retry_limit | a\\|b |\n',
      );
    }
  });

  it('says that equations are left out', async () => {
    const equation = '<w:p><m:oMath xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"/></w:p>';
    const { warnings } = await read('a.docx', await docxOf(paragraph('The power is'), equation));
    assert.match(warnings[0].reason, /equations/);
  });
});

describe('Reading a web page', () => {
  const page = (body, head = '') => `<!DOCTYPE html><html><head>${head}<title>Retries | Docs</title></head><body>
    <nav><a href="../start#top">Start here</a> <A HREF="/api">Reference</A> <a href="mailto:a@example.com">Mail</a></nav>
    <main><h1>Retries</h1>${body}</main><footer>All rights reserved</footer><script>track()</script></body></html>`;

  it('keeps the main content, and lists every link', async () => {
    const body =
      '<p>Set <b>retry_limit</b> to <a href="x">three</a>.</p><h2>Example</h2><pre><code># note\nrun()</code></pre>';
    const origin = 'https://example.com/docs/guide/retries.md';
    const { sources, links } = await read(origin, page(body), { contentType: 'text/html' });
    assert.equal(
      sources[0].content,
      '# Retries\n\nSet retry_limit to three.\n\n## Example\n\n```\n# note\nrun()\n```\n',
    );
    assert.deepEqual(links.get(origin), [
      { url: 'https://example.com/docs/start', label: 'Start here' },
      { url: 'https://example.com/api', label: 'Reference' },
      { url: 'https://example.com/docs/guide/x', label: 'three' },
    ]);
  });

  it('keeps the parts of documentation that are named like clutter', async () => {
    const filler = `<p>${'Every request is tried again after a pause, until the limit is reached. '.repeat(20)}</p>`;
    const parts = {
      'Start one with a hash.':
        '<section id="comments"><h2>3. Comments<a href="#comments">#</a></h2><p>%</p></section>',
      'Host comes first.': '<section id="header-ordering"><h2>Header ordering</h2><p>%</p></section>',
      'This deletes the queue.': '<div class="alert alert--danger" role="alert"><p>%</p></div>',
      'Drain it first.': '<aside class="starlight-aside starlight-aside--tip"><p>%</p></aside>',
      'Run yarn add.': '<div role="tabpanel" hidden><p>%</p></div>',
      Backoff: '<p>See <a class="xref" href="#backoff">%</a> for more.</p>',
      'Then remove .git and .env here.': '<p>%</p>',
      '# once': '<pre><code><span class="token comment">%</span></code></pre>',
    };
    const body = Object.entries(parts).map(([text, html]) => html.replace('%', text));
    const { content } = await sourceOf('a.html', page(filler + body.join('')));
    assert.deepEqual(
      Object.keys(parts).filter((text) => !content.includes(text)),
      [],
    );
    assert.doesNotMatch(content, /Start here|All rights/);
  });

  it('keeps what markup means: powers, struck text, terms and signs', async () => {
    const body = `<p>It is 10<sup>3</sup>, not <strike>12</strike>.<sup><a href="#f">1</a></sup> So a <b>=</b> b.</p>
      <dl><dt>-a</dt><dt>--all</dt><dd><p>Stage everything.</p></dd></dl><p># Not a heading</p>`;
    const expected = [
      '# Retries',
      'It is 10³, not ~~12~~. So a = b.',
      '-a, --all: Stage everything.',
      '\\# Not a heading',
    ];
    assert.equal((await sourceOf('a.html', page(body))).content, `${expected.join('\n\n')}\n`);
  });

  it('reads a page that leaves out its optional tags', async () => {
    assert.equal((await sourceOf('a.HTM', '<title>Pumps</title><p>One.<p>Two.')).content, '# Pumps\n\nOne.\n\nTwo.\n');
  });

  it('goes by the charset that the header or the page declares', async () => {
    const saved = [
      ['Тайм-аут', 'koi8-r', '<meta charset="KOI8-R">', undefined],
      ['Łódź', 'iso-8859-2', '<meta charset="koi8-r">', 'text/html; charset=ISO-8859-2'],
      ['“€5”', 'windows-1252', '<META HTTP-EQUIV="Content-Type" CONTENT="text/html; charset=iso-8859-1">', undefined],
      ['Zoë', 'utf16', '<meta charset="windows-1252">', undefined],
      ['Zoë', 'utf8', '<meta charset="windows-1252">', undefined],
    ];
    for (const [word, encoding, meta, contentType] of saved) {
      const { sources, warnings } = await read('page', iconv.encode(page(`<p>It is ${word}.</p>`, meta), encoding), {
        contentType,
      });
      assert.deepEqual([sources[0].content, warnings], [`# Retries\n\nIt is ${word}.\n`, []]);
    }
  });

  it('fetches nothing that a page refers to', async () => {
    const requested = [];
    const server = createServer((request, response) => response.end(String(requested.push(request.url))));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    afterTest(() => server.close());
    const url = `http://127.0.0.1:${server.address().port}`;
    const body = `<p>Text.</p><img src="${url}/i"><iframe src="${url}/f"></iframe><script src="${url}/s"></script>`;
    assert.match((await sourceOf(`${url}/`, page(body, `<link rel="stylesheet" href="${url}/c">`))).content, /Text/);
    assert.deepEqual(requested, []);
  });
});

describe('Files that cannot be read', () => {
  it('are each skipped with their reason, and the rest import', async () => {
    const container = Buffer.from('d0cf11e0a1b11ae1', 'hex');
    const word = await docxOf(paragraph('Text.'));
    const cases = {
      'scan.pdf': [pdfOf(['scan', 'scan']), /scanned/],
      'locked.pdf': [pdfOf(handbook, { encrypted: true }), /encrypted/],
      'cut.pdf': [pdfOf(handbook).subarray(0, 90), /damaged/],
      'text.pdf': ['Not one.', /damaged/],
      'empty.pdf': ['', /empty/],
      'cut.docx': [word.subarray(0, 100), /damaged/],
      'pictures.docx': [await docxOf(), /no text/],
      'locked.docx': [Buffer.concat([container, Buffer.from('EncryptedPackage', 'utf16le')]), /encrypted/],
      'old.doc': [container, /old Office file.*\.docx/],
      'rich.doc': ['{\\rtf1 Text}', /RTF/],
      'app.html': ['<html><body><noscript>Enable scripts.</noscript><div id="root"></div></body></html>', /no text/],
      'none.srt': ['Just words.', /no captions/],
    };
    const { importFiles } = await testBackend();
    const files = Object.fromEntries(Object.entries(cases).map(([name, [bytes]]) => [name, bytes]));
    const { added, skipped } = await importFiles({ ...files, 'good.docx': word });
    assert.deepEqual([added, skipped.map(({ origin }) => origin)], [1, Object.keys(cases)]);
    for (const { origin, reason } of skipped) assert.match(reason, cases[origin][1], origin);
  });

  const task = (bytes) => ({ format: 'pdf' as const, origin: 'a.pdf', bytes });

  it('end their reader at the memory limit, and the next file is read', async () => {
    const pool = new ConverterPool({ seconds: 120, megabytes: 500 });
    const bomb = pdfOf([deflateSync(Buffer.alloc(500e6, ' '), { level: 1 })]);
    await assert.rejects(pool.convert(task(bomb)), /limit of 500 MB of memory/);
    assert.match((await pool.convert(task(pdfOf(handbook)))).text, /shaft seal/);
  });

  it('end their reader at the time limit, or when the caller gives up', async () => {
    const impatient = new ConverterPool({ seconds: 0.001, megabytes: 1_500 });
    await assert.rejects(impatient.convert(task(pdfOf(handbook))), /Not read within/);
    const caller = new AbortController();
    const reading = readSources([{ origin: 'a.pdf', bytes: pdfOf(handbook), modified }], caller.signal);
    caller.abort();
    await assert.rejects(reading, { name: 'AbortError' });
  });
});

describe('The backend, while documents are read', () => {
  it('answers, and reads other files', async () => {
    const { reviewer, project_id, importFiles, search } = await testBackend();
    const endless = pdfOf(Array(500).fill(deflateSync('q Q '.repeat(1e6))));
    const files = [{ origin: 'endless.pdf', data: endless.toString('base64') }];
    const caller = new AbortController();
    const slow = reviewer.call('importFiles', { project_id, files }, { signal: caller.signal }).catch(() => 'given up');

    await importFiles({ 'pump.docx': await docxOf(paragraph('The pump is primed by hand.')) });
    assert.equal((await search('primed')).length, 1);
    caller.abort();
    assert.equal(await slow, 'given up');
  });

  it('holds none of the parsing libraries', () => {
    const [backend, converter] = ['backend.js', 'converter.js'].map((name) =>
      readFileSync(join(buildFolder, name), 'utf8'),
    );
    for (const trace of ['PasswordException', 'includeEmbeddedStyleMap', 'removePartialSelectors'])
      assert.deepEqual([backend.includes(trace), converter.includes(trace)], [false, true], trace);
  });
});

describe('Any document', () => {
  const word = fc.constantFrom('pump', 'Zoë', 'retry_limit', '#', '---', '```', '1.', '*', '|', '[a]:', '=', 'C++');
  const lines = fc
    .array(fc.array(word, { maxLength: 4 }), { minLength: 1, maxLength: 6 })
    .map((all) => all.map((words, at) => [...words, `w${at}w`].join(' ')));

  it('keeps every line in order, and none of them becomes a heading or code', async () => {
    await fc.assert(
      fc.asyncProperty(lines, async (given) => {
        const files = {
          'a.pdf': pdfOf([given.flatMap((line) => [line, '', ''])]),
          'a.docx': await docxOf(...given.map((line) => paragraph(line))),
          'a.html': given.map((line) => `<p>${line}</p>`).join(''),
        };
        for (const [name, bytes] of Object.entries(files)) {
          const content = (await sourceOf(name, bytes)).content.replace('# [Page 1]', '');
          assert.deepEqual(content.replaceAll('\\', '').trim().split(/\n+/), given, name);
          assert.doesNotMatch(content, /^(# |```)/m, name);
        }
      }),
      seeded(25),
    );
  });

  it('gives text or a stated reason, wherever it is cut off or damaged', async () => {
    const files = { 'a.pdf': pdfOf(handbook), 'a.docx': await docxOf(paragraph('The pump is primed by hand.')) };
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...Object.keys(files)), fc.nat(), fc.boolean(), async (name, place, isCut) => {
        const at = place % files[name].length;
        const bytes = isCut
          ? files[name].subarray(0, at)
          : Buffer.from(files[name]).fill(0x41, at, Math.min(at + 8, files[name].length));
        const { sources, skipped } = await read(name, bytes);
        assert.equal(sources.length + skipped.length, 1);
        for (const { reason } of skipped) assert.match(reason, /damaged|empty|no text|font/);
      }),
      seeded(60),
    );
  });
});
