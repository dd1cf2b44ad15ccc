import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { greenhouse, wateringQuestion } from '../../../editor/support/documents';
import type { Editor } from '../../../editor/support/editor';
import { inScratch } from '../../../editor/support/scratch';

describe('editor: a file of questions', () => {
  let editor: Editor;
  let folder: string;

  inScratch(async (scratch) => {
    const questions = `id;question\r\n1;${wateringQuestion}\r\n2;Who owns the moon?\r\n`;
    folder = scratch.write('greenhouse', { ...greenhouse, 'faq.csv': questions });
    await scratch.import(folder);
    editor = await scratch.openEditor({ target: folder });
    await editor.openViews();
  });

  async function answerFile() {
    await editor.tidy();
    await editor.command('Holdover: Answer a File of Questions');
    await editor.pick(/faq\.csv/);
  }

  it('is answered into a folder beside it, once', async () => {
    await answerFile();
    const done = editor.notification(/2 asked\. Memory has a sure answer to 1 of 2\./);
    await done.getByRole('button', { name: 'Open' }).click();
    await editor.showing({ text: /## Answer\n\n\*\*Valve\*\*\n\n.*cistern.*\n[\s\S]*## Sources/ });
    assert.equal(readdirSync(join(folder, 'faq-answers')).length, 4);

    await answerFile();
    await editor.notification(/0 asked, 2 kept/).waitFor();
  });
});
