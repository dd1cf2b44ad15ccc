import assert from 'node:assert/strict';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { chatMarkdown, chatMarkdownWithQuotes } from '../../src/extension/participant/chat-markdown';
import { checkpointIn, checkpointPrompt, quotedCheckpoint } from '../../src/extension/participant/checkpoint-text';
import { exchangesIn, participantId } from '../../src/extension/participant/exchanges';
import { readable } from '../../src/protocol/recall/briefing-text';
import { seeded } from '../support/property';

describe("editor: an answer in the editor's chat", () => {
  const rendered = (text: string) => new MarkdownIt({ html: true, linkify: true }).render(chatMarkdown(text));

  it("keeps a briefing's hand-over as a quotation of inert lines, and sets its index apart", () => {
    const answer = [
      '**Pinned rules**\n- Long rule (n_1)\n',
      '**Hand-over, unreviewed** (by codex)\n> Task: <b>fit</b>\n> Next: [run](command:x)\n',
      '**Other notes, to open by id**\n- Twine \\[1\\] (n_2)\n- Mulch (personal, n_3)',
    ].join('\n');
    const { text, index } = readable({ answer, listed_note_ids: ['n_1', 'n_2', 'n_3'] });
    assert.deepEqual(index, [
      { note_id: 'n_2', text: 'Twine [1]' },
      { note_id: 'n_3', text: 'Mulch (personal)' },
    ]);
    const html = new MarkdownIt({ html: true }).render(chatMarkdownWithQuotes(text));
    assert.match(html, /<li>Long rule<\/li>/);
    assert.match(html, /<blockquote>\n<p>Task: &lt;b&gt;fit&lt;\/b&gt;<br>\nNext: \[run\]\(command:x\)<\/p>/);
  });

  it('keeps emphasis, code, lists, tables and citation markers', () => {
    const html = rendered('**Use** `List<T>` [1]\n\n- see [the guide](docs/a.md)\n\n| a |\n|---|\n| b [2] |');
    assert.match(html, /<strong>Use<\/strong> <code>List&lt;T&gt;<\/code> \[1\]/);
    assert.match(html, /<li>see the guide<\/li>/);
    assert.match(html, /<td>b \[2\]<\/td>/);
    assert.equal(rendered('````mermaid\na[0](b)\n```\n````'), '<pre><code>a[0](b)\n```\n</code></pre>\n');
  });

  it('never holds a link, an image or HTML', () => {
    const live = ['[a](command:x)', '![a](http://x.test/a.png)', '<img src=x>', '<http://x.test>', 'http://x.test'];
    const glue = ['`', '``', '```', '~~~', '\\', '\n', '\n\n', '\r', '    ', '- ', '> ', '# ', '|', '\n|-|\n', ' '];
    const pieces = fc.constantFrom(...live, ...glue, '[a]', '[a]: http://x.test', '[', '](b)', '*', 'a');
    const allowed = /<\/?(p|code|pre|em|strong|ul|ol|li|hr|table|thead|tbody|tr|th|td|h[12])>/g;
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 14 }), (parts) => {
        assert.doesNotMatch(rendered(parts.join('')).replace(allowed, ''), /</);
      }),
      seeded(3_000),
    );
  });
});

describe('editor: a checkpoint from a chat', () => {
  const exchanges = [
    {
      request: 'Why do uploads hang?',
      reply: 'Let me look.\nIt hangs because the proxy buffers.\n```\n// never do this here\n```',
    },
    { request: 'Thanks', reply: 'You are welcome!' },
  ];

  it("reads other participants' words from an export, but not their reasoning or Holdover's own replies", () => {
    const holdover = { id: participantId };
    const response = [
      { kind: 'thinking', value: 'Hmm.' },
      { value: 'See ' },
      { kind: 'inlineReference', inlineReference: { path: '/src/a.ts' } },
    ];
    const requests = [
      { message: { text: 'Why?' }, agent: { id: 'other' }, response },
      { message: { text: '@holdover /research How?' }, agent: holdover, response: [{ value: 'Known.' }] },
      { message: { text: '@holdover /checkpoint' }, agent: holdover },
    ];
    assert.deepEqual(exchangesIn(JSON.stringify({ requests })), [
      { request: 'Why?', reply: 'See `a.ts`' },
      { request: 'How?', reply: '' },
    ]);
    assert.throws(() => exchangesIn(JSON.stringify({ requests: requests.slice(0, 1) })), /another chat/);
  });

  it('quotes what tells of a cause, under the question that led to it', () => {
    assert.deepEqual(quotedCheckpoint(exchanges, ''), {
      title: 'Why do uploads hang?',
      content: '- It hangs because the proxy buffers.',
      category: 'debugging',
    });
    assert.equal(quotedCheckpoint(exchanges, 'Proxy buffering').title, 'Proxy buffering');
  });

  it('loses nothing of what the user typed', () => {
    const long = 'Rotate the keys. '.repeat(20).trim();
    assert.equal(quotedCheckpoint([], 'Rotate the keys.').content, 'Rotate the keys.');
    assert(quotedCheckpoint(exchanges, long).content.startsWith(long));
  });

  it('gives a model the end of a long chat, and reads its reply or refuses it', () => {
    assert.equal(checkpointPrompt(exchanges, '', 16).user, 'You are welcome!');
    const note = { title: 'Buffering', content: 'Turn it off.', category: 'warning' };
    assert.deepEqual(checkpointIn('Sure:\n# Buffering\n**Category:** Warning\n\nTurn it off.'), note);
    assert.deepEqual(checkpointIn('```md\n# Buffering\nCategory: warning\nTurn it off.\n```'), note);
    assert.throws(() => checkpointIn('Sorry, I cannot help.\nAsk again.'), /not a note/);
  });
});
