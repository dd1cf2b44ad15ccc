import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { requestFor } from '../../src/client/requests';
import { feeds, routeOf } from '../../src/protocol/api/routes';
import { isOver } from '../../src/protocol/jobs/job-state';
import { leastRoleOf } from '../../src/server/access/permissions';
import { jsonSchemaOf } from '../../src/server/http/json-schema';
import { capabilities } from '../../src/server/parts';
import { featureSamples, shownByFeatures, storeForFeatures } from '../support/feature-samples';
import { httpAgent } from '../support/mcp';
import { afterTest, until } from '../support/scratch';
import { teamBackend } from '../support/team';

const marker = /zanzibar/i;
const question = 'Why does the ledger export time out?';
const featureFields = Object.assign({}, ...featureSamples.map(({ fields }) => fields));
const isReference = (field) =>
  field !== 'agent_id' &&
  !(field in featureFields) &&
  /(^|_)ids?$|[a-z]Ids?$|^(supersedes|merge_into|withdraw|project)$/.test(field);
const isProjectField = (field) => /^(project(_id|Id)?|notebook(_id|Id))$/.test(field);

/** Every outside service is a local one that has nothing. */
async function emptyServices() {
  const server = createServer((_, response) => response.writeHead(404).end()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  afterTest(() => server.close());
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, env: Object.assign({ HOLDOVER_RATE_LIMIT: '0' }, ...featureSamples.map(({ env }) => env?.(url))) };
}

/** Two projects on one subject. Everything that the second holds has the marker in it. */
async function twoProjects() {
  const services = await emptyServices();
  let now = Date.now();
  const backend = await teamBackend({ env: services.env, now: () => new Date(now).toISOString() });
  const { reviewer: admin, project_id: own } = backend;
  await backend.write('Ledger export', 'The ledger export times out because the query has no index.');

  const notebook_id = 'linked-notebook';
  const { id: project_id } = await admin.call('createProject', { title: 'Zanzibar', tags: ['zanzibar'], notebook_id });
  const content = 'The ledger export times out because the Zanzibar proxy closes idle connections.';
  const note = await admin.call('writeNote', { project_id, title: 'Zanzibar export', content });
  await admin.call('editNote', { id: note.id, title: 'Zanzibar ledger export' });
  const pending = await admin.call('propose', { project_id, payload: { title: 'Zanzibar lesson', content } });
  const briefing = await admin.call('bootstrap', { project_id, question: 'Zanzibar ledger export' });
  const cross = await admin.call('askAcross', { project_id: own, question });
  const ofFeatures = await storeForFeatures(admin, project_id);
  now += 30 * 86_400_000;
  const [alert] = (await admin.call('scanHealth', { project_id })).items;

  // What an admin does in the first project may mention the second.
  const shared = await admin.call('bootstrap', {
    project_id: own,
    question: 'Debug the ledger export timeout',
    auto_cross_qa: true,
  });
  const payload = { title: 'Ledger export', content: 'The ledger export times out when idle connections close.' };
  const warned = await admin.call('propose', { project_id: own, payload });
  const aimed = await admin.call('propose', { project_id: own, payload, target_notebook_ids: [project_id] });
  for (const made of [shared, warned, cross]) assert.match(JSON.stringify(made), marker);

  const foreign = [
    project_id,
    notebook_id,
    note.id,
    pending.id,
    briefing.session_id,
    briefing.conversation_id,
    cross.id,
    ...ofFeatures,
    alert.id,
  ];
  const contents = async () =>
    Promise.all([
      admin.call('readProject', { id: project_id }),
      shownByFeatures(admin, project_id),
      ...['listNotes', 'listQueue', 'listSessions', 'listActivity', 'listJobs', 'listAlerts', 'listConversations'].map(
        (name) => admin.call(name, { project_id }),
      ),
    ]);
  return {
    ...backend,
    own,
    foreign,
    contents,
    jobsEnded: () => until(async () => (await admin.call('listJobs', { limit: 1000 })).items.every(isOver)),
    // For the fields that take no ordinary text.
    samples: {
      url: services.url,
      ...featureFields,
      answer: await backend.ask(question, { model: 'caller' }),
    },
    mentions: [shared.session_id, warned.id, aimed.id],
  };
}

