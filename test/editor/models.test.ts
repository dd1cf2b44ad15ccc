import assert from 'node:assert/strict';
import { type ModelServer, startModelServer } from '../support/model-server';
import { greenhouse, wateringQuestion, wateringSentence } from './support/documents';
import type { Editor } from './support/editor';
import { eventually } from './support/eventually';
import { inScratch } from './support/scratch';
import { checkInThemes } from './support/themes';

const supported = 'The cistern pump overheats, so the valve closes after twelve minutes.';
const invented = 'Penguins audit the ledger in 1987.';

describe('editor: answers written by a model', () => {
  let editor: Editor;
  let server: ModelServer;

  const modelButton = (name = '') => editor.chat.getByRole('button', { name: `Model: ${name}` });
  const finished = () => editor.lastTurn.and(editor.chat.locator('[aria-busy=false]')).innerText();

  async function chooseEndpoint(url: string, name: string, key: string) {
    await editor.command('Holdover: Choose Model');
    await editor.pick(/^Another OpenAI-compatible endpoint/);
    await editor.answer("The API's base address", url);
    await editor.answer("The model's name", name);
    await editor.answer('API key', key);
    await modelButton(name).waitFor();
  }

  async function askEditorModel() {
    const before = (await editor.driver.ask('modelRequests')).length;
    const turn = await editor.send(wateringQuestion);
    const { prompt } = await eventually(
      async () => (await editor.driver.ask('modelRequests'))[before] ?? assert.fail('The model was not asked.'),
    );
    return { turn, prompt };
  }

  inScratch(async (scratch) => {
    server = await startModelServer();
    const fromWorkspace = {
      'holdover.model.provider': 'openai',
      'holdover.model.name': 'planted',
      'holdover.model.url': server.url,
    };
    const folder = scratch.write('greenhouse', {
      ...greenhouse,
      '.vscode/settings.json': JSON.stringify(fromWorkspace),
    });
    await scratch.import(folder);
    editor = await scratch.openEditor({
      target: folder,
      env: { OPENAI_API_KEY: 'for-openai-alone', HOLDOVER_MODEL: 'from-shell', HOLDOVER_MODEL_URL: server.url },
    });
    await editor.openViews();
    await scratch.indexed(folder);
  });
  after(() => server?.close());

  it('asks no model until the user chooses one, whatever the workspace and the environment name', async () => {
    assert((await (await editor.ask(wateringQuestion)).innerText()).includes(wateringSentence));
    assert.equal(server.requests.length, 0);
    assert.equal(await modelButton().count(), 0);
  });

  it('has a chosen endpoint write the answer, names it and marks what the sources do not support', async () => {
    await chooseEndpoint(server.url, 'stand-in', 'model-key');
    server.reply = `${supported} [1] ${invented} [9] Run <img src=x> or [this](command:holdover.showLog).`;
    const turn = await editor.ask(wateringQuestion);
    const text = await turn.innerText();
    assert(text.includes(supported));
    assert.match(text, /1987\. unsupported Run <img src=x> or \[this\]\(command:/);
    assert.match(text, /Written by stand-in\. The sources do not support 2 of its statements\./);
    assert.equal(await turn.locator('img, a').count(), 0);
    await editor.citation.waitFor();
    assert.equal(server.requests.at(-1)?.headers.authorization, 'Bearer model-key');
    await checkInThemes(editor, 'written');
  });

  it("closes the endpoint's request on Stop", async () => {
    server.reply = { text: `${supported} [1] Then`, end: 'hang' };
    const turn = await editor.send(wateringQuestion);
    await turn.getByText(supported).waitFor();
    await editor.chat.getByRole('button', { name: 'Stop' }).click();
    assert.equal(await server.requests.at(-1)?.disconnected, true);
    await turn.getByText('Stopped.').waitFor();
  });

  it('quotes the sources with a notice when the endpoint refuses or breaks off', async () => {
    for (const reply of [{ status: 429 }, { text: `${supported} [1] Then`, end: 'error' as const }]) {
      server.reply = reply;
      const turn = await editor.ask(wateringQuestion);
      assert.match(await turn.getByRole('note').innerText(), /stand-in.*The sources are quoted instead/);
      assert((await turn.innerText()).includes(wateringSentence));
      assert.doesNotMatch(await turn.innerText(), /Written by|so the valve/);
    }
    await checkInThemes(editor, 'fallback');
  });

  it('sends a key to no other address than its own, and to none once it is removed', async () => {
    server.reply = `${supported} [1]`;
    const keySentAs = async (name: string) => {
      await editor.ask(wateringQuestion);
      assert.equal(server.requests.at(-1)?.body.model, name);
      return server.requests.at(-1)?.headers.authorization;
    };
    await chooseEndpoint(`${server.url}/other`, 'elsewhere', '');
    assert.equal(await keySentAs('elsewhere'), undefined);
    await chooseEndpoint(`${server.url}/`, 'back', '');
    assert.equal(await keySentAs('back'), 'Bearer model-key');

    await editor.command('Holdover: Remove Key');
    await editor.pick(server.url);
    await editor.notification('is removed').waitFor();
    await editor.tidy();
    assert.equal(await keySentAs('back'), undefined);
  });

  it("streams the reply of one of the editor's models, and replaces it with the checked answer", async () => {
    await editor.driver.ask('offerModel');
    await modelButton().click();
    await editor.pick(/^Scripted Model/);
    await modelButton('holdover-test/scripted').waitFor();

    const { turn, prompt } = await askEditorModel();
    assert(prompt.includes(wateringSentence) && prompt.includes(wateringQuestion));
    await editor.driver.ask('modelSays', `${supported} [1] `);
    await turn.getByText(supported).waitFor();
    await turn.getByText('Not checked against the sources').waitFor();
    await editor.driver.ask('modelSays', invented);
    await editor.driver.ask('modelEnds');
    assert.match(await finished(), /1987\. unsupported\s+Written by Scripted Model\. The sources do not support 1 /);
    await turn.getByRole('button', { name: /^Source 1: Watering/ }).waitFor();
  });

  it("cancels the request to the editor's model on Stop, and leaves its text marked as unchecked", async () => {
    const { turn } = await askEditorModel();
    await editor.driver.ask('modelSays', invented);
    await turn.getByText(invented).waitFor();
    await editor.chat.getByRole('button', { name: 'Stop' }).click();
    await turn.getByText('Stopped.').waitFor();
    await eventually(async () => assert((await editor.driver.ask('modelRequests')).at(-1).cancelled));
    await turn.getByText('Not checked against the sources').waitFor();
    await checkInThemes(editor, 'draft');
  });

  it("quotes the sources with a notice when the editor's model fails", async () => {
    const { turn } = await askEditorModel();
    await editor.driver.ask('modelSays', invented);
    await turn.getByText(invented).waitFor();
    await editor.driver.ask('modelEnds', 'Out of quota.');
    const text = await finished();
    assert.match(text, /Scripted Model failed: Out of quota\. The sources are quoted instead\./);
    assert(text.includes(wateringSentence) && !text.includes(invented));
  });

  it("says so when the editor's model finds no answer in the passages", async () => {
    await askEditorModel();
    await editor.driver.ask('modelSays', 'NOT_IN_MEMORY: no time is given.');
    await editor.driver.ask('modelEnds');
    const text = await finished();
    assert.match(text, /Scripted Model found no answer in these passages: no time is given\.\s+Closest passages/);
    assert.doesNotMatch(text, /NOT_IN/);
  });

  it('quotes again once None is chosen', async () => {
    await editor.command('Holdover: Choose Model');
    await editor.pick(/^None/);
    await modelButton().waitFor({ state: 'detached' });
    assert.doesNotMatch(await (await editor.ask(wateringQuestion)).innerText(), /Written by|quoted instead/);
  });

  describe('at the first unsure answer', () => {
    const unsure = 'Does the cistern pump have a warranty certificate?';
    const offer = () => editor.chat.getByRole('button', { name: 'Let Scripted Model judge' });
    let answered: number;

    async function modelReplies(asked: RegExp, reply: string) {
      const { prompt } = await eventually(
        async () => (await editor.driver.ask('modelRequests'))[answered] ?? assert.fail('The model was not asked.'),
      );
      answered++;
      assert.match(prompt, asked);
      await editor.driver.ask('modelSays', reply);
      await editor.driver.ask('modelEnds');
    }

    async function newConversation() {
      await editor.command('Holdover: New Conversation');
      await editor.chat.getByRole('article').first().waitFor({ state: 'detached' });
    }

    it("offers the editor's model once, and sends it nothing", async () => {
      answered = (await editor.driver.ask('modelRequests')).length;
      await newConversation();
      const turn = await editor.ask(unsure);
      await offer().waitFor();
      assert.match(await turn.innerText(), /Closest passages, unconfirmed[\s\S]*pump overheats/);
      await checkInThemes(editor, 'offer');

      await editor.ask(unsure);
      await offer().waitFor({ state: 'detached' });
      assert.equal((await editor.driver.ask('modelRequests')).length, answered);
    });

    it('asks again with that model on one click, and is sure once it has passed the controls', async () => {
      await newConversation();
      await editor.ask(unsure);
      await offer().click();
      await modelReplies(/warranty certificate/, `${supported} [1]`);
      for (let control = 0; control < 4; control++) await modelReplies(/ferry|kiln|orchard|quarry/, 'NOT_IN_MEMORY');
      assert.match(await finished(), /twelve minutes\.[\s\S]*Written by Scripted Model/);
      await modelButton('holdover-test/scripted').waitFor();
    });

    it('has the model say what a follow-up refers to', async () => {
      await editor.parkPointer();
      await editor.send('What goes wrong when running too long?');
      await modelReplies(/Earlier question: Does the cistern pump/, 'ABOUT: the cistern pump');
      await modelReplies(/pump overheats[\s\S]*running too long/, 'The cistern pump overheats. [1]');
      assert.match(await finished(), /Scripted Model read this as being about: cistern pump\.[\s\S]*Written by/);
      await checkInThemes(editor, 'follow-up');
    });
  });
});
