import assert from 'node:assert/strict';
import fc from 'fast-check';
import { isSupported } from '../../../src/memory/writing/support';
import { testBackend, titles } from '../../support/backend';
import { documents } from '../../support/documents';
import { startModelServer } from '../../support/model-server';
import { seeded } from '../../support/property';
import { afterTest } from '../../support/scratch';

const sure = 'Why do we put orders on Kafka?';
const written = 'Orders go on Kafka since it can replay a day [1].';
const checked = 'Orders go on Kafka since it can replay a day. [1]';
const unsure = 'Does the bastion host support Kerberos tickets?';
const lifted = 'No, the bastion host accepts SSH keys only [1].';

const isControl = ({ user }) => /ferry|kiln|orchard|quarry/.test(user);
const isFollowUp = ({ user }) => user.startsWith('Earlier question');
const copying = ({ user }) => `${user.split('\n')[2]} [1]`;

/** A model that refuses the controls, unless a test says otherwise. */
async function withModel(script, { isDefault = false } = {}) {
  const server = await startModelServer((prompt) => {
    const reply = isControl(prompt)
      ? (script.control ?? 'NOT_IN_MEMORY')
      : script[isFollowUp(prompt) ? 'followUp' : 'answer'];
    return typeof reply === 'function' ? reply(prompt) : reply;
  });
  afterTest(() => server.close());
  const model = { provider: 'openai', name: 'tiny', url: server.url };
  const memory = await testBackend({ model: isDefault ? model : undefined });
  await memory.importFiles(documents);
  const requestFor = (question, more) => ({
    project_id: memory.project_id,
    question,
    ...(!isDefault && { model }),
    ...more,
  });
  return {
    server,
    memory,
    script,
    ask: (question, more = {}, route = 'ask') => memory.reviewer.call(route, requestFor(question, more)),
    /** The answer, all the text that was sent, and what a listener has at the end. */
    async stream(question) {
      let [sent, shown] = ['', ''];
      for await (const { event, data } of memory.reviewer.stream('ask', requestFor(question))) {
        if (event === 'delta') [sent, shown] = [sent + data.text, shown + data.text];
        if (event === 'step' && data.kind === 'fallback') shown = '';
        if (event === 'done') return { ...data, sent, shown };
      }
    },
  };
}

