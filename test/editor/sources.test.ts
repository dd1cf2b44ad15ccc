import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { pdfOf } from '../support/office-files';
import { greenhouse, wateringQuestion, wateringSentence } from './support/documents';
import type { Editor } from './support/editor';
import { eventually } from './support/eventually';
import { inScratch, type Scratch } from './support/scratch';
import { checkInThemes, photograph } from './support/themes';

describe('editor: sources, exports and the vault', () => {
  let editor: Editor;
  let scratch: Scratch;
  let project_id: string;

  async function pickFolder(folder: string, button: string) {
    await editor.quickInput.getByRole('button', { name: button }).waitFor();
    await editor.quickInput.getByRole('option').first().waitFor();
    await editor.quickInput.getByRole('textbox').fill(folder + sep);
    await editor.quickInput.getByRole('button', { name: button }).click();
  }

  inScratch(async (given) => {
    scratch = given;
    const subtitles = '1\n00:01:05,000 --> 00:01:09,000\nLadybirds eat fifty aphids every day.\n';
    const folder = scratch.write('greenhouse', { ...greenhouse, 'docs/talk.srt': subtitles });
    writeFileSync(
      join(folder, 'docs', 'boiler.pdf'),
      pdfOf([['Boiler manual.'], ['The boiler is descaled every March.']]),
    );
    await scratch.import(folder);
    project_id = await scratch.projectOf(folder);
    editor = await scratch.openEditor({ target: folder });
    await editor.openViews();
    await scratch.indexed(folder);
  });
  beforeEach(() => editor.tidy());

  it('answers from the chosen sources alone, until all are asked for', async () => {
    await editor.chat.getByRole('button', { name: 'Answer from: All sources' }).click();
    await editor.tick('Tick the notes to answer from', 'sensor bus', 'README.md');
    await editor.chat.getByRole('button', { name: 'Answer from: 2 sources' }).waitFor();
    const limited = await (await editor.ask(wateringQuestion)).innerText();
    assert.match(limited, /From 2 chosen sources/);
    assert.doesNotMatch(limited, /cistern/);
    await checkInThemes(editor, 'chosen-sources');
    await editor.lastTurn.getByRole('button', { name: 'Ask all sources' }).click();
    await editor.lastTurn.getByText(wateringSentence).waitFor();
    await editor.chat.getByRole('button', { name: 'Answer from: All sources' }).waitFor();
    await editor.parkPointer();
  });

  it('cites a PDF by its page and subtitles by their time, and opens the text in memory', async () => {
    for (const [question, position, text] of [
      ['How many aphids do ladybirds eat?', '1:05', /fifty aphids/],
      ['When is the boiler descaled?', 'p. 2', /descaled every March/],
    ] as const) {
      await (await editor.ask(question)).getByText(position, { exact: true }).first().click();
      const shown = await editor.showing({ scheme: 'holdover-note', text });
      assert.match(shown.text.split('\n')[shown.line - 1], text);
      await editor.parkPointer();
    }
    await editor.lens('Open Original').waitFor();
    await checkInThemes(editor, 'pdf');
    await editor.lastTurn.getByRole('button', { name: 'Open docs/boiler.pdf' }).first().click();
    await editor.page.getByRole('tab', { name: /^boiler\.pdf/ }).waitFor();
  });

  it('exports memory, and restores a note that was forgotten since', async () => {
    const folder = join(scratch.folder, 'export');
    mkdirSync(folder);
    const { id } = await scratch.client.call('writeNote', { project_id, title: 'Mulch', content: 'Straw halves it.' });
    await editor.command('Holdover: Export Memory');
    await pickFolder(folder, 'Export Here');
    await editor.notification(/^Exported \d+ notes of 1 project/).waitFor();
    assert(existsSync(join(folder, 'notes.jsonl')));

    await scratch.client.call('forgetNote', { id });
    await editor.row('Notes', /^Mulch/).waitFor({ state: 'detached' });
    await editor.command('Holdover: Restore Memory');
    await pickFolder(folder, 'Add to Memory');
    await editor.notification('Restored 1 note').waitFor();
    await editor.row('Notes', /^Mulch/).waitFor();
  });

  it('keeps a vault by a setting, and tells of a conflict that a diff then settles', async () => {
    const vault = join(scratch.folder, 'vault');
    const { id } = await scratch.client.call('writeNote', { project_id, title: 'Shade', content: 'Draw it at noon.' });
    await editor.driver.ask('setting', 'holdover.vault', vault);
    const file = await eventually(() =>
      join(vault, readdirSync(vault, { recursive: true }).find((name) => name.endsWith('Shade.md')) ?? assert.fail()),
    );

    // Both sides change while nothing is kept in step.
    await editor.driver.ask('setting', 'holdover.vault', '');
    await eventually(async () => assert.equal((await scratch.client.call('syncVault', {})).folder, null));
    writeFileSync(file, readFileSync(file, 'utf8').replace('at noon', 'at eleven'));
    await scratch.client.call('editNote', { id, content: 'Draw it at one.' });
    await editor.driver.ask('setting', 'holdover.vault', vault);

    await editor
      .notification(/Shade.* changed both/)
      .getByRole('button', { name: 'Resolve' })
      .click();
    await eventually(async () => assert.match(String(await editor.driver.ask('activeDiff')), /at one[\s\S]*at eleven/));
    await photograph(editor, 'vault-conflict');
    await editor.pick(/Keep the vault's version/);
    await editor.notification('The vault has no conflicts.').waitFor();
    assert.equal((await scratch.client.call('readNote', { id })).content, 'Draw it at eleven.');
  });

  it('says why a vault setting was refused, and why a folder cannot be restored', async () => {
    await editor.driver.ask('setting', 'holdover.vault', 'half/a/path');
    await editor.notification('holdover.vault was not applied').waitFor();
    await editor.command('Holdover: Restore Memory');
    await pickFolder(join(scratch.folder, 'greenhouse'), 'Add to Memory');
    await editor.notification(/export/).waitFor();
    await photograph(editor, 'refusals');
  });

  it('offers a decision in the palette only when there is something to decide', async () => {
    const decisions = () => editor.quickInput.getByRole('option', { name: /^Holdover: (Approve|Reject|Edit|Undo)/ });
    await editor.driver.ask('run', 'workbench.action.quickOpen', '>Holdover: Checkpoint');
    await editor.quickInput.getByRole('option', { name: /^Holdover: Save Checkpoint/ }).waitFor();
    assert.equal(await decisions().count(), 0);

    await scratch.propose(join(scratch.folder, 'greenhouse'), { title: 'Twine', content: 'Jute rots by August.' });
    await editor.command('Holdover: Approve Checkpoint');
    await editor.pick(/Twine/);
    await editor.row('Notes', /^Twine/).waitFor();
  });
});
