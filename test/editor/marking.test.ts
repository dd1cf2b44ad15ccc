import assert from 'node:assert/strict';
import { markedExcerpt } from '../../src/extension/participant/chat-markdown';
import { hitAsText } from '../../src/protocol/recall/plain-text';

/** The part between « and » is the best sentence. */
function hitWith(text) {
  const excerpt = text.replace(/[«»]/g, '');
  const facts = { title: 'Pump', heading: 'Pump > Care', origin: 'pump.md', lines: [3, 4], date: '2026-01-01' };
  return { ...facts, state: 'current', excerpt, mark: [text.indexOf('«'), text.indexOf('»') - 1] };
}

describe('The best sentence of a passage', () => {
  it("is bold in the editor's chat, unless that would break the passage's own markup", () => {
    for (const [given, marked] of [
      ['One. «Two goes\non.» Three.', 'One. **Two goes**\n**on.** Three.'],
      ['- One\n«- Run `a b`.»', '- One\n- **Run `a b`.**'],
      ['| a | b |\n|---|---|\n«| c d | e |»', '| a | b |\n|---|---|\n| **c d** | **e** |'],
      ['One. «A **bold** one.»', 'One. A **bold** one.'],
      ['```\n«make»\nrun\n```', '```\nmake\nrun\n```'],
      ['«All of it.»', 'All of it.'],
    ])
      assert.equal(markedExcerpt(hitWith(given)), marked);
  });

  it('is styled, and pointed at in the margin, in a terminal', () => {
    assert.equal(
      hitAsText(hitWith('One. «Two goes\r\non.» Three.\r\nFour.'), { mark: (text) => `<${text}>` }),
      'Pump (pump.md:3-4, 2026-01-01)\n  Care:\n  > One. <Two goes>\n  > <on.> Three.\n    Four.',
    );
  });
});
