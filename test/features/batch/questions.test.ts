import assert from 'node:assert/strict';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { readQuestions } from '../../../src/features/batch/sources/questions';
import { seeded } from '../../support/property';

const read = (name, content) => readQuestions({ name, data: Buffer.from(content).toString('base64') }).questions;
const questions = ['Why the café, and not the bar?', '#42 was closed; why?'];
const [first, second] = questions;

describe('Reading a file of questions', () => {
  const saved = {
    'plain.txt': `# A comment\n${first}\n\n  ${second}  `,
    'windows.txt': iconv.encode(`${first}\r\n${second}\r\n`, 'utf16'),
    'legacy.txt': iconv.encode(`${first}\r${second}`, 'windows-1252'),
    'list.md': `---\ntags: x\n---\n# Questions\n\n1. ${first}\n---\n- [ ] ${second}\n`,
    'headings.md': `# FAQ\n## ${first}\n## ${second}\n`,
    'array.json': JSON.stringify(questions, null, 2),
    'array.txt': `\ufeff${JSON.stringify(questions)}`,
    'object.json': JSON.stringify({ questions: questions.map((question) => ({ id: 1, Question: question })) }),
    'lines.jsonl': questions.map((question) => JSON.stringify({ question })).join('\n'),
    'from-a-chat.txt': `\`\`\`json\n${JSON.stringify(questions)}\n\`\`\`\n`,
    'by-hand.json': `// For the review\n[\n"${first}",\n"${second}",\n]`,
    'by-hand.jsonl': `# For the review\n{"q": "${first}",}\n"${second}"`,
    'coloured.txt': `\x1b[32m1. ${first}\x1b[0m\n${second}`,
    'commas.csv': `id,question\n1,"${first}"\n,\n2,${second}\n`,
    'excel.CSV': `sep=;\nQuestions;\n\nOwner; Question \nA;${first}\nB;"${second}"\n`,
    'tabs.txt': `id\tquestion\n1\t${first}\n2\t${second}\n`,
    'one-column.csv': `Question\n${first}\n${second}\n`,
    'no-header.csv': `"${first}"\n${second}\n`,
  };
  for (const [name, content] of Object.entries(saved))
    it(`reads ${name}`, () => assert.deepEqual(read(name, content), questions));

  it('names the cause when it cannot', () => {
    assert.throws(() => read('q.txt', '# Only this\n'), /Cannot read q.txt: It holds no questions/);
    assert.throws(() => read('q.json', '["Why?",'), /not valid JSON/);
    assert.throws(() => read('q.json', '["Why?", 7]'), /Item 2/);
    assert.throws(() => read('q.csv', 'a,b\n1,Why?\n'), /none is headed "question"/);
    assert.throws(() => read('q.csv', 'id,question\n1,Why, then?\n'), /Row 2 has more cells/);
    assert.throws(() => read('q.txt', `Why?\n${'x'.repeat(40_001)}`), /Line 2 is over the limit/);
    assert.throws(() => read('q.xlsx', Buffer.from([0x50, 0x4b, 3, 4, 0, 0, 0, 1, 0xff])), /binary/);
  });

  it('reads back any quoted cell', () => {
    const question = fc
      .array(fc.constantFrom('a', '"', ',', ';', '|', 'é', '?'))
      .map((parts) => `Why ${parts.join('')}x`);
    fc.assert(
      fc.property(fc.array(question, { minLength: 1 }), fc.constantFrom(',', ';', '\t'), (asked, delimiter) => {
        const rows = asked.map((text, at) => `${at}${delimiter}"${text.replaceAll('"', '""')}"`);
        assert.deepEqual(read('q.csv', [`id${delimiter}question`, ...rows].join('\r\n')), asked);
      }),
      seeded(),
    );
  });
});
