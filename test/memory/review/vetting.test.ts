import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hybridBackend, onSqlite, realEmbedder, testBackend, titles } from '../../support/backend';
import { repository } from '../../support/scratch';
import { inWorktree } from '../../support/worktree';

const codes = ({ warnings }) => warnings.map(({ code }) => code);
const drift = [
  'Staging clock drift',
  'The staging clock drifts by about 10 seconds, which breaks webhook signature checks.',
];
const reworded = [
  ['NTP skew on staging', 'Webhook signatures fail on staging because its clock is off by 10 seconds.'],
  ['Signature errors', 'Clock drift of around ten seconds in staging makes webhook signature verification fail.'],
  ['Staging time is wrong', 'The time on the staging servers drifts, so validating signed webhooks can fail there.'],
  ['Webhooks rejected in staging', 'Staging rejects webhook signatures when the system clock has drifted.'],
];

/** Every byte that the backend has on disk. */
const onDisk = (home) =>
  readdirSync(home)
    .filter((name) => name !== 'backend.lock')
    .map((name) => readFileSync(join(home, name), 'latin1'))
    .join('');

describe('The warnings on a checkpoint', () => {
  it('call the same words a duplicate, and put no label on a lesson in other words', async () => {
    const memory = await hybridBackend({ [drift[0]]: drift[1] });
    for (const proposal of reworded) {
      const { warnings, similar } = await memory.propose(...proposal);
      assert.deepEqual([warnings, titles(similar)], [[], [drift[0]]], proposal[0]);
    }
    assert.deepEqual(codes(await memory.propose('Clocks', drift[1].toUpperCase())), ['duplicate']);
  });

  it('flag a repeat while the first is still pending, and lead to its note once that is approved', async () => {
    const memory = await testBackend();
    const [first, second] = [await memory.propose(...drift), await memory.propose(...drift)];
    assert.deepEqual([codes(first), codes(second), second.warnings[0].checkpoint_id], [[], ['duplicate'], first.id]);
    const { note_id } = await memory.reviewer.call('approve', { id: first.id });
    assert.equal((await memory.agent.call('readCheckpoint', { id: second.id })).warnings[0].note_id, note_id);
  });

  it('go by the whole of a long text, and by titles only where the contents are the same', async () => {
    const memory = await testBackend();
    const steps = Array.from({ length: 60 }, (_, n) => `Step ${n} drains node ${n} and waits for queue ${n}.`).join(
      '\n\n',
    );
    await memory.write('Draining', `${steps}\n\nThen wait 30 seconds.`);
    await memory.write('The staging port is 8443', 'Do not expose it to the internet.');
    await memory.write('Admin port', '9000');
    const codesOf = async (...proposal) => {
      const checkpoint = await memory.propose(...proposal);
      await memory.reviewer.call('reject', { id: checkpoint.id });
      return codes(checkpoint);
    };
    assert.deepEqual(
      [
        await codesOf('Draining', `${steps}\n\nThen wait 30 seconds.`),
        await codesOf('Draining', `${steps}\n\nThen wait 30 minutes.`),
        await codesOf('The staging port is 9443', 'Do not expose it to the internet.'),
        await codesOf('Metrics port', '9000'),
      ],
      [['duplicate'], ['conflict'], ['conflict'], []],
    );
  });

  it('stay away from other lessons on the same systems', async () => {
    const memory = await hybridBackend({ [drift[0]]: drift[1] });
    const others = [
      ['Staging database', 'The staging database is reset every Sunday, so test data does not last.'],
      ['Webhook order', 'Webhooks can arrive out of order, so handlers must compare event versions.'],
      ['Query limit', 'Staging kills queries after 15 seconds, which breaks long migrations.'],
    ];
    for (const proposal of others) assert.deepEqual(codes(await memory.propose(...proposal)), [], proposal[0]);
  });

  const conflicts = [
    ['The gateway timeout is 30 s.', 'The gateway timeout is 90 s.'],
    ['Retries are enabled for refunds.', 'Retries are disabled for refunds.'],
    ['The lock expires after 30 seconds.', 'The lock expires after 30 minutes.'],
    ['Use pnpm instead of yarn.', 'Use yarn instead of pnpm.'],
    ['Der Cache wird geleert.', 'Der Cache wird nicht geleert.'],
    ['We keep user sessions in Redis.', 'We keep user sessions in Memcached.'],
  ];
  for (const [known, proposed] of conflicts) {
    it(`call "${proposed}" a conflict with "${known}", with or without the embedder`, async () => {
      for (const memory of [await hybridBackend(), await testBackend()]) {
        const { id } = await memory.write('Setting', known);
        const { warnings } = await memory.propose('Setting', proposed);
        assert.deepEqual(
          warnings.map(({ code, note_id }) => [code, note_id]),
          [['conflict', id]],
        );
        assert.ok(warnings[0].message.endsWith(known));
      }
    });
  }

  it('do not call a stated replacement a conflict, and are made again after an edit', async () => {
    const memory = await testBackend();
    const { id } = await memory.write('Timeout', conflicts[0][0]);
    assert.deepEqual(codes(await memory.propose('Timeout', conflicts[0][1], { supersedes: id })), []);
    const repeat = await memory.propose('Timeout', conflicts[0][0]);
    assert.deepEqual(
      codes(await memory.reviewer.call('editCheckpoint', { id: repeat.id, content: 'Finance signs off refunds.' })),
      [],
    );
  });

  it('quote the file that has the same words, imported or not, and no file that only shares some', async () => {
    const backend = await testBackend({ embedder: realEmbedder() });
    const entries = [
      'Install from wheels',
      'Drop Python 3.8',
      'Pin dependencies',
      'Test with uv',
      'Warn rather than fail in pip',
    ];
    const here = await inWorktree(
      backend,
      repository({
        'README.md': '# Shop\n\nRun the tests with npm test. The service listens\non port 8080 by default.\n',
        'CHANGELOG.md': `# Changes\n\n${entries.map((entry) => `- ${entry}\n`).join('')}`,
        'src/webhooks.ts':
          '// Events are routed by their type.\nexport const handle = (event) => handlers[event.type];\n',
      }),
    );
    const flagged = async (content) =>
      (await here.propose('Note', content)).warnings
        .filter(({ code }) => code === 'in_repository')
        .map(({ message }) => message);
    for (const prepare of [() => {}, here.importAll]) {
      await prepare();
      assert.deepEqual(await flagged('By default the service listens on port 8080.'), [
        'README.md says this already: The service listens on port 8080 by default.',
      ]);
      assert.match((await flagged('Events are routed by their type'))[0], /^src\/webhooks.ts says/);
      for (const content of [
        'Install Python dependencies with uv rather than pip',
        'Do not run the tests with npm test.',
        'The service listens on port 9090 by default.',
        'Port 8080 was chosen because the corporate proxy blocks everything else.',
      ])
        assert.deepEqual(await flagged(content), [], content);
    }
  });
});