describe('A model that judges the passages', () => {
  for (const [route, isDefault] of [
    ['ask', false],
    ['research', true],
  ]) {
    it(`makes an unsure ${route} sure, and a sure one unsure with its reason`, async () => {
      const { ask, script } = await withModel({ answer: lifted }, { isDefault });
      assert.equal((await ask(unsure, { model: 'none' }, route)).found, false);
      const read = await ask(unsure, {}, route);
      assert.deepEqual([read.found, titles(read.citations), read.related], [true, ['Network'], []]);

      script.answer = '**NOT_IN_MEMORY**: they name no benchmark\nThat is all.';
      const doubted = await ask(sure, {}, route);
      assert.deepEqual(
        [doubted.found, doubted.citations, doubted.related[0].title],
        [false, [], '1. Use Kafka for orders'],
      );
      assert.equal(doubted.notice, 'tiny found no answer in these passages: they name no benchmark.');
    });
  }

  it("takes a question off the unanswered list, or puts it there, also when it is the caller's own", async () => {
    const { memory, ask } = await withModel({});
    for (const [question, reply] of [
      [unsure, lifted],
      [sure, 'NOT_IN_MEMORY'],
    ])
      await memory.agent.call('checkReply', { answer: await ask(question, { model: 'caller' }), model: 'mine', reply });
    const { unanswered } = await memory.reviewer.call('insights', { id: memory.project_id });
    assert.deepEqual(
      unanswered.map(({ question }) => question),
      [sure],
    );
  });

  it('is given the controls once, and not while it keeps to the words of sure passages', async () => {
    const { ask, server, script } = await withModel({ answer: written });
    const controls = () => server.requests.filter(({ prompt }) => isControl(prompt)).length;
    await ask(sure);
    assert.equal(controls(), 0);
    script.answer = lifted;
    await ask(unsure);
    await ask(unsure);
    assert.equal(controls(), 4);
  });

  it('is not relied on if it answers from any close passage', async () => {
    const { ask, stream, server } = await withModel({ answer: lifted, control: copying });
    const first = await stream(unsure);
    assert.deepEqual([first.found, first.sent], [false, (await ask(unsure, { model: 'none' })).answer]);
    assert.match(first.notice, /^tiny answers control questions that have no answer, so it is not relied on\./);

    const asked = server.requests.length;
    const later = await ask(sure, { conversation_id: first.conversation_id });
    assert.deepEqual([later.found, later._provenance.ai_generated, server.requests.length], [true, false, asked]);
  });

  it('may put a sure answer in words of its own only if it passes the controls', async () => {
    for (const answer of ['We put orders on Kafka because it is cheap [1].', 'Kafka cannot replay a whole day [1].']) {
      const given = await (await withModel({ answer, control: copying })).stream(sure);
      assert.deepEqual([given.found, given._provenance.ai_generated, given.sent], [true, false, given.answer], answer);
    }
  });

  it('leaves an answer unsure if it hedges, opens with an invention, or fails in the controls', async () => {
    const { stream, script } = await withModel({ control: { status: 500 } });
    for (const answer of [`${lifted}\nNOT_IN_MEMORY`, `Kerberos is on since 2019 [1]. ${lifted}`, lifted]) {
      script.answer = answer;
      const given = await stream(unsure);
      assert.deepEqual([given.found, given.shown, Boolean(given.notice)], [false, given.answer, true], answer);
      if (answer !== lifted) continue;
      script.control = undefined;
      script.answer = `${lifted}\nNOT_IN_MEMORY`;
      const hedged = await stream(unsure);
      assert.deepEqual([hedged.found, hedged.shown], [false, hedged.answer]);
    }
  });
});

