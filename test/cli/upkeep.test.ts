import assert from 'node:assert/strict';
import { user } from '../support/command';
import { stdioAgent } from '../support/mcp';
import { repository, scratchFolder, writeFiles } from '../support/scratch';

describe('Keeping memory true from the command line', () => {
  it('shows a changed anchor in answers, health and review, until it is confirmed', async () => {
    const cwd = repository({ 'src/pay.ts': 'const a = 1;\nconst timeout = 30;\nconst b = 2;\n' });
    const person = user({ cwd });
    const { json, holdover } = person;
    const { note_id } = await json([
      'checkpoint',
      '--title',
      'Timeout',
      '--file',
      'src/pay.ts:2',
      '--approve',
      'The provider can hang.',
    ]);
    writeFiles(cwd, { 'src/pay.ts': 'const a = 1;\nconst timeout = 90;\nconst b = 2;\n' });

    assert.match(
      (await (await stdioAgent(person)).call('ask', { question: 'Can the provider hang?' })).content[0].text,
      /\*\*Stale/,
    );
    assert.deepEqual(
      (await json(['health'])).items.map((alert) => [alert.kind, alert.note_id]),
      [['stale_anchor', note_id]],
    );
    assert.match((await holdover(['review'])).stdout, /1 stale note to review/);
    assert.match(
      (await holdover(['review', 'stale'])).stdout,
      /src\/pay\.ts:2 has changed\n {4}- const timeout = 30;\n {4}\+ const timeout = 90;/,
    );
    await json(['review', 'confirm', note_id]);
    assert.equal((await holdover(['health'])).stdout, 'No alerts.\n');
  });

  it('asks all projects but the private ones', async () => {
    const { json } = user();
    const other = { cwd: scratchFolder({ 'a.md': 'The staging clock drifts.' }, 'orders') };
    await json(['import', '.'], other);
    const ask = () => json(['ask', '--all-projects', 'Does the staging clock drift?']);
    assert.equal((await ask()).answer, '**orders**\n\n**a**\n\nThe staging clock drifts. [1]');
    const project = await json(
      ['projects', 'set', '--private', '--suggest', '--auto-approve-agents', 'ci, bot'],
      other,
    );
    assert.deepEqual(
      [project.tags.includes('clock'), project.policy.auto_approve_agents, (await ask()).found],
      [true, ['ci', 'bot'], false],
    );
  });

  it('tells the proposing agent of a duplicate, and later of the reason for its rejection', async () => {
    const person = user();
    await person.json(['checkpoint', '--title', 'Broker', '--approve', 'We run Kafka for orders.']);
    const { call } = await stdioAgent(person);
    const { content, structuredContent } = await call('checkpoint', {
      title: 'Kafka',
      content: 'For orders we run Kafka.',
    });
    assert.match(content[0].text, /Warning \(duplicate\): It repeats the note "Broker"/);
    await person.json(['review', 'reject', structuredContent.id, '--reason', 'Known already.']);
    assert.match((await call('bootstrap')).content[0].text, /Rejected in review: "Kafka"\. Reason: Known already\./);
  });
});
