import assert from 'node:assert/strict';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { parser as xmlParser } from 'sax';
import { csvOf } from '../../../src/features/shared/memory/csv';
import { fileFor } from '../../../src/features/shared/memory/file-names';
import { literal, tableOf } from '../../../src/features/studio/memory/formats/markdown';
import { widthOf, wrap } from '../../../src/features/studio/memory/formats/wrapping';
import { oneLine, plainText } from '../../../src/features/studio/memory/reading/plain';
import { seeded } from '../../support/property';
import { partsOf, quotedKinds, rowsOf, studio } from './support';

const markdown = new MarkdownIt({ html: true });
const pieces = [...'\\`*_[]()<>|~#+-=!&;.:1 aé数"\'\n\t,@', '<b>', '&amp;', '](x)', '```', '1. ', '---', '🚀'];
const tricky = fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((some) => some.join(''));
const runsAsFormula = /^\s*[=+\-@＝＋－＠]/;

const titles = [
  '<script>alert(1)</script>',
  '</text><image href="x.png"/> & "q"',
  '![pic](x.png) [link](y.html) [1]',
  '=SUM(A1:A9)',
  '@mention; +1 | - yes',
  '../../CON',
  '数据库 🚀 \u202eturned\u0008',
];

async function withOddNotes() {
  const backend = await studio();
  await backend.reviewer.call('editProject', { id: backend.project_id, title: '../<b>&"Pay"</b>' });
  for (const title of titles) {
    const content = `=1+1 is what <iframe src="x"> gave, with \\[brackets\\](z) and \`a|<i>\` for ${title.length}.`;
    await backend.write(title, content, { category: 'decision' });
  }
  return backend;
}

/** The tags and the text of well-formed XML. Any other throws. */
function readXml(xml) {
  const found = { tags: new Set(), text: '' };
  assert.doesNotMatch(xml, /(?![\t\r\n])\p{Cc}/u);
  Object.assign(xmlParser(true), {
    onopentag: ({ name }) => found.tags.add(name),
    ontext(text) {
      found.text += text;
    },
    onerror: assert.ifError,
  })
    .write(xml)
    .close();
  return found;
}

describe("Studio: users' text stays text", () => {
  it('in Markdown, and in the HTML made from it', async () => {
    const { make } = await withOddNotes();
    for (const kind of quotedKinds) {
      const { text, pages, file_name } = await make(kind);
      const html = markdown.render([text, ...pages.flatMap(({ front, back }) => [front, back])].join('\n\n'));
      assert.doesNotMatch(html, /<(script|img|image|a|b|i|iframe)\b/, kind);
      assert(html.includes('&lt;script&gt;alert(1)&lt;/script&gt;'), kind);
      assert(html.includes('![pic](x.png) [link](y.html) [1]'), kind);
      assert.match(file_name, /^[a-z-]+-b-pay-b\.(md|svg|csv|pptx)$/);
    }
  });

  it('in SVG', async () => {
    const { tags, text } = readXml((await (await withOddNotes()).make('mind_map')).file);
    assert.deepEqual([...tags].sort(), ['g', 'path', 'rect', 'style', 'svg', 'text', 'title']);
    for (const title of titles) assert(text.includes(oneLine(title)), title);
  });

  it('in PowerPoint', async () => {
    const parts = await partsOf((await (await withOddNotes()).make('slide_deck')).data);
    const read = Object.values(parts).map(readXml);
    for (const title of [...titles, '../<b>&"Pay"</b>'])
      assert(
        read.some(({ text }) => text.includes(oneLine(title))),
        title,
      );
    assert(!read.some(({ tags }) => ['script', 'image', 'iframe', 'b', 'a:hlinkClick'].some((tag) => tags.has(tag))));
  });

  it('in CSV, where no cell runs as a formula', async () => {
    const rows = rowsOf((await (await withOddNotes()).make('data_table')).file);
    assert.deepEqual(
      rows.map(({ length }) => length),
      Array(titles.length + 1).fill(9),
    );
    assert(rows.some(([title, , , , , summary]) => title === "'=SUM(A1:A9)" && summary.startsWith("'=1+1 is")));
    for (const cell of rows.flat()) assert.doesNotMatch(cell, runsAsFormula);
  });

  it('keeps any cell whole and inert, also for a spreadsheet that splits at semicolons', () => {
    const property = fc.property(fc.array(tricky, { minLength: 1, maxLength: 4 }), (cells) => {
      const [row, ...others] = rowsOf(csvOf([cells]));
      const bare = (cell) => cell.replaceAll("'", '');
      assert.deepEqual([row.map(bare), others], [cells.map(bare), []]);
      for (const part of row.flatMap((cell) => cell.split(';'))) assert.doesNotMatch(part, runsAsFormula);
    });
    fc.assert(property, seeded());
  });

  it('shows any words as they are in a paragraph, a heading, a list and a table', () => {
    const bare = (text) => text.replace(/[`\s]/g, '');
    const places = [String, (text) => `### ${text}`, (text) => `- ${text}`, (text) => tableOf([[text]])];
    const property = fc.property(tricky, fc.constantFrom(oneLine, plainText), (given, read) => {
      const words = read(given);
      for (const place of places) {
        const tokens = markdown.parse(place(literal(words)), {}).flatMap(({ children }) => children ?? []);
        for (const { type } of tokens) assert.match(type, /^(text|code_inline)$/);
        assert.equal(bare(tokens.map(({ content }) => content).join('')), bare(words));
      }
    });
    fc.assert(property, seeded(1_000));
  });

  it('gives any title a file name that every system takes', () => {
    const property = fc.property(fc.oneof(tricky, fc.string({ unit: 'binary', maxLength: 200 })), (title) => {
      const { file_name } = fileFor(title, 'md');
      assert.match(file_name, /^[\p{L}\p{N}][\p{L}\p{N}\p{M}-]*\.md$/u);
      assert(Buffer.byteLength(file_name) <= 255);
    });
    fc.assert(property, seeded());
    const names = ['CON', 'lpt1', '🚀'].map((title) => fileFor(title, 'csv').file_name);
    assert.deepEqual(names, ['artifact-con.csv', 'artifact-lpt1.csv', 'artifact.csv']);
    assert.equal(fileFor('x', '../exe').file_name, 'x.bin');
  });

  it('wraps any text within its width, and loses none of it', () => {
    const property = fc.property(fc.array(tricky), fc.integer({ min: 3, max: 30 }), (texts, width) => {
      const text = oneLine(texts.join(''));
      const lines = wrap(text, width);
      for (const line of lines) assert(widthOf(line) <= width + 1e-9, line);
      assert.equal(lines.join('').replaceAll(' ', ''), text.replaceAll(' ', ''));
    });
    fc.assert(property, seeded(60));
  });
});
