import assert from 'node:assert/strict';
import { realEmbedder } from '../../support/backend';
import { frostline, payments, quotedKinds, rowsOf, studio } from './support';

const headingsIn = ({ text }, level = '##') => text.match(new RegExp(`(?<=^${level} ).*`, 'gm'));

describe('Studio: what it makes', () => {
  it('opens a report with the README, and keeps tables, steps and commands in their form', async () => {
    const report = await (await studio(frostline)).make('report');
    const { text } = report;
    assert.deepEqual(headingsIn(report).slice(0, 2), ['Overview', 'Decisions']);
    assert.deepEqual(headingsIn(report).slice(-3), ['No longer holds', 'Abbreviations', 'Sources']);
    assert.equal(text.match(/Frostline watches the temperature/g).length, 1);
    assert(text.includes('| Level | Meaning | Respond within |\n| --- | --- | --- |\n| SEV1 |'));
    assert.match(text, /Docker\. \[\d+\]\n\n```\nmake bootstrap/);
    assert.match(
      text,
      /^3\. Restore to a new cluster, never over the old one: `pgbackrest .*\n4\. .*\n5\. .*\n6\. Point/m,
    );
    assert.doesNotMatch(text, /Supersedes:|Last reviewed|every five minutes/);
  });

  it('keeps the indents of code, and leaves out code that it cannot give whole', async () => {
    const { make, write } = await studio();
    await write('Short', 'Set it like this:\n\n```yaml\nretry:\n  times: 3\n```');
    await write('Long', `Run these:\n\n\`\`\`sh\n${'step again\n'.repeat(9)}\`\`\``);
    const { text } = await make('report');
    assert(text.includes('```\nretry:\n  times: 3\n```'));
    assert.match(text, /Run these: … \[2\]/);
  });

  it('lists only decisions in a timeline, oldest first, with what replaced them', async () => {
    const timeline = await (await studio(frostline)).make('timeline');
    const entries = headingsIn(timeline, '###');
    assert.equal(entries.length, 12);
    assert.deepEqual(entries, entries.toSorted());
    assert.deepEqual(headingsIn(timeline), ['2022', '2023', '2024', 'Sources']);
    assert.match(timeline.text, /over HTTPS\n\n\*\*\(superseded by “Move gateways to MQTT”, 2023-01-23\)\*\*/);
  });

  it('marks a decision that is only proposed, in every kind', async () => {
    const record = '# Use Redis\n\n## Status\n\nProposed\n\n## Decision\n\nWe will cache prices in Redis.\n';
    const { make } = await studio({ 'docs/adr/0001-redis.md': record });
    for (const kind of quotedKinds) assert.match((await make(kind)).file, /status: proposed/, kind);
  });

  it('asks on a card what its question does not give away, and nothing that is superseded', async () => {
    const { pages } = await (await studio(frostline)).make('flashcards');
    const backOf = (front) => pages.find((page) => front.test(page.front))?.back;
    assert.match(backOf(/Backups are kept for ＿＿＿\.$/), /^\*\*35 days\*\*/);
    assert.match(backOf(/SEV1\. Respond within: ＿＿＿$/), /^\*\*5 minutes\*\*/);
    assert.match(backOf(/^What led to the decision “Keep readings in TimescaleDB”/), /two billion readings/);
    assert.match(backOf(/^What does MKT stand for/), /^mean kinetic temperature/);
    assert(!pages.some(({ back }) => back.includes('superseded')));
  });

  it('groups many notes by subject, and names each group', async () => {
    const { make, write } = await studio();
    for (const subject of ['Kafka', 'Redis', 'Terraform', 'Nginx', 'Grafana'])
      for (const at of [1, 2, 3, 4]) await write(`${subject} ${at}`, `${subject} is looked after on day ${at}.`);
    const rows = rowsOf((await make('data_table')).file).slice(1);
    assert.equal(rows.length, 20);
    for (const [title, theme] of rows) assert(title.startsWith(theme), `${title} is under ${theme}`);
  });

  it('draws a small mind map on one side, and a large one on both', async () => {
    const leftEdgeOf = async (files) =>
      Number((await (await studio(files)).make('mind_map')).file.match(/viewBox="(\S+)/)[1]);
    assert((await leftEdgeOf(payments)) > -200);
    assert((await leftEdgeOf(frostline)) < -700);
  });

  it('keeps to a topic or to chosen notes, and says when there is nothing', async () => {
    const { make, importFiles, search } = await studio();
    await assert.rejects(make('report'), { code: 'not_found', hint: /holdover import/ });
    await importFiles(payments);
    const onTopic = await make('report', { topic: 'auditors' });
    assert.equal(onTopic.title, 'Onboarding report: auditors');
    assert.match(onTopic.text, /series of events/);
    assert.doesNotMatch(onTopic.text, /eu-west-1/);
    const [{ note_id }] = await search('eu-west-1');
    const chosen = await make('mind_map', { source_ids: [note_id] });
    assert.deepEqual([...new Set(chosen.citations.map((citation) => citation.note_id))], [note_id]);
    await assert.rejects(make('report', { topic: 'penguins' }), { code: 'not_found', message: /about “penguins”/ });
  });

  it('makes no report on a topic that no note has, also when searching by meaning', async () => {
    const { make, indexed } = await studio(
      { ...payments, 'ru.md': '# Сервер\n\nСервер перезапускается каждую ночь.' },
      { embedder: realEmbedder() },
    );
    await indexed();
    for (const topic of [
      'xyzzyq',
      'принтер',
      'penguins',
      'medieval poetry',
      'Kubernetes autoscaling',
      'office parking',
    ])
      await assert.rejects(make('report', { topic }), { code: 'not_found' }, topic);
    assert.match((await make('report', { topic: 'auditors' })).text, /series of events/);
  });

  it('reads any script, and passes over badges, placeholders and a file that is only a title', async () => {
    const { make } = await studio({
      'README.md': '# 支付\n\n[![ci](a.svg)](b)\n\n支付服务负责扣款。超时时间是 30 秒。\n',
      'refunds.md': '# Возвраты\n\nTBD\n\nВозврат проводится ночью.\n',
      'empty.md': '# Empty\n',
    });
    const { text } = await make('report');
    assert.match(text, /^支付服务负责扣款。超时时间是 30 秒。 \[1\]$[\s\S]*^Возврат проводится ночью\. \[2\]$/m);
    assert.doesNotMatch(text, /Empty|TBD|a\.svg/);
  });

  it('does not open with an underlined heading that is full of badges', async () => {
    const badges = `![build](https://example.com/${'b'.repeat(90)}.svg)\n`.repeat(3);
    const { make } = await studio({ 'README.md': `Kiln\n${badges}=====\n\nIt fires pots on a schedule.\n` });
    const { text } = await make('report');
    assert.match(text, /^It fires pots on a schedule\. \[1\]$/m);
    assert.doesNotMatch(text, /===/);
  });

  it('says how many notes it left out', async () => {
    const files = Array.from({ length: 45 }, (_, at) => [`n${at}.md`, `# Note ${at}\n\nValve ${at} opens at noon.`]);
    const { notice, citation_count } = await (await studio(Object.fromEntries(files))).make('slide_deck');
    assert.match(notice, /^It draws on 40 of 45 notes/);
    assert.equal(citation_count, 40);
  });

  it('makes the same of files that were saved on Windows', async () => {
    const saved = Object.entries(payments).map(([name, text]) => [name, `\ufeff${text.replaceAll('\n', '\r\n')}`]);
    const [clean, windows] = [await studio(payments), await studio(Object.fromEntries(saved))];
    const undated = ({ text }) => text.replace(/\d{4}-\d\d-\d\d/g, '');
    assert.equal(undated(await windows.make('report')), undated(await clean.make('report')));
  });
});