describe('A model that reads a follow-up', () => {
  const followUp = 'How many days are messages retained before deletion?';
  const kept = 'The broker keeps messages for seven days [1].';

  it('says what it refers to, in words of the earlier question alone', async () => {
    const { ask, memory, server } = await withModel({
      followUp: 'ABOUT: orders on Kafka and the bastion',
      answer: kept,
    });
    const { conversation_id } = await memory.ask(sure);
    const answer = await ask(followUp, { conversation_id });
    assert.match(server.requests[0].prompt.user, /^Earlier question: Why do we put orders.*\nNew question: How many/);
    assert.match(server.requests[1].prompt.user, /Question: How many.*\n\(It follows.*Kafka/);
    assert.deepEqual([answer.found, answer.notice], [true, 'tiny read this as being about: orders Kafka.']);
  });

  it('can start a new subject where the wording points back', async () => {
    const { ask, memory, server } = await withModel({ followUp: 'Hm.</think>\nNEW', answer: 'NOT_IN_MEMORY' });
    const { conversation_id } = await memory.ask(sure);
    const answer = await ask('And the bastion host?', { conversation_id });
    assert.match(answer.notice, /^tiny read this as a new subject\./);
    assert.doesNotMatch(server.requests[1].prompt.user, /Kafka/);
  });

  it('makes nothing sure by its reading alone', async () => {
    const { ask, memory } = await withModel({ followUp: 'ABOUT: orders on Kafka', answer: { status: 500 } });
    const { conversation_id } = await memory.ask(sure);
    assert.equal((await ask('How long does the broker keep messages?', { conversation_id })).found, false);
  });

  it('gives way to the wording, with a notice, when it fails or cannot be read', async () => {
    const { ask, memory, script } = await withModel({ answer: 'Web scale.' });
    const question = 'How long does it keep messages?';
    const asked = async (more) => ask(question, { conversation_id: (await memory.ask(sure)).conversation_id, ...more });
    const { citations, related } = await asked({ model: 'none' });
    for (const [reply, notice] of [
      [{ status: 429 }, /^The model tiny [^.]*\..* The sources are quoted instead\.$/],
      ['ABOUT: penguins', /did not say what this question refers to/],
      ['Good question!', /did not say what this question refers to/],
    ]) {
      script.followUp = reply;
      const answer = await asked();
      assert.deepEqual([answer.citations, answer.related], [citations, related]);
      assert.match(answer.notice, notice);
    }
  });

  it("can be the caller's own", async () => {
    const { ask, memory } = await withModel({});
    const { conversation_id } = await memory.ask(sure);
    const task = (question) =>
      memory.agent.call('followUpPrompt', { project_id: memory.project_id, conversation_id, question });
    assert.deepEqual(await task(sure), { prompt: null });
    assert.match((await task(followUp)).prompt.user, /orders on Kafka/);

    const follow_up = { model: 'mine', reply: 'ABOUT: Kafka' };
    const answer = await ask(followUp, { conversation_id, model: 'caller', follow_up });
    const result = await memory.agent.call('checkReply', { answer, model: 'mine', reply: kept });
    assert.deepEqual(
      [answer.found, result.found, result.notice],
      [false, true, 'mine read this as being about: Kafka.'],
    );
  });
});

describe("A model's thinking and filler", () => {
  const musing = `Okay, the user asks why orders are on Kafka. The broker keeps messages [1]. Is it NOT_IN_MEMORY? ${'No. '.repeat(1_500)}`;

  it('is never sent, when only its closing tag marks it', async () => {
    const { stream } = await withModel({ answer: `${musing}\n</think>\n\n${written}` });
    const { answer, sent } = await stream(sure);
    assert.deepEqual([answer, sent], [checked, checked]);
  });

  it('is taken back, when it began like an answer', async () => {
    const { stream } = await withModel({ answer: `The broker keeps messages [1]. So then.</think>${written}` });
    const { answer, shown } = await stream(sure);
    assert.deepEqual([answer, shown], [checked, checked]);
  });

  it("is left out of the caller's reply, while a tag that a note speaks of stays", async () => {
    const { memory, ask } = await withModel({});
    const check = async (question, reply) =>
      memory.agent.call('checkReply', { answer: await ask(question, { model: 'caller' }), model: 'mine', reply });
    assert.equal((await check(sure, `<think>${musing}</think>${written}`)).answer, checked);
    assert.equal((await check(sure, `<think>${written}`))._provenance.ai_generated, false);
    const tip = 'The parser strips </think> from replies.';
    await memory.write('Parser', tip);
    assert.equal((await check('What does the parser strip from replies?', `${tip} [1]`)).answer, `${tip} [1]`);
  });

  it('is no answer, and is dropped from one', async () => {
    const { ask, script } = await withModel({});
    for (const filler of ['Okay. [1]', 'Sure! [1]', 'Yes. [1]', 'Let me check that. [1]', `${sure} [1]`, '[1]']) {
      script.answer = filler;
      const [doubted, quoted] = [await ask(unsure), await ask(sure)];
      assert.deepEqual([doubted.found, quoted._provenance.ai_generated], [false, false], filler);
    }
    script.answer = `Okay. [1] ${written}`;
    assert.equal((await ask(sure)).answer, checked);
  });
});

describe('A statement', () => {
  const passage = {
    title: 'Queue',
    heading: '',
    state: 'current',
    excerpt: 'Make sure that Priya moves orders to Kafka.',
  };

  it('is unsupported once it has a name or a figure that its passage lacks', () => {
    assert(isSupported('Priya moves the orders to Kafka.', [passage]) && isSupported('Kafka.', [passage]));
    assert(!isSupported('Sure.', [passage]));
    fc.assert(
      fc.property(fc.oneof(fc.stringMatching(/^Z[a-z]{3,8}$/), fc.nat().map(String)), (word) =>
        assert(!isSupported(`Priya moves the orders to ${word}.`, [passage])),
      ),
      seeded(),
    );
  });
});
