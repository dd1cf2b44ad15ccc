import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DashboardTab } from '../../../editor/support/dashboard';
import type { Editor } from '../../../editor/support/editor';
import { eventually } from '../../../editor/support/eventually';
import { inScratch, type Scratch } from '../../../editor/support/scratch';

describe('editor: Studio', () => {
  let editor: Editor;
  let scratch: Scratch;
  let folder: string;
  /** An artifact's tab is found and checked as the dashboard's is. */
  let tab: DashboardTab;

  const view = () =>
    editor.page.locator('.pane', { has: editor.page.locator('.pane-header h3', { hasText: 'Studio' }) });
  const row = (name: RegExp) => view().getByRole('treeitem', { name });
  const heading = (name: string | RegExp) => tab.frame.getByRole('heading', { name });
  const press = (key: string) => tab.frame.locator('body').press(key);

  async function make(kind: string, scope = 'The whole project') {
    await tab.close();
    await editor.command('Holdover: Make with Studio');
    await editor.pick(new RegExp(kind));
    await editor.pick(scope);
  }

  async function saveAs(name: string) {
    const box = editor.quickInput.getByRole('textbox');
    await eventually(async () => assert.match(await box.inputValue(), /payments\.\w+$/));
    const saved = editor.notification(`Saved ${name}`);
    // The dialog drops what is typed while it lists a folder.
    await eventually(async () => {
      if (await box.isVisible()) {
        await box.fill(join(folder, name), { timeout: 2_000 });
        await box.press('Enter', { timeout: 2_000 });
      }
      await saved.waitFor({ timeout: 3_000 });
    });
    return readFileSync(join(folder, name));
  }

  inScratch(async (given) => {
    scratch = given;
    folder = scratch.write('payments', {});
    cpSync('examples/payments', folder, { recursive: true });
    await scratch.import(folder);
    editor = await scratch.openEditor({ target: folder });
    tab = new DashboardTab(editor);
    await editor.driver.ask('run', 'holdover.studio.focus');
  });

  it('makes a report from the empty view, lists it, and opens a citation at its line', async () => {
    await view().getByRole('button', { name: 'Make with Studio' }).last().click();
    await editor.pick(/Onboarding report/);
    await editor.pick('The whole project');
    await heading('Onboarding report: payments').waitFor();
    await row(/^Onboarding report: payments/).waitFor();
    await tab.frame.getByRole('cell', { name: 'eu-central-1' }).waitFor();
    await tab.checkInThemes('studio-report');
    const statement = tab.frame.locator('p', { hasText: 'The provider timeout is 30 seconds' });
    await statement.getByRole('button', { name: /^Citation/ }).press('Enter');
    await editor.showing({ path: /0002-provider-timeout\.md$/, line: 16 });
  });

  it('shows a mind map as a picture that zooms, and saves it', async () => {
    await make('Mind map');
    const picture = tab.frame.getByRole('img', { name: 'Mind map: payments' });
    await eventually(async () => assert((await picture.evaluate((image) => image.naturalWidth)) > 500));
    await tab.checkInThemes('studio-mind-map');
    const before = await picture.evaluate((image) => image.width);
    await tab.button('Zoom In').click();
    await eventually(async () => assert((await picture.evaluate((image) => image.width)) > before));
    await tab.button('Save…').click();
    assert.match(String(await saveAs('map.svg')), /^<svg [\s\S]*Store charges as events/);
  });

  it('turns flashcards by key, and repeats the missed one', async () => {
    await make('Flashcards', 'Chosen notes…');
    await editor.tick('Which notes should it use?', 'Store charges as events', 'Wait 30 seconds');
    await heading('Card 1 of 2').waitFor();
    const answer = tab.frame.getByRole('button', { name: /^Citation 1/ });
    assert.equal(await answer.count(), 0);
    await press('Space');
    await answer.waitFor();
    await tab.checkInThemes('studio-flashcards');
    await press('1');
    await heading('Card 2 of 2').waitFor();
    await tab.button(/^Show Answer/).click();
    await tab.button(/^Knew It/).click();
    await heading('1 of 2 known').waitFor();
    await tab.button('Repeat the 1 Missed').click();
    await heading('Card 1 of 1').waitFor();
    await tab.frame.getByText('Store charges as events').waitFor();
  });

  it('pages through a deck, and saves it for PowerPoint', async () => {
    await make('Slide deck');
    await tab.frame.getByText(/^Slide 1 of/).waitFor();
    await press('ArrowRight');
    await tab.frame.getByText(/^Slide 2 of/).waitFor();
    await tab.checkInThemes('studio-deck');
    await editor.command('Holdover: Save Artifact');
    await editor.pick(/^Slide deck: payments/);
    assert((await saveAs('deck.pptx')).includes('ppt/slides/slide2.xml'));
  });

  it('says what a quiz and an audio overview need', async () => {
    await make('Quiz');
    await editor.notification('A quiz needs a language model').getByRole('button', { name: 'Choose Model' }).waitFor();
    await make('Audio overview');
    await editor.notification('needs NotebookLM').getByRole('button', { name: 'Link a Notebook' }).waitFor();
  });

  it("has the editor's model write a quiz on a topic, and marks the answers", async () => {
    await editor.driver.ask('offerModel');
    await editor.driver.ask('setting', 'holdover.model.name', 'holdover-test/scripted');
    await editor.driver.ask('setting', 'holdover.model.provider', 'editor');
    await make('Quiz', 'A topic…');
    await editor.answer('A topic, such as databases', 'provider timeout');
    await eventually(async () => assert.equal((await editor.driver.ask('modelRequests')).length, 1));
    await editor.driver.ask(
      'modelSays',
      'For how long are failed charges retried? | Up to 72 hours | Up to 5 minutes | Up to 9 days | Never\n' +
        'Who audits the ledger? | Penguins in 1987 | Owls | Bats | Cats',
    );
    await editor.driver.ask('modelEnds');
    await heading('Question 1 of 1').waitFor();
    await tab.frame.getByText(/Left out: 1 statement/).waitFor();
    await tab.button(/Up to 9 days/).click();
    await tab.frame.getByText('Not quite.').waitFor();
    await tab.checkInThemes('studio-quiz');
    await tab.button(/^Next/).click();
    await heading('0 of 1 right').waitFor();
    await tab.button('Start Again').click();
    await tab.button(/Up to 72 hours/).click();
    await tab.button(/^Next/).click();
    await heading('1 of 1 right').waitFor();
    await editor.driver.ask('setting', 'holdover.model.provider', undefined);
  });

  it("lists what the command made, shows a note's markup as text, and drops it when the note is forgotten", async () => {
    await tab.close();
    const title = '<img src=x> [run](command:holdover.showLog)';
    const project_id = await scratch.projectOf(folder);
    const note = await scratch.client.call('writeNote', { project_id, title, content: 'Refunds wait for a day.' });
    const { id } = scratch.cli(folder, 'studio', 'table');
    await row(/^Data table: payments/).waitFor();
    await editor.driver.ask('run', 'holdover.openArtifact', id);
    await tab.frame.getByRole('cell', { name: title, exact: true }).waitFor();
    assert.equal(await tab.frame.locator('img, a').count(), 0);
    await tab.checkInThemes('studio-table');
    await scratch.client.call('forgetNote', { id: note.id });
    await row(/^Data table/).waitFor({ state: 'detached' });
    await editor.page.getByRole('tab', { name: /^Data table/ }).waitFor({ state: 'detached' });
  });

  it('deletes an artifact after asking', async () => {
    await row(/^Quiz/).hover();
    await row(/^Quiz/).getByRole('button', { name: 'Delete Artifact' }).click();
    await editor.page.locator('.monaco-dialog-box').getByRole('button', { name: 'Delete' }).click();
    await row(/^Quiz/).waitFor({ state: 'detached' });
    assert(!scratch.cli(folder, 'studio', 'list').items.some(({ kind }) => kind === 'quiz'));
  });
});
