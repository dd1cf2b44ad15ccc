import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parse as parseJson } from 'jsonc-parser';
import { parse as parseToml, stringify as stringifyToml } from 'smol-toml';
import { jsonHooks } from '../../src/client/setup/json-hooks';
import { jsonServer } from '../../src/client/setup/json-parts';
import { markedBlock } from '../../src/client/setup/markdown-parts';
import { restorationOf, restored } from '../../src/client/setup/restorations';
import { tomlServer } from '../../src/client/setup/toml-server';
import { seeded } from '../support/property';

const entry = { command: '/bin/sh', args: [`C:\\Zoë's "work"\\支付`, 'mcp'] };
const server = jsonServer('mcp.json', 'mcpServers', entry);
const hooks = jsonHooks('settings.json', [{ event: 'Stop', commands: { command: 'holdover hook stop' } }]);
const toml = tomlServer('config.toml', entry);
const block = markedBlock('AGENTS.md', () => ['Ask first.']);

const plain = (value) => JSON.parse(JSON.stringify(value));
function json(text) {
  const errors = [];
  const value = parseJson(text, errors, { allowTrailingComma: true });
  assert.deepEqual(errors, [], text);
  return plain(value);
}

const lineEnd = fc.constantFrom('\n', '\r\n');
const key = fc.stringMatching(/^[a-z]{1,6}$/);
const scalar = fc.oneof(fc.integer(), fc.boolean(), fc.string(), fc.constantFrom('// a, b', '}', '[x]\n#'));
const table = fc.dictionary(key, fc.oneof(scalar, fc.array(scalar, { maxLength: 2 })), { maxKeys: 3 });
const group = fc.record({ hooks: fc.array(fc.record({ command: key }), { maxLength: 2 }) });
const settings = fc.record(
  {
    first: table,
    mcpServers: fc.dictionary(key, table, { maxKeys: 2 }),
    hooks: fc.record({ Stop: fc.array(group, { maxLength: 2 }), Other: fc.array(group) }, { requiredKeys: [] }),
    last: scalar,
  },
  { requiredKeys: [] },
);

/** JSON as people write it: any spacing, comments anywhere, and trailing commas. */
const jsonFile = fc.tuple(settings, fc.infiniteStream(fc.nat(9)), lineEnd).map(([value, dice, end]) => {
  const gaps = ['', '', ' ', '\n', '\n  ', '\n\t', '\n\n    ', ' // note, }\n', ' /* note, ] */ ', '\n  // note\n  '];
  const gap = () => gaps[dice.next().value];
  const write = (item) => {
    if (typeof item !== 'object') return JSON.stringify(item);
    const [open, close] = Array.isArray(item) ? '[]' : '{}';
    const members = Object.entries(item).map(
      ([name, child]) => `${gap()}${open === '{' ? `"${name}":${gap()}` : ''}${write(child)}${gap()}`,
    );
    return `${open}${members.join(',')}${members.length && dice.next().value < 2 ? ',' : ''}${gap()}${close}`;
  };
  return `${gap()}${write(value)}${gap()}`.replaceAll('\n', end);
});

const tomlFile = fc
  .tuple(table, fc.dictionary(key, table, { maxKeys: 2 }), fc.constantFrom('', '\n', '\n\n', '\n# The end'), lineEnd)
  .map(([top, servers, tail, end]) => {
    const decoy = '# Mine\nPrompt = """\n[mcp_servers.holdover]\n"""\n';
    return (decoy + stringifyToml({ ...top, mcp_servers: servers }).trimEnd() + tail).replaceAll('\n', end);
  });

const paragraphs = ['# Title', '', 'Text  ', '```', '```\n<!-- holdover:begin -->\n```', '<!-- other -->', '支付'];
const markdownFile = fc
  .tuple(fc.array(fc.constantFrom(...paragraphs.filter((text) => text !== '```'))), lineEnd)
  .map(([lines, end]) => lines.join('\n').replaceAll('\n', end));

function isSubsequence(short, long) {
  let at = 0;
  for (const character of long) if (character === short[at]) at++;
  return at === short.length;
}

/** What holds for every kind of file. Returns the file with our part in it, and with that taken out again. */
function roundTrip(part, before) {
  const after = part.add(before);
  assert.ok(isSubsequence(before.replace(/\s/g, ''), after), 'Nothing of the original is lost.');
  assert.equal(part.add(after), after);
  assert.equal(part.remove(before), before);
  if (before.includes('\r\n')) assert.doesNotMatch(after, /(?<!\r)\n/);
  const stripped = part.remove(after);
  assert.equal(restored(stripped, restorationOf(before, stripped)), before);
  return { after, stripped };
}

