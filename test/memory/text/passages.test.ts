import assert from 'node:assert/strict';
import fc from 'fast-check';
import { splitIntoPassages } from '../../../src/memory/text/passages';
import { seeded } from '../../support/property';

const statementsIn = (text) =>
  splitIntoPassages(text).flatMap((passage) =>
    passage.statements.map(({ start, end }) => passage.text.slice(start, end)),
  );

const line = fc.oneof(
  fc.constantFrom(
    '',
    '# Title',
    '## Part',
    '===',
    '---',
    '```',
    '| a | b |',
    '|---|---|',
    '- item',
    '> quote',
    '    code',
    '[x]: y',
  ),
  fc.lorem({ mode: 'sentences', maxCount: 12 }),
  fc.string({ unit: 'grapheme', maxLength: 30 }).map((text) => text.replace(/[\r\n\0]/g, '')),
  fc.constant('🚀'.repeat(700)),
);
const lines = fc.array(line, { maxLength: 30 });

describe('Splitting a note into passages', () => {
  it('gives each passage its heading path and line', () => {
    const passages = splitIntoPassages('# Guide\n\nIntro.\n\n## Setup\n\nInstall it.\n\nRelease\n-------\nTag it.\n');
    assert.deepEqual(
      passages.map(({ heading, line, text }) => [heading, line, text]),
      [
        ['Guide', 3, 'Intro.'],
        ['Guide > Setup', 7, 'Install it.'],
        ['Guide > Release', 11, 'Tag it.'],
      ],
    );
  });

  it('takes no heading from a code block or from front matter', () => {
    const passages = splitIntoPassages('---\ntags: ops\n---\n# Run\n\n```sh\n# a comment\nmake\n```\n');
    assert.deepEqual(
      passages.map(({ heading, line }) => [heading, line]),
      [
        ['', 1],
        ['Run', 6],
      ],
    );
  });

  it('keeps a heading that has nothing under it', () => {
    assert.deepEqual(statementsIn('# Rules\n## Never deploy on Friday\n## Other\nText.'), [
      '## Never deploy on Friday',
      'Text.',
    ]);
  });

  it('ends sentences at full stops, and not at abbreviations, versions or wrapped lines', () => {
    const text = 'Pin pg, e.g. Version 8.11.3 works\nwith the pool. It hung at 30 s. Is v8.12 broken? Yes.';
    assert.deepEqual(statementsIn(text), [
      'Pin pg, e.g. Version 8.11.3 works\nwith the pool.',
      'It hung at 30 s.',
      'Is v8.12 broken?',
      'Yes.',
    ]);
  });

  it('gives the later parts of a long table its header', () => {
    const rows = Array.from({ length: 100 }, (_, row) => `| host-${row} | ${8000 + row} |`);
    const [first, ...later] = splitIntoPassages(['| Host | Port |', '|---|---|', ...rows].join('\n'));
    assert.equal(first.tableHeader, null);
    assert.deepEqual([...new Set(later.map(({ tableHeader }) => tableHeader))], ['| Host | Port |\n|---|---|']);
  });

  it('always gives short, verbatim passages that start on the line they name', () => {
    fc.assert(
      fc.property(lines, (given) => {
        for (const passage of splitIntoPassages(given.join('\n'))) {
          const spanned = given.slice(passage.line - 1, passage.line - 1 + passage.text.split('\n').length);
          assert.ok(spanned.join('\n').includes(passage.text));
          assert.ok(passage.text.length <= 700 && passage.text.isWellFormed());
        }
      }),
      seeded(),
    );
  });

  it('never loses a word', () => {
    fc.assert(
      fc.property(lines, fc.nat(), (given, at) => {
        const text = given.toSpliced(at % (given.length + 1), 0, 'zanzibar').join('\n');
        assert.ok(splitIntoPassages(text).some((passage) => `${passage.heading} ${passage.text}`.includes('zanzibar')));
      }),
      seeded(),
    );
  });

  it('counts lines the same with CRLF', () => {
    const text = '# A\n\nOne.\n\n## B\n\nTwo.\nThree.\n';
    assert.deepEqual(
      splitIntoPassages(text.replaceAll('\n', '\r\n')).map(({ line }) => line),
      [3, 7],
    );
  });
});
