import assert from 'node:assert/strict';
import { termsOf } from '../../src/memory/text/terms';
import { type ModelServer, startModelServer } from '../support/model-server';
import { greenhouse } from './support/documents';
import type { Editor } from './support/editor';
import { eventually } from './support/eventually';
import { inScratch, type Scratch } from './support/scratch';
import { checkInThemes } from './support/themes';

const documents = {
  ...greenhouse,
  'docs/frost.md': '# Frost alarms\n\nFrost alarms are delivered through Nightjar.\n',
  'docs/nightjar.md': '# Nightjar\n\nNightjar keeps its logs for ninety days.\n',
  'docs/decisions/0002-glazing.md':
    '# Glaze with polycarbonate\n\nStatus: superseded by [ADR 3](0003-glazing.md)\n\nThe north wall is glazed with polycarbonate sheets.\n',
  'docs/decisions/0003-glazing.md': '# Glaze with toughened panes\n\nThe north wall is glazed with toughened panes.\n',
};

describe('editor: search by meaning and research', () => {
  let scratch: Scratch;
  let editor: Editor;
  let folder: string;
  let server: ModelServer;

  const searchItem = () => editor.page.locator('[id="holdover.holdover.search"]');
  const embedderSetting = (name: string, value?: string) =>
    editor.driver.ask('setting', `holdover.embedder.${name}`, value);

  inScratch(async (created) => {
    scratch = created;
    server = await startModelServer();
    folder = scratch.write('greenhouse', documents);
    await scratch.import(folder);
    editor = await scratch.openEditor({ target: folder });
    await editor.openViews();
    await scratch.indexed(folder);
  });
  after(() => server?.close());

  it('recalls a lesson from a question that shares none of its content words', async () => {
    const lesson = {
      title: 'Aphids',
      content: 'Ladybirds released at dusk stop aphids from eating the tomato leaves.',
    };
    const question = 'How can we control insect pests on vegetable plants?';
    const asked = termsOf(question);
    assert.deepEqual(
      termsOf(`${lesson.title} ${lesson.content}`).filter((term) => asked.includes(term)),
      [],
    );
    const { id, project_id } = await scratch.propose(folder, lesson);
    await scratch.client.call('approve', { id });
    await scratch.indexed(folder);
    const byKeyword = await scratch.client.call('search', { project_id, q: question, mode: 'keyword' });
    assert(!byKeyword.items.some(({ title }) => title === lesson.title));

    const turn = await editor.ask(question);
    assert((await turn.innerText()).includes(lesson.content));
    await turn.getByRole('button', { name: /^(Source \d+|Unconfirmed): Aphids/ }).waitFor();
    await checkInThemes(editor, 'meaning');
  });

  it('researches from the palette, joins two notes in one answer and keeps its steps folded', async () => {
    const question = 'How long does the service that delivers frost alarms keep logs?';
    await editor.command('Holdover: Research');
    await editor.answer('What do you want to find out?', question);
    const turn = await editor.finishedTurn(`Research: ${question}`);
    assert.match(await turn.innerText(), /delivered through Nightjar/);
    assert.match(await turn.innerText(), /ninety days/);
    for (const title of ['Frost alarms', 'Nightjar']) {
      await turn.getByRole('button', { name: new RegExp(`^(Source \\d+|Unconfirmed): ${title}`) }).waitFor();
    }

    const steps = turn.getByRole('list', { name: 'Research steps' });
    await steps.waitFor({ state: 'hidden' });
    await turn.getByText(/^\d+ research steps$/).click();
    const [first, second] = await steps.getByRole('listitem').allInnerTexts();
    assert(first?.startsWith(question));
    assert.match(second ?? '', /Nightjar/);
    await checkInThemes(editor, 'research');
  });

  it('researches with one click what memory has no sure answer to', async () => {
    const turn = await editor.ask('Which airline flies to Reykjavik?');
    await turn.getByRole('button', { name: 'Research' }).click();
    const researched = await editor.finishedTurn('Research: Which airline flies to Reykjavik?');
    assert.match(await researched.innerText(), /research step[\s\S]*(Not in memory|Closest passages)/);
    assert.equal(await researched.getByRole('button', { name: /^(Research$|Citation)/ }).count(), 0);
  });

  it('lists what is still unknown, and continues the conversation with a follow-up', async () => {
    const question = 'How are frost alarms delivered, and who tunes the harpsichord?';
    await editor.command('Holdover: Research');
    await editor.answer('What do you want to find out?', question);
    const turn = await editor.finishedTurn(`Research: ${question}`);
    assert.match(await turn.getByRole('list', { name: 'Still unknown' }).innerText(), /harpsichord/);
    await checkInThemes(editor, 'gaps');
    const followUp = turn.getByRole('button', { name: /^who tunes the harpsichord/i });
    const asked = await followUp.innerText();
    await followUp.click();
    await editor.finishedTurn(asked.trim());
  });

  it('leads with the current decision and labels the one that it superseded', async () => {
    const turn = await editor.ask('Is the north wall glazed with polycarbonate sheets?');
    const sources = turn.getByRole('button', { name: /^(Source \d+|Unconfirmed):/ });
    assert.match(await sources.first().innerText(), /toughened panes/);
    assert.match(await sources.filter({ hasText: 'polycarbonate' }).first().innerText(), /superseded/);
    await checkInThemes(editor, 'superseded');
  });

  it('says that search is by keyword, and why, while the embedder is off', async () => {
    await embedderSetting('provider', 'off');
    await searchItem().getByText('Keyword search').waitFor();
    await editor.chat.getByText('Searching by keyword only. The embedder is turned off.').waitFor();
    await checkInThemes(editor, 'keyword');
  });

  it('keeps memory working while an endpoint is only half set up', async () => {
    await embedderSetting('provider', 'endpoint');
    await embedderSetting('url', server.url);
    await editor.chat.getByText(/needs both holdover\.embedder\.url and/).waitFor();
    assert.match(await (await editor.ask('How are frost alarms delivered?')).innerText(), /through Nightjar/);
  });

  it("indexes with the settings' endpoint and its stored key, and shows the progress", async () => {
    server.reply = { end: 'hang' };
    await embedderSetting('model', 'stand-in');
    await searchItem()
      .getByText(/Indexing \d+ notes/)
      .waitFor();
    assert.equal((await server.request()).body.model, 'stand-in');
    await checkInThemes(editor, 'indexing');

    server.reply = {};
    await editor.command('Holdover: Set Embedder Key');
    await editor.answer('API key', 'embedder-key');
    await eventually(() => assert.equal(server.requests.at(-1)?.headers.authorization, 'Bearer embedder-key'));
    await scratch.indexed(folder);
    await searchItem().waitFor({ state: 'hidden' });
  });
});
