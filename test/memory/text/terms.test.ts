import assert from 'node:assert/strict';
import fc from 'fast-check';
import { termsOf } from '../../../src/memory/text/terms';
import { seeded } from '../../support/property';

describe('The terms of a text', () => {
  it('are the same whatever the case, accents and word endings', () => {
    assert.deepEqual(termsOf("The CAFÉ's retries"), termsOf('cafe retry'));
  });

  it('are the same in the spellings and forms that people search by', () => {
    const pairs = `копия копии, серверами сервер, настройка настройки, база базу, lodzi Łodzi, tromso Tromsø, aero Ærø,
      istanbul İstanbul, isik Işık, duro Đuro, oeuvre œuvre, محرك مُحَرِّكُ, محرك المحرك, احمد أحمد, שלום שָׁלוֹם,
      δρομος δρόμου, keep kept, write written`;
    for (const [typed, written] of pairs.split(/,\s+/).map((pair) => pair.split(' ')))
      assert.deepEqual(termsOf(typed), termsOf(written), written);
  });

  it('hold an identifier both whole and in parts', () => {
    assert.deepEqual(termsOf('retry_policy'), ['retry_policy', ...termsOf('retry policy')]);
    assert.ok(termsOf('10.2.0.0/16').includes('10.2.0.0'));
    assert.ok(termsOf('PostgreSQL').includes(termsOf('postgresql')[0]));
  });

  it('tell C, C++ and C# apart', () => {
    assert.deepEqual(termsOf('C, C++ and C#.'), ['c', 'c++', 'c#']);
  });

  it('leave out where a link points', () => {
    assert.deepEqual(termsOf('[runbook](ops/pager.md)'), ['runbook']);
  });

  it('are never empty and never hold a space or a double quote', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), (text) => termsOf(text).every((term) => /^[^\s"]+$/.test(term))),
      seeded(1_000),
    );
  });
});