/** A value that passes the schema, with its required fields alone. */
function sampleOf(schema, field, samples) {
  if (field in samples && !schema.enum) return samples[field];
  const [first] = schema.anyOf ?? schema.oneOf ?? [];
  if (first) return sampleOf(first, field, samples);
  if (schema.enum || 'const' in schema) return schema.enum?.[0] ?? schema.const;
  if (schema.type === 'array') return [sampleOf(schema.items, field, samples)];
  if (schema.type === 'object')
    return Object.fromEntries(
      (schema.required ?? []).map((name) => [name, sampleOf(schema.properties[name], name, samples)]),
    );
  if (schema.type === 'string')
    return /url/i.test(field) ? samples.url : schema.contentEncoding ? 'VGV4dC4=' : question;
  return schema.type === 'boolean' ? false : Math.max(schema.minimum ?? 1, 1);
}

/** The sample in the key's own project, and then with each id in each field that takes one. */
function inputsFor(schema, { own, samples }, ids) {
  const fields = Object.keys(schema.properties ?? {}).filter(isReference);
  // A notebook's source needs one of several optional fields.
  const source = schema.properties?.file && { url: samples.url };
  const proposal = schema.properties?.payload && { payload: sampleOf(schema.properties.payload, 'payload', samples) };
  const occasion = schema.properties?.failure && { prompt: question };
  const plain = {
    ...sampleOf(schema, '', samples),
    ...source,
    ...proposal,
    ...occasion,
    timeout_seconds: 0,
    timeoutSeconds: 0,
  };
  const inOwn = { ...plain, ...Object.fromEntries(fields.filter(isProjectField).map((field) => [field, own])) };
  const aimed = fields.flatMap((field) =>
    ids.map((id) => ({ ...(isProjectField(field) ? plain : inOwn), [field]: /ids$/i.test(field) ? [id] : id })),
  );
  return [plain, inOwn, ...aimed];
}

function assertSealed(reply, input, foreign, what) {
  const text = JSON.stringify(reply);
  assert.doesNotMatch(text, marker, what);
  for (const id of foreign) assert(!text.includes(id) || JSON.stringify(input).includes(id), `${what} names ${id}`);
}

