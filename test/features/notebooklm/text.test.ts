import assert from 'node:assert/strict';
import fc from 'fast-check';
import { recoverExcerpt, statementCiting } from '../../../src/features/notebooklm/memory/excerpts';
import { rowsIn } from '../../../src/features/notebooklm/memory/files';
import { plainFileName, withoutExpansion } from '../../../src/features/notebooklm/providers/arguments';
import { run } from '../../support/command';
import { seeded } from '../../support/property';
import { installFirst, realProgram } from './support/program';

const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 30 });
const bare = (text) => text.replace(/\s/g, '');

describe('Text to and from the notebooklm program', () => {
  installFirst();

  it('recovers an excerpt that holds the quote and stands in the source', () => {
    const source = textOf('Pool ', 'holds ', '20', '. ', '\n', '\n\n', '支付。', '- ');
    const recovers = (text, from, length) => {
      const quote = text.slice(from, from + length).trim();
      fc.pre(quote !== '');
      const { excerpt } = recoverExcerpt(text, quote, '');
      assert.ok(text.includes(excerpt) && bare(excerpt).includes(bare(quote)));
    };
    fc.assert(fc.property(source, fc.nat(30), fc.nat(30), recovers), seeded());
  });

  it('neither swaps a quote for a guess nor guesses on few shared words', () => {
    const text = 'Refunds need a second approval.';
    assert.deepEqual(recoverExcerpt(text, 'Other words', text), { excerpt: 'Other words', recovery: null });
    assert.equal(recoverExcerpt(text, '', 'The pool needs twenty connections at night').excerpt, '');
    assert.equal(statementCiting('First [1]. Second one [2-4]. Third [5, 6].', 3), 'Second one');
  });

  it('reads every table that Python writes', () => {
    const cell = (text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    const table = fc.array(fc.array(textOf('a', '"', ',', '\r\n', '\n', '=', ' '), { minLength: 2 }));
    const reads = (rows) =>
      assert.deepEqual(rowsIn(rows.map((row) => `${row.map(cell).join(',')}\r\n`).join('')), rows);
    fc.assert(fc.property(table, reads), seeded());
  });

  it('gives any upload a name that is no path, flag or device', () => {
    const names = fc.oneof(fc.string({ unit: 'grapheme' }), textOf('..', '/', '\\', '-', 'CON', '.', '~', '*', ' '));
    const isPlain = (name) => assert.doesNotMatch(plainFileName(name), /^$|^[-. ]|[/\\~*$%]|[. ]$|^con(\.|$)/i);
    fc.assert(fc.property(names, isPlain), seeded());
  });

  it("escapes what Python's Windows rules would expand", async () => {
    const samples = fc.sample(textOf('%', '$', 'PATH', "'", '{', '}', ' '), seeded());
    const script = 'import json, ntpath, sys; print(json.dumps([ntpath.expandvars(s) for s in json.load(sys.stdin)]))';
    const input = JSON.stringify(samples.map((sample) => withoutExpansion(sample, 'win32')));
    assert.deepEqual(JSON.parse((await run((await realProgram()).python, ['-c', script], { input })).stdout), samples);
  });
});
