import assert from 'node:assert/strict';
import { user } from '../support/command';
import { scratchFolder } from '../support/scratch';

describe('Sources from the command', () => {
  it('are added and listed, and limit an answer by folder, file, URL, title or id', async () => {
    const cwd = scratchFolder({
      'eu/limits.md': '# Europe\n\nThe upload limit is 10 MB.\n',
      'eu-old/limits.md': '# Earlier\n\nThe upload limit is 20 MB.\n',
      'faq.txt': 'What is the upload limit?\n',
    });
    const { json, holdover } = user({ cwd });
    await json(['import', 'eu', 'eu-old']);
    const input = 'The upload limit is 30 MB.';
    await json(['sources', 'add', '--title', 'Minutes', '--url', 'https://example.com/minutes', '-'], { input });
    const { items } = await json(['sources']);
    assert.deepEqual(items.map(({ title }) => title).sort(), ['Earlier', 'Europe', 'Minutes']);

    const cited = async (command, source) =>
      (await json([command, 'What is the upload limit?', '--source', source])).citations.map(({ title }) => title);
    const chosen = await Promise.all([
      cited('ask', 'eu/'),
      cited('research', './eu-old/limits.md'),
      cited('ask', 'https://example.com'),
      cited('ask', 'europe'),
      cited('ask', items.find(({ title }) => title === 'Minutes').id),
    ]);
    assert.deepEqual(chosen, [['Europe'], ['Earlier'], ['Minutes'], ['Europe'], ['Minutes']]);

    const { status, stderr } = await holdover(['ask', 'Why?', '--source', 'faq.txt']);
    assert.equal(status, 1);
    assert.match(stderr, /No source matches "faq.txt"/);
  });
});