describe('A secret', () => {
  const token = `ghp_${'Fake0'.repeat(7)}z`;
  const password = 'Fake1'.repeat(3);
  const keyBody = 'RmFrZTIx'.repeat(8);
  const key = ['-----BEGIN RSA PRIVATE', ` KEY-----\n${keyBody}\n-----END RSA PRIVATE`, ' KEY-----'].join('');
  const leaky = `Deploy with ${token} against postgres://app:${password}@db.internal/shop\n${key}\nThen restart.`;

  it('in a checkpoint is redacted, and the reviewer is told', async () => {
    const { payload, warnings } = await (await testBackend()).propose(`Use ${token}`, leaky);
    assert.match(
      payload.content,
      /^Deploy with \[REDACTED[^\]]*\] against postgres:\/\/app:\[REDACTED[^\]]*\]@db\.internal[\s\S]*Then restart\.$/,
    );
    assert.deepEqual(codes({ warnings }), ['secret']);
  });

  it('reaches the disk by no way in', async () => {
    const backend = await testBackend(onSqlite);
    const { reviewer, project_id } = backend;
    const here = await inWorktree(backend, repository({ 'notes.md': leaky, 'deploy.sh': leaky }));
    const { warnings } = await here.importAll();
    await here.save('Script', 'See the script.', { files: ['deploy.sh', 'deploy.sh:3'] });
    await backend.importFiles({ 'agent.md': leaky }, backend.agent);
    const { id } = await backend.propose(token, leaky);
    await reviewer.call('editCheckpoint', { id, content: `${leaky} Edited.` });
    await reviewer.call('reject', { id, reason: leaky });
    await reviewer.call('editNote', { id: (await backend.write(token, leaky)).id, content: `${leaky} Edited.` });
    await backend.ask(leaky);
    await reviewer.call('endSession', {
      id: (await backend.brief({ question: leaky })).session_id,
      bootstrap_answer: leaky,
    });
    await reviewer.call('askAcross', { question: leaky });
    await reviewer.call('logActivity', { project_id, message: leaky });
    await reviewer.call('editProject', { id: project_id, description: leaky });

    assert.match(warnings[0].reason, /^Redacted/);
    const stored = onDisk(backend.home).toLowerCase();
    assert.ok(stored.includes('then restart'));
    for (const secret of [token, password, keyBody]) assert.ok(!stored.includes(secret.toLowerCase()), secret);
  });
});

