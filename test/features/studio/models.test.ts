import assert from 'node:assert/strict';
import { followJob } from '../../../src/client/jobs';
import { studioRoutes } from '../../../src/features/studio/protocol/routes';
import { startModelServer } from '../../support/model-server';
import { afterTest } from '../../support/scratch';
import { payments, studio } from './support';

const supported = 'Because the provider can hang under load, its timeout is 30 seconds.';
const invented = 'Penguins audit the ledger in 1987.';
const question = 'For how long are failed charges retried? | Up to 72 hours | One hour | One week | One week';

async function modelThatSays(reply) {
  const server = await startModelServer(reply);
  afterTest(server.close);
  return { server, model: { provider: 'openai', name: 'stand-in', url: server.url } };
}

/** It answers the first prompt of a report, on the README, and hangs on the second. */
const haltingModel = () =>
  modelThatSays(({ user }) => (user.includes('replies with 202') ? 'A worker calls the provider.' : { end: 'hang' }));

describe('Studio: with a model', () => {
  for (const kind of ['report', 'timeline', 'mind_map', 'data_table', 'slide_deck']) {
    it(`words a ${kind}, cites what is supported and drops the rest`, async () => {
      const { model } = await modelThatSays(({ user }) => {
        if (user.includes('can hang')) return `${supported} [99]\n${invented} [1]\nIts timeout is 45 seconds. [1]`;
        return user.includes('eu-west-1') ? 'Staging is in eu-west-1.' : 'A worker calls the provider.';
      });
      const made = await (await studio(payments)).make(kind, { model });
      const [, n] = made.text.match(/its timeout is 30 seconds\. \[(\d+)\]/);
      assert.match(made.citations[n - 1].excerpt, /timeout is 30 seconds/);
      assert.equal(made.model, 'stand-in');
      assert.match(made.notice, /^Left out: 2 statements by stand-in/);
      assert.doesNotMatch(made.all, /Penguins|45 seconds/);
      assert.match(made.text, /We store each charge as a series of events/);
    });
  }

  it('writes a quiz whose right answers are cited', async () => {
    const lines = [question, `Who audits? | ${invented} | a | b | c`, 'What is the timeout? | 30 seconds | 30 Seconds'];
    const { model } = await modelThatSays(lines.join('\n'));
    const { pages, citations, text, notice } = await (await studio(payments)).make('quiz', { model });
    const [{ front, back, options, correct }, ...others] = pages;
    assert.deepEqual([front, others], ['For how long are failed charges retried?', []]);
    assert.deepEqual(options.toSorted(), ['One hour', 'One week', 'Up to 72 hours']);
    assert.equal(options[correct], 'Up to 72 hours');
    assert.equal(back, `**${'ABC'[correct]}.** Up to 72 hours [1]`);
    assert.match(citations[0].excerpt, /72 hours/);
    assert(text.includes(`## Answers\n\nQuestion 1: ${back}`));
    assert.match(notice, /2 statements/);
  });

  it('writes flashcards, and quotes one for each note that it passed over', async () => {
    const { model } = await modelThatSays('1. For how long are failed charges retried? | Up to 72 hours [2]');
    const fronts = (await (await studio(payments)).make('flashcards', { model })).pages.map(({ front }) => front);
    assert.equal(fronts[0], 'For how long are failed charges retried?');
    assert(fronts.some((front) => front.includes('Store charges as events')));
    assert(!fronts.some((front) => front.includes('Wait 30 seconds')));
  });

  it("lets no link or image of a model's into an artifact", async () => {
    const { model } = await modelThatSays(`${supported.slice(0, -1)} [load](away.html) ![](pixel.png) <img src=x>.`);
    const { text } = await (await studio(payments)).make('report', { model });
    assert.match(text, /its timeout is 30 seconds load/);
    assert.doesNotMatch(text, /away|pixel|<img/);
  });

  it('quotes the notes when the model fails, and has no quiz then', async () => {
    const { model } = await modelThatSays({ status: 401 });
    const { make } = await studio(payments);
    const report = await make('report', { model });
    assert.equal(report.model, null);
    assert.match(report.notice, /stand-in.*The notes are quoted instead\.$/s);
    assert.match(report.text, /The provider timeout is 30 seconds/);
    await assert.rejects(make('quiz', { model }), { code: 'unavailable', message: /^There is no quiz\. .*stand-in/ });
    await assert.rejects(make('quiz'), { code: 'invalid_input', message: /needs a language model/ });
  });

  it('lets no agent choose where the notes are sent', async () => {
    const { model, server } = await modelThatSays(supported);
    const { agent, project_id } = await studio(payments);
    await assert.rejects(agent.call(studioRoutes.makeArtifact, { project_id, kind: 'report', model }), {
      code: 'forbidden',
    });
    assert.equal(server.requests.length, 0);
  });

  it("checks what the caller's own model wrote, once", async () => {
    const { reviewer, project_id, read } = await studio(payments);
    const { id, prompts } = await reviewer.call(studioRoutes.draftArtifact, { project_id, kind: 'timeline' });
    assert.match(prompts[0].user, /<passage number="1"/);
    const finish = () =>
      reviewer.call(studioRoutes.finishDraft, { id, model: 'Mine', replies: [`${supported}\n${invented}`] });
    const { text } = await read(await finish());
    assert(text.includes(supported) && text.includes('Worded by Mine') && !text.includes(invented));
    await assert.rejects(finish(), { code: 'not_found' });
  });
});

describe('Studio: the job', () => {
  it('leaves the model and stores nothing when cancelled, and goes on from there on a retry', async () => {
    const { model, server } = await haltingModel();
    const { start, reviewer, artifacts, read } = await studio(payments, { model });
    const { id } = await start('report');
    const second = await server.request(1);
    const { progress } = await reviewer.call('readJob', { id });
    assert.deepEqual([progress.message, progress.done], ['Writing with stand-in', 1]);
    assert.equal((await reviewer.call('cancelJob', { id })).status, 'cancelled');
    assert(await second.disconnected);
    assert.deepEqual(await artifacts(), []);

    server.reply = supported;
    const { text } = await read(await followJob(reviewer, await reviewer.call('retryJob', { id })));
    assert(text.includes('A worker calls the provider.') && text.includes(supported));
    assert.equal(server.requests.filter(({ prompt }) => prompt.user.includes('replies with 202')).length, 1);
  });

  it('resumes after a restart, and makes one artifact', async () => {
    const { model, server } = await haltingModel();
    const first = await studio(payments, { model });
    const job = await first.start('report');
    await server.request(1);
    await first.stop();
    server.reply = supported;
    const { reviewer, read, artifacts } = await studio({}, { home: first.home, model });
    const { text } = await read(await followJob(reviewer, job));
    assert(text.includes('A worker calls the provider.') && text.includes(supported));
    assert.equal((await artifacts()).length, 1);
  });

  it('keeps what a model that the request named had written, and quotes the rest', async () => {
    const { model, server } = await haltingModel();
    const first = await studio(payments);
    const job = await first.start('report', { model });
    await server.request(1);
    await first.stop();
    const { reviewer, read } = await studio({}, { home: first.home });
    const { text, notice } = await read(await followJob(reviewer, job));
    assert.match(notice, /its key is never stored/);
    assert.match(text, /A worker calls the provider\.[\s\S]*The provider timeout is 30 seconds/);
    assert.equal(server.requests.length, 2);
  });
});
