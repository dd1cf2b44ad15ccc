import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { testBackend } from '../../support/backend';
import { user } from '../../support/command';
import { httpAgent } from '../../support/mcp';
import { scratchFolder } from '../../support/scratch';

const question = 'What is the upload limit?';

describe('A batch with chosen sources', () => {
  it('answers from a folder that the command names', async () => {
    const cwd = scratchFolder({
      'eu/limits.md': '# Europe\n\nThe upload limit is 10 MB.\n',
      'eu-old/limits.md': '# Earlier\n\nThe upload limit is 20 MB.\n',
      'faq.txt': `${question}\n`,
    });
    const { json } = user({ cwd });
    await json(['import', 'eu', 'eu-old']);
    const { files } = await json(['batch', 'faq.txt', '--source', join(cwd, 'eu-old')]);
    assert.deepEqual(JSON.parse(readFileSync(files[0].sidecar, 'utf8')).metadata.source_names, ['Earlier']);
  });

  it('answers from the notes that an agent names', async () => {
    const { url, agent_token, write } = await testBackend();
    await write('Europe', 'The upload limit is 10 MB.');
    const source_ids = [(await write('Asia', 'The upload limit is 20 MB.')).id];
    const { call } = await httpAgent(`${url}/mcp?profile=full`, agent_token);
    const [{ text }] = (await call('batch', { questions: [question], source_ids })).content;
    assert.deepEqual([/20 MB/.test(text), /10 MB/.test(text)], [true, false]);
  });
});
