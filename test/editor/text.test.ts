import assert from 'node:assert/strict';
import { bounded } from '../../src/extension/chat/chat-history';
import { formatTitledText, parseTitledText } from '../../src/extension/documents/titled-text';
import { locateExcerpt } from '../../src/extension/search/excerpt-location';
import type { Turn } from '../../src/protocol/editor/chat';
import type { Hit } from '../../src/protocol/recall/answer';

describe('editor: finding an excerpt in a file', () => {
  const hit = (excerpt: string, from: number, focus_line = from) =>
    ({ excerpt, focus_line, lines: [from, from + excerpt.split('\n').length - 1] }) as Hit;

  it('keeps the matching line through re-indenting and CRLF', () => {
    const location = locateExcerpt('new\r\nintro\r\n  one\r\n\r\n  two\r\n', hit('one\n\ntwo', 2, 4));
    assert.deepEqual(location, { from: 2, to: 4, focus: 4 });
  });

  it('takes the occurrence nearest to where the excerpt was', () => {
    const text = 'Accepted\na\nb\nc\nAccepted\nd\ne\nf\ng\nAccepted';
    assert.deepEqual(
      [1, 4, 5, 6, 10, 99].map((line) => locateExcerpt(text, hit('Accepted', line))?.from),
      [0, 4, 4, 4, 9, 9],
    );
  });

  it('finds the best sentence when the rest of its passage changed', () => {
    const marked = { ...hit('Old intro.\nIt is 30 s.', 1, 2), mark: [11, 22] } as Hit;
    assert.deepEqual(locateExcerpt('New.\nIntro.\nIt is 30 s.', marked), { from: 2, to: 2, focus: 2 });
  });

  it('finds nothing when the words changed', () => {
    assert.equal(locateExcerpt('The timeout is 90 s.', hit('The timeout is 30 s.', 1)), undefined);
  });
});

describe('editor: a checkpoint as text', () => {
  it('reads back the title and the text, indentation included', () => {
    for (const title of ['Fix: "retry" #2', '# hash', '- yes', '🚀']) {
      const checkpoint = { title, content: '    code\n\n# Heading\ntext' };
      assert.deepEqual(parseTitledText(formatTitledText(checkpoint)), checkpoint);
    }
  });

  it('does not take the text for the title when the heading is empty', () => {
    assert.deepEqual(parseTitledText('# \r\n\r\nOnly text.'), { title: '', content: 'Only text.' });
  });
});

describe('editor: chat history', () => {
  const turns = (count: number, length: number) =>
    Array.from({ length: count }, (_, id) => ({ id: String(id), text: 'x'.repeat(length) }) as Turn);

  it('keeps the latest fifty turns, and fewer when they are long', () => {
    assert.deepEqual(bounded(turns(60, 10)), turns(60, 10).slice(10));
    assert.deepEqual(
      bounded(turns(5, 400_000)).map(({ id }) => id),
      ['3', '4'],
    );
    assert.deepEqual(
      bounded(turns(2, 2_000_000)).map(({ id }) => id),
      ['1'],
    );
  });
});
