import assert from 'node:assert/strict';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { readMarkdown } from '../../src/sources/markdown';
import { seeded } from '../support/property';

const modified = '2026-01-01T00:00:00.000Z';
const read = (content, more = {}) =>
  readMarkdown({ origin: 'docs/guide.md', bytes: Buffer.from(content), modified, ...more });
const clean = '# Café guide\n\nZoë’s naïve retry costs €5 — avoid it.\n';

describe('Reading a Markdown or text file', () => {
  const saved = {
    'UTF-8 with a byte-order mark': iconv.encode(clean, 'utf8', { addBOM: true }),
    'UTF-16 LE': iconv.encode(clean, 'utf16le', { addBOM: true }),
    'UTF-16 BE': iconv.encode(clean, 'utf16be', { addBOM: true }),
    'UTF-16 LE without a mark': iconv.encode(clean, 'utf16le'),
    'UTF-16 BE without a mark': iconv.encode(clean, 'utf16be'),
    'UTF-32': iconv.encode(clean, 'utf32le', { addBOM: true }),
    'Windows-1252': iconv.encode(clean, 'windows-1252'),
    CRLF: clean.replaceAll('\n', '\r\n'),
    CR: clean.replaceAll('\n', '\r'),
  };
  for (const [form, bytes] of Object.entries(saved)) {
    it(`reads ${form} like a clean file`, () => assert.deepEqual(read(bytes).source, read(clean).source));
  }

  const legacy = [
    ['windows-1252', 'The café opens at nine.'],
    ['windows-1252', 'Die Größe der Tabelle wächst täglich, außer für Gäste.'],
    ['windows-1250', 'Zażółć gęślą jaźń. Połączenie z bazą danych zostało przerwane, więc usługa się zatrzymała.'],
    ['windows-1251', 'База данных перезапускается каждую ночь, поэтому запросы могут завершаться с ошибкой.'],
    ['windows-1251', 'The rest of this file is in English, but for one name: Москва Сити.'],
    ['shift_jis', 'データベースは毎晩再起動されるので、この時間のクエリは失敗することがあります。'],
    ['gbk', '数据库每天晚上都会重新启动，因此这个时间的查询可能会失败。'],
    ['euc-kr', '데이터베이스는 매일 밤 다시 시작되므로 이 시간에는 쿼리가 실패할 수 있습니다.'],
  ];
  for (const [encoding, text] of legacy) {
    it(`detects ${encoding} in "${text.slice(0, 12)}…", and says that it guessed`, () => {
      const { source, warnings } = read(iconv.encode(text, encoding));
      assert.equal(source.content, text);
      assert.match(warnings[0], /Not Unicode; read as/);
    });
  }

  it('reads a line that a legacy editor added to a UTF-8 file, and drops a stray NUL', () => {
    const { source, warnings } = read(Buffer.concat([Buffer.from(clean), iconv.encode('Señor', 'windows-1252')]));
    assert.deepEqual([source.content, warnings.length], [`${clean}Señor`, 1]);
    assert.equal(read(`${clean}\0`).source.content, clean);
  });

  it('uses a stated code page, without a warning, and only for files that are not Unicode', () => {
    assert.deepEqual(read(iconv.encode('né', 'cp850'), { encoding: 'cp850' }), read('né'));
    assert.equal(read('né', { encoding: 'cp850' }).source.content, 'né');
  });

  it('takes the title from front matter, else the first heading, else the file name', () => {
    const titleOf = (text) => read(text).source.title;
    assert.equal(titleOf('---\nTitle: "Fix: retry #2"\n---\n# Other\n'), 'Fix: retry #2');
    assert.equal(titleOf('```sh\n# comment\n```\n\nRun `make`\n===\n'), 'Run make');
    assert.equal(titleOf('Just text.'), 'guide');
  });

  it('reads a title as a Markdown viewer shows it, and keeps what only looks like Markdown', () => {
    const titles = {
      '# [RFC [draft] 7](https://example.com/a_(b)) notes': 'RFC [draft] 7 notes',
      [`# Ledger <sup>[![Build][badge]][ci]</sup>\n\n${'Text. '.repeat(1_000)}\n\n[badge]: b.svg\n[ci]: /ci`]: 'Ledger',
      '# Calling `handlers[0](event)` with `**kwargs`': 'Calling handlers[0](event) with **kwargs',
      '# Q&amp;A on \\[x\\] <!-- omit in toc -->': 'Q&A on [x]',
      '# [WIP] Vec<T> in __init__.py, 2*3*4 and C#': '[WIP] Vec<T> in __init__.py, 2*3*4 and C#',
      '<!--\n# Template title\n-->\n\n## Real title': 'Real title',
      '<div align="center">\n# Centred\n</div>': 'Centred',
      '````md\n```\n# Example\n```\n````\n\n# Real title': 'Real title',
      '- Run:\n  ```sh\n  # comment\n  ```\n\n# Real title': 'Real title',
      'Underlined\n---\n\nText.': 'Underlined',
      'A title that\nwraps\n===': 'A title that wraps',
      '=====\nBoxed\n=====': 'Boxed',
      'Text.\n\n## A section': 'guide',
    };
    for (const [text, title] of Object.entries(titles)) assert.equal(read(text).source.title, title);
  });

  it('reads the date as people write it', () => {
    for (const date of ['2026-03-14', '14 March 2026', 'Mar 14th, 2026', '14/03/2026', '3/14/2026', '14.3.2026']) {
      assert.equal(read(`# T\n\n**Date:** ${date}\n`).source.date, '2026-03-14T00:00:00.000Z', date);
    }
  });

  it('does not guess at a date that could be two days', () => {
    const { source, warnings } = read('# T\n\nDate: 01/02/2026\n');
    assert.equal(source.date, modified);
    assert.match(warnings[0], /01\/02\/2026.*YYYY-MM-DD/);
  });

  it('knows a decision record by its folder or its sections', () => {
    assert.equal(read('# T\ntext', { origin: 'Docs/ADR/0001-x.md' }).source.category, 'decision');
    assert.equal(read('# T\n## STATUS\nok\n## Decision\nx').source.category, 'decision');
    assert.equal(read('# T\ntext').source.category, 'document');
  });

  it('gives text or a clear refusal for any bytes', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 200 }), (bytes) => {
        let source: { content: string; title: string };
        try {
          source = read(bytes).source;
        } catch (error) {
          return /binary|empty/.test(error.message);
        }
        return source.content.isWellFormed() && !/[\0\r]/.test(source.content) && source.title.length > 0;
      }),
      seeded(500),
    );
  });
});
