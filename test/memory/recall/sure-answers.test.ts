import assert from 'node:assert/strict';
import { answerAsText } from '../../../src/protocol/recall/plain-text';
import { answerForAgent } from '../../../src/server/calls/agent-text';
import { excerptLength, hybridBackend, testBackend, titles } from '../../support/backend';

const filler = 'Parcels are weighed at the depot, and each one gets a printed label before it leaves. '.repeat(4);
const carriers = `# Carriers

## Northwind Freight

Status: supported. Northwind Freight supports GPS tracking. Its known limits are 30 kg and no weekend pickup. ${filler}

## Osprey

Status: supported. Its known limits are 10 kg and no liquids. ${filler}

## Pelican

Status: supported. Pelican rejects pallets. ${filler}

## Time window limits

A window cannot span midnight.
`;

async function withCarriers(files = {}) {
  const memory = await hybridBackend();
  await memory.importFiles({ 'carriers.md': carriers, ...files });
  await memory.indexed();
  return memory;
}
const hitsOf = ({ citations, related }) => [...citations, ...related];

describe('A follow-up', () => {
  it('that names another subject is the earlier question asked of that one', async () => {
    const memory = await withCarriers();
    const first = await memory.ask('What are the known limits of Northwind Freight?');
    const { found, answer } = await memory.ask('What about Osprey?', first);
    assert.deepEqual([found, answer], [true, (await memory.ask('What are the known limits of Osprey?')).answer]);
    assert.doesNotMatch(answer, /30 kg/);
  });

  it('is no surer than its full form', async () => {
    const memory = await withCarriers();
    const first = await memory.ask('Does Northwind Freight support GPS tracking?');
    assert.equal(first.found, true);
    for (const question of ['What about Osprey?', 'Does it support tracking?', 'And osprey?']) {
      assert.equal((await memory.ask(question, first)).found, false, question);
    }
  });

  it('asks the latest question of the new subject, not the first', async () => {
    const memory = await withCarriers();
    const first = await memory.ask('What are the known limits of Northwind Freight?');
    assert.equal((await memory.ask('Does it support tracking?', first)).found, true);
    assert.equal((await memory.ask('What about Osprey?', first)).found, false);
  });
});

describe('A sure answer', () => {
  it('names the section of each quote, and leaves out the sections on other things', async () => {
    const { answer } = await (await withCarriers()).ask('What is the status of Osprey?');
    assert.match(answer, /^\*\*Osprey\*\*\n\nStatus: supported/);
    assert.doesNotMatch(answer, /Pelican/);
  });

  it('cites a lesson that bears on the question, and none that only shares a word with it', async () => {
    const memory = await withCarriers();
    await memory.write('Osprey invoices', 'Osprey sends its invoices by post.');
    await memory.write('Osprey takes more', 'The limit at Osprey is 12 kg under our contract.');
    await memory.indexed();
    const { found, citations } = await memory.ask('What are the Osprey limits on liquids?');
    assert.deepEqual([found, titles(citations).slice(0, 2)], [true, ['Carriers', 'Osprey takes more']]);
    assert.ok(!titles(citations).includes('Osprey invoices'));
  });

  it('from a lesson shows a later one on the same thing', async () => {
    const memory = await hybridBackend({
      'Osprey batch size': 'We keep the Osprey label batch size at 50, because larger ones time out.',
      'Osprey takes larger batches': 'Osprey raised its cap, so we send 200 labels at once.',
      'Pelican batch size': 'We keep the Pelican label batch size at 20.',
    });
    const { citations } = await memory.ask('What Osprey label batch size do we use?');
    assert.deepEqual(titles(citations).slice(0, 2), ['Osprey batch size', 'Osprey takes larger batches']);
  });

  it('leads with the passage that states the thing, not one that mentions it', async () => {
    const memory = await withCarriers({
      'stuck.md':
        '# Stuck depot\n\nA depot may flush by itself. For a stuck depot, see depot/flush.go and the flush log.',
      'rules.md':
        '# Rules\n\n- Labels are printed once.\n- Use `depot flush`: sends every waiting parcel.\n- Vans leave at six.',
    });
    assert.equal((await memory.ask('What does depot flush do?')).citations[0].title, 'Rules');
  });

  it('needs no figure where "time" is part of a name', async () => {
    assert.equal((await (await withCarriers()).ask('What are the time window limits?')).found, true);
  });

  it('is unsure, and shows the cut, when the budget leaves out what made it sure', async () => {
    const memory = await withCarriers();
    const question = 'Does Northwind Freight support GPS tracking?';
    const short = await memory.ask(question, { budget: 30 });
    assert.deepEqual([short.found, short.related[0].is_cut], [false, true]);
    assert.match(answerAsText(short), /…$/);
    assert.equal((await memory.ask(question, { budget: 150 })).found, true);
  });
});

describe('Research that answers one part of a question', () => {
  it('says so, and shows what comes closest to the other', async () => {
    const memory = await withCarriers();
    const given = await memory.research(
      'Does Northwind Freight support GPS tracking, and why does Pelican refuse crates?',
    );
    assert.deepEqual([given.found, given.related[0].heading], [true, 'Carriers > Pelican']);
    assert.match(given.answer, /No sure answer to: why does Pelican refuse crates\?$/);
    assert.ok(excerptLength(given) <= 2_000);
    const text = answerForAgent(given);
    assert.match(text, /GPS tracking.*unconfirmed.*rejects pallets.*No sure answer.*Only part/s);
    assert.doesNotMatch(text, /very likely/);
  });
});

describe('An unsure answer', () => {
  it('says that no note has an identifier whose parts are common, unless it is inside a longer one', async () => {
    const memory = await testBackend();
    await memory.write(
      'Depot',
      'The depot size is read from Config.maxQueue since 1.4.0, and `depot_lag()` since v2.4.1.',
    );
    const gapsOf = async (name) => (await memory.ask(`Who invented ${name}?`)).gaps.map(({ subject }) => subject);
    for (const name of ['depot_size', 'DEPOT_QUEUE_SIZE', 'v2.4.0']) assert.deepEqual(await gapsOf(name), [name]);
    for (const name of ['maxQueue', 'depot_lag', 'v1.4.0']) assert.deepEqual(await gapsOf(name), [], name);
  });

  it('shows few passages, however short they are', async () => {
    const memory = await testBackend();
    const sections = Array.from({ length: 30 }, (_, n) => `## Van ${n}\n\nThe van leaves the depot from gate ${n}.`);
    await memory.importFiles({ 'vans.md': `# Vans\n\n${sections.join('\n\n')}` });
    assert.equal(hitsOf(await memory.ask('Which van leaves the depot empty?', { budget: 4_000 })).length, 8);
  });
});