describe('Quick review', () => {
  it('merges a duplicate into its note in one step, and can undo that', async () => {
    const memory = await testBackend();
    const note = await memory.write(...drift);
    const { id } = await memory.propose(...reworded[0], { files: ['a.ts'] });
    assert.equal((await memory.reviewer.call('approve', { id, merge_into: note.id })).note_id, note.id);
    const read = async () =>
      (await memory.agent.call('listNotes', { project_id: memory.project_id })).items.map(({ content, anchors }) => [
        content,
        anchors.length,
      ]);
    assert.deepEqual(await read(), [[`${drift[1]}\n\n${reworded[0][1]}`, 1]]);
    await memory.reviewer.call('undo', { id });
    assert.deepEqual(await read(), [[drift[1], 0]]);
  });

  it('supersedes in one step', async () => {
    const memory = await testBackend();
    const note = await memory.write(...drift);
    const { note_id } = await memory.reviewer.call('approve', {
      id: (await memory.propose(...reworded[0])).id,
      supersedes: note.id,
    });
    assert.equal((await memory.agent.call('readNote', { id: note.id })).superseded_by, note_id);
  });

  it('decides many at once, and names those that it could not', async () => {
    const memory = await testBackend();
    const ids = [(await memory.propose('A', 'Apples.')).id, (await memory.propose('B', 'Bears.')).id];
    await memory.reviewer.call('reject', { id: ids[0] });
    const { items, failed } = await memory.reviewer.call('decide', { ids, decision: 'approve' });
    assert.deepEqual([items.map(({ id }) => id), failed.map(({ id }) => id)], [[ids[1]], [ids[0]]]);
  });

  it('is skipped for the categories and agents that the policy names, unless there is a warning', async () => {
    const memory = await testBackend();
    const { project_id } = memory;
    await memory.reviewer.call('editProject', {
      id: project_id,
      policy: { auto_approve_categories: ['Debugging'], auto_approve_agents: ['ci'] },
    });
    const statusOf = async (content, category, agent_id) =>
      (await memory.agent.call('propose', { project_id, agent_id, payload: { title: 'T', content, category } })).status;
    assert.deepEqual(
      [
        await statusOf('Apples rot.', 'debugging'),
        await statusOf('Bears sleep.', 'lesson', 'ci'),
        await statusOf('Cats purr.', 'lesson', 'other'),
        await statusOf('Apples rot.', 'debugging'),
      ],
      ['approved', 'approved', 'pending', 'pending'],
    );
  });

  it("tells an agent at its next briefing why its checkpoints were rejected, and not another's", async () => {
    let now = '2026-01-01T00:00:00.000Z';
    const memory = await testBackend({ now: () => now });
    const { id } = await memory.agent.call('propose', {
      project_id: memory.project_id,
      agent_id: 'one',
      payload: { title: 'Routing', content: 'C' },
    });
    await memory.reviewer.call('reject', { id, reason: 'The code shows this.' });
    const told = async (agent_id) => (await memory.brief({ agent_id })).rejections;
    assert.deepEqual(
      [await told('one'), await told('two')],
      [[{ title: 'Routing', reason: 'The code shows this.' }], []],
    );
    now = '2026-02-01T00:00:00.000Z';
    assert.deepEqual(await told('one'), []);
  });
});

describe('Forgetting a note', () => {
  it('leaves none of its words on disk: not in indexes, revisions, copies, warnings, the log or stored answers', async () => {
    const memory = await hybridBackend({ Other: 'Lunch is at noon.' }, onSqlite);
    const { reviewer, project_id } = memory;
    await reviewer.call('createProject', { title: 'Orders' });
    const payload = { title: 'Vendor zanzibar', content: 'The vendor contract is with quokkacorp.' };
    const { note_id: id } = await reviewer.call('approve', {
      id: (await reviewer.call('propose', { project_id, payload, cross_project: true })).id,
    });
    await reviewer.call('editNote', { id, content: 'The vendor contract is with wombatcorp.' });
    await memory.indexed();
    const briefing = await memory.brief({ question: 'Renew the vendor contract' });
    await reviewer.call('endSession', { id: briefing.session_id, bootstrap_answer: briefing.answer });
    await reviewer.call('askAcross', { question: 'Who is the vendor contract with?' });
    const repeat = await memory.propose('Vendor', 'The vendor contract is with acme.');
    const traces = () => ['zanzibar', 'quokkacorp', 'wombatcorp'].filter((word) => onDisk(memory.home).includes(word));
    assert.deepEqual([traces().length, codes(repeat)[0]], [3, 'conflict']);

    await reviewer.call('forgetNote', { id });
    assert.deepEqual([traces(), titles(await memory.search('lunch'))], [[], ['Other']]);
  });
});
