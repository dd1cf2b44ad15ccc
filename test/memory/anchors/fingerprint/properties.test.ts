import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fingerprintOf, locate } from '../../../../src/memory/anchors/fingerprint';
import { seeded } from '../../../support/property';

const path = fc.constantFrom('a.ts', 'a.tsx', 'a.py', 'a.go', 'a.rs', 'a.yml', 'a.css', 'a.md', 'a.sh', 'LICENSE');
const piece = fc.constantFrom(
  ...'a b1 30 \n \n \n ( ) [ ] { } , ; : \' " """ ` $ \\ / // /* */ # = => - | < > é'.split(' '),
  ' ',
  '\t',
);
const anyText = fc.array(piece, { maxLength: 60, size: 'max' }).map((pieces) => pieces.join(''));

// Few kinds of statement, so that many lines have twins.
const statement = fc.constantFrom('return null;', 'wait(30);', "log('a b', id);", 'total = total + 1;', 'close();');
const anchored = fc.record({
  above: fc.array(statement, { maxLength: 12 }),
  range: fc.array(statement, { minLength: 1, maxLength: 4 }),
  below: fc.array(statement, { maxLength: 12 }),
});

function follow({ above, range, below }, edited) {
  const lines = [above.length + 1, above.length + range.length];
  const print = fingerprintOf([...above, ...range, ...below].join('\n'), lines, 'a.ts');
  return { lines, found: locate(print, edited.join('\n'), 'a.ts') };
}

describe('any anchor', () => {
  it('is the same in the text it was made from, however broken', () => {
    const property = fc.property(anyText, path, fc.nat(8), fc.nat(4), (text, name, first, more) => {
      const found = locate(fingerprintOf(text, [first + 1, first + 1 + more], name), text, name);
      assert.equal(found.status, 'same');
      assert.ok(found.lines[0] >= 1 && found.lines[0] <= found.lines[1] && found.lines[1] <= text.split('\n').length);
    });
    fc.assert(property, seeded(1_000));
  });

  it('moves down by as many lines as were inserted above', () => {
    const property = fc.property(anchored, fc.nat(5), (file, count) => {
      const inserted = Array.from({ length: count }, (_, at) => `const added${at} = ${at};`);
      const { lines, found } = follow(file, [...inserted, ...file.above, ...file.range, ...file.below]);
      assert.deepEqual(found, { status: 'same', lines: lines.map((line) => line + count) });
    });
    fc.assert(property, seeded());
  });

  it('is the same however its file is wrapped and quoted', () => {
    const property = fc.property(anchored, fc.constantFrom(' ', '\n\t', '\r\n\r\n'), (file, gap) => {
      const text = [...file.above, ...file.range, ...file.below].join(gap);
      const formatted = text.replaceAll("'", '"').replaceAll('(', `(${gap}`).replaceAll('id)', `id,${gap})`);
      assert.equal(follow(file, [formatted]).found.status, 'same');
    });
    fc.assert(property, seeded());
  });

  it('is flagged when one of its lines is edited, whatever twins it has', () => {
    const property = fc.property(anchored, fc.nat(), (file, which) => {
      const range = file.range.map((line, at) => (at === which % file.range.length ? `x${line}` : line));
      assert.notEqual(follow(file, [...file.above, ...range, ...file.below]).found.status, 'same');
    });
    fc.assert(property, seeded());
  });
});

describe('an anchor on a very long line', () => {
  for (const unit of ['(', "\\'", '=/[', 'a,', '`${', '/* a */(']) {
    it(`is found when the line repeats ${unit}`, () => {
      const text = `'${unit.repeat(50_000)}\nlast();`;
      assert.equal(locate(fingerprintOf(text, [1, 2], 'a.ts'), `\n${text}`, 'a.ts').status, 'same');
    });
  }
});