describe('A key for one project', function () {
  // Each walk makes some thousand requests.
  this.timeout(240_000);

  it('learns and changes nothing of another through any route, whichever of its ids it sends', async () => {
    const world = await twoProjects();
    const { token } = await world.member('rita', 'reviewer');
    const before = await world.contents();
    const send = async (route, input, bearer, accept = 'application/json') => {
      const { method, path, body } = requestFor(route, input);
      const headers = { authorization: `Bearer ${bearer}`, accept };
      const response = await fetch(world.url + path, { method, headers, body: JSON.stringify(body) });
      return { status: response.status, text: await response.text() };
    };

    const showingAdmin = new Set();
    const understood = new Set();
    // Reads go first, since a write may store an id that the key itself sent.
    const reads = capabilities.filter(({ method }) => method === 'GET');
    for (const route of new Set([...reads, ...capabilities])) {
      const { name, method, streams, input: schema } = route;
      const ids = [...world.foreign, ...(method === 'GET' ? [world.own, ...world.mentions] : [])];
      for (const input of inputsFor(jsonSchemaOf(schema, 'input'), world, ids)) {
        const what = `${name} ${JSON.stringify(input)}`;
        const reply = await send(route, input, token);
        assertSealed(reply, input, world.foreign, what);
        assert.notEqual(reply.status, 500, `${what} ${reply.text}`);
        assert.doesNotMatch(
          reply.text,
          /needs a key for all projects/,
          `${what} uses a part of the store that has no rule`,
        );
        if (reply.status !== 400) understood.add(name);
        if (streams && reply.status === 200)
          assertSealed(await send(route, input, token, 'text/event-stream'), input, world.foreign, `stream of ${what}`);
        if (method === 'GET' && !showingAdmin.has(name) && marker.test((await send(route, input, world.token)).text))
          showingAdmin.add(name);
      }
    }
    await world.jobsEnded();
    for (const route of reads)
      assert.doesNotMatch(
        (await send(route, { project_id: world.own }, token)).text,
        marker,
        `${route.name} after the writes`,
      );
    assert.deepEqual(
      capabilities.map(({ name }) => name).filter((name) => !understood.has(name)),
      [],
      'These routes took every sample for bad input, so they were not tried. Add to `samples`, or to `fields` in the samples.ts of their feature.',
    );
    assert.deepEqual(await world.contents(), before);
    for (const { name } of [
      'readNote',
      'search',
      'listTags',
      'timeline',
      'readCheckpoint',
      'listCrossAnswers',
      ...featureSamples.flatMap(({ revealingRoutes = [] }) => revealingRoutes),
    ].map(routeOf))
      assert(showingAdmin.has(name), `The same requests to ${name} show an admin nothing either.`);
  });

  it('learns and changes nothing of another through any tool or resource', async () => {
    const world = await twoProjects();
    const { token } = await world.member('claude', 'agent');
    const before = await world.contents();
    const { client, tools, call } = await httpAgent(`${world.url}/mcp?profile=full`, token);
    for (const { name, inputSchema } of tools) {
      for (const input of inputsFor(inputSchema, world, world.foreign))
        assertSealed(await call(name, input), input, world.foreign, `${name} ${JSON.stringify(input)}`);
    }
    assert.match(JSON.stringify(await call('ask_across_projects', { question })), /has no index/);

    const { resources } = await client.listResources();
    assertSealed(resources, {}, world.foreign, 'resources');
    const uri = resources
      .find(({ name, title }) => /Ledger/.test(`${name} ${title}`))
      .uri.replace(/n_\w+/, world.foreign[2]);
    await assert.rejects(client.readResource({ uri }), /There is no note/);
    const ref = { type: 'ref/resource', uri: (await client.listResourceTemplates()).resourceTemplates[0].uriTemplate };
    const { completion } = await client.complete({ ref, argument: { name: 'id', value: 'ledger export' } });
    assert.equal(completion.values.length, 1);
    assertSealed(completion, {}, world.foreign, 'completion');
    const aimed = await httpAgent(`${world.url}/mcp?project=${world.foreign[0]}`, token);
    assert.equal((await aimed.call('search', { query: 'ledger' })).isError, true);
    await world.jobsEnded();
    assert.deepEqual(await world.contents(), before);
  });

  it('gets no event of another from any feed', async () => {
    const world = await twoProjects();
    const { client } = await world.member('viewer', 'reader');
    const last = await world.propose('Last', 'It ends the replay.');
    for (const name of Object.keys(feeds)) {
      const replay = async (follower) => {
        const events = [];
        for await (const event of follower.feed(name, { lastEventId: '0' }))
          if (events.push(event) && event.checkpoint_id === last.id) return events;
      };
      assert.match(JSON.stringify(await replay(world.reviewer)), marker, name);
      assertSealed(await replay(client), {}, world.foreign, name);
    }
  });
});

describe('A key of each role', () => {
  it('is refused every route above its role', async () => {
    const backend = await teamBackend();
    const above = { reader: ['agent', 'reviewer', 'admin'], agent: ['reviewer', 'admin'], reviewer: ['admin'] };
    for (const [role, higher] of Object.entries(above)) {
      const { request } = await backend.member(role, role, null);
      for (const { name, method, path } of capabilities.filter((capability) =>
        higher.includes(leastRoleOf(capability)),
      ))
        assert.equal((await request(method, path)).status, 403, `${role}: ${name}`);
    }
    const forAdmin = capabilities.filter(({ role }) => role === 'admin').map(({ name }) => name);
    for (const name of [
      'shutdown',
      'listSettings',
      'editSetting',
      'createKey',
      'listKeys',
      'revokeKey',
      'exportMemory',
      'restoreRows',
      'checkDatabase',
      'syncVault',
      'resolveConflict',
    ])
      assert(forAdmin.includes(name), name);
  });

  it('is offered only the tools that it may call', async () => {
    const { member, url } = await teamBackend();
    const toolsOf = async (role) => {
      const { tools } = await httpAgent(`${url}/mcp?profile=full`, (await member(role, role, null)).token);
      return tools.map(({ name }) => name);
    };
    const [reader, agent] = [await toolsOf('reader'), await toolsOf('agent')];
    assert.deepEqual(await toolsOf('admin'), agent);
    for (const name of ['bootstrap', 'ask', 'search', 'research', 'read_note', 'ask_across_projects'])
      assert(reader.includes(name), name);
    assert(agent.includes('checkpoint'));
    for (const { tool } of capabilities.filter(({ tool }) => tool && !tool.readOnly))
      assert(!reader.includes(tool.name), tool.name);
  });
});