describe("Editing an agent's files", () => {
  it('adds the MCP entry to any JSON and changes nothing else', () => {
    fc.assert(
      fc.property(jsonFile, (before) => {
        const [{ after, stripped = '{}' }, value] = [roundTrip(server, before), json(before)];
        assert.deepEqual(json(after), { ...value, mcpServers: { ...value.mcpServers, holdover: entry } });
        assert.deepEqual({ mcpServers: {}, ...json(stripped) }, { mcpServers: {}, ...value });
        if (Object.keys(value.mcpServers ?? {}).length) assert.equal(stripped, before);
      }),
      seeded(500),
    );
  });

  it("adds a hook after the user's own in any JSON", () => {
    fc.assert(
      fc.property(jsonFile, (before) => {
        const [{ after, stripped = '{}' }, value] = [roundTrip(hooks, before), json(before)];
        const ours = { hooks: [{ type: 'command', command: 'holdover hook stop', timeout: 10 }] };
        const own = value.hooks?.Stop ?? [];
        assert.deepEqual(json(after), { ...value, hooks: { ...value.hooks, Stop: [...own, ours] } });
        assert.deepEqual(json(stripped).hooks?.Stop ?? [], own);
        if (own.length) assert.equal(stripped, before);
      }),
      seeded(500),
    );
  });

  it('removes an entry from any place in any JSON, and keeps the comments around it', () => {
    fc.assert(
      fc.property(jsonFile, fc.nat(), (text, choice) => {
        const names = Object.keys(json(text).mcpServers ?? {});
        fc.pre(names.length === 2);
        const name = names[choice % 2];
        fc.pre(text.split(`"${name}":`).length === 2 && !('url' in json(text).mcpServers[name]));
        const { [name]: _removed, ...others } = json(text).mcpServers;
        assert.deepEqual(json(server.remove(text.replace(`"${name}":`, '"holdover":'))).mcpServers, others);
      }),
      seeded(),
    );
    const text = '{"mcpServers": { // a\n  "holdover": {} /* b */, // c\n  "x": {}}}';
    assert.equal(server.remove(text), '{"mcpServers": { // a\n   /* b */ // c\n  "x": {}}}');
  });

  it('adds a table to any TOML, and is not fooled by a header inside a string', () => {
    fc.assert(
      fc.property(tomlFile, (before) => {
        const [{ after, stripped }, value] = [roundTrip(toml, before), plain(parseToml(before))];
        assert.deepEqual(plain(parseToml(after)), { ...value, mcp_servers: { ...value.mcp_servers, holdover: entry } });
        assert.equal(stripped.trimEnd(), before.trimEnd());
      }),
      seeded(),
    );
  });

  it('adds one block to any Markdown, and is not fooled by a marker in a code fence', () => {
    fc.assert(
      fc.property(markdownFile, (before) => {
        const { after, stripped = '' } = roundTrip(block, before);
        assert.ok(after.startsWith(before));
        assert.equal(stripped.trimEnd(), before.trimEnd());
      }),
      seeded(),
    );
  });

  it("follows a file's indentation", () => {
    const added = jsonServer('mcp.json', 'servers', { command: 'c', args: [] }).add('{\n\t"a": 1 // one\n}\n');
    const servers = '\t"servers": {\n\t\t"holdover": {\n\t\t\t"command": "c",\n\t\t\t"args": []\n\t\t}\n\t}';
    assert.equal(added, `{\n\t"a": 1, // one\n${servers}\n}\n`);
  });

  it("updates an old entry, and keeps the user's settings and options in it", () => {
    const old = { command: 'node', args: ['old/cli.js', 'mcp', '--profile', 'full'], env: { A: 'b' } };
    const updated = { ...old, ...entry, args: [...entry.args, '--profile', 'full'] };
    assert.deepEqual(json(server.add(JSON.stringify({ mcpServers: { holdover: old } }))).mcpServers.holdover, updated);

    const next = '\n# About the next one\n[mcp_servers.next]\ncommand = "x"\n';
    const tables = `${stringifyToml({ mcp_servers: { holdover: old } }).trim()}\n${next}`;
    assert.deepEqual(plain(parseToml(toml.add(tables))).mcp_servers, { holdover: updated, next: { command: 'x' } });
    assert.equal(toml.remove(tables).trim(), next.trim());
  });

  it("leaves an entry with an address, and the user's handler beside ours", () => {
    const byAddress = '{"mcpServers": {"holdover": {"type": "http", "url": "https://memory.example/mcp"}}}';
    assert.deepEqual([server.add(byAddress), server.remove(byAddress)], [byAddress, byAddress]);
    const shared = '{"hooks": {"Stop": [{"hooks": [{"command": "holdover hook stop"}, {"command": "lint"}]}]}}';
    assert.deepEqual(json(hooks.remove(shared)), { hooks: { Stop: [{ hooks: [{ command: 'lint' }] }] } });
  });

  it('refuses what it cannot parse or safely change, and says why', () => {
    for (const [part, text, reason] of [
      [server, '{\n"a": 1\n"b": 2}', /not valid JSON: comma expected on line 3/],
      [server, '[]', /not a JSON object/],
      [server, '{"mcpServers": []}', /"mcpServers" is not an object/],
      [server, '{"mcpServers": {"holdover": 1}}', /not a set of settings/],
      [hooks, '{"hooks": {"Stop": {}}}', /"hooks.Stop" is not a list/],
      [toml, 'a = 1\nb = ', /not valid TOML, on line 2/],
      [toml, 'mcp_servers = { x = { command = "x" } }', /not written as tables/],
      [toml, '[mcp_servers]\nholdover = { command = "x" }', /not written as tables/],
      [block, '<!-- holdover:begin -->\nMy own text', /one <!-- holdover:begin --> and then one/],
    ]) {
      assert.throws(() => part.add(text), reason);
    }
  });
});
