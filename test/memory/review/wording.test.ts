import assert from 'node:assert/strict';
import fc from 'fast-check';
import { plainRelation, wordingOf } from '../../../src/memory/review/vetting/wording';
import { seeded } from '../../support/property';

const relation = (known, proposed) => plainRelation(wordingOf(proposed), wordingOf(known));

function expect(kind, pairs) {
  for (const [a, b] of pairs)
    assert.deepEqual([relation(a, b)?.kind, relation(b, a)?.kind], [kind, kind], `${a} / ${b}`);
}

describe('Two texts, compared by their wording', () => {
  it('are the same whatever their case, spacing, punctuation and markup', () =>
    expect('same', [
      ['Use the shared pool.', 'use the  `shared`\npool'],
      ['Stop the worker. Then migrate.', 'stop the worker, then migrate'],
      ['- Stop the worker\n- Flush the cache', '1. Stop the **worker**.\n2. Flush the cache.'],
      ['The service listens on port 8080 by default.', 'By default the service listens on port 8080.'],
      ['Кэш очищается ночью.', 'кэш очищается ночью'],
      ['缓存每晚清空。', '缓存每晚清空'],
      ['Le café ferme tôt.', 'Le café ferme tôt.'.normalize('NFD')],
    ]));

  it('differ plainly when one figure, unit, name, sign or word is another', () =>
    expect('changed', [
      ['The lock expires after 30 seconds.', 'The lock expires after 30 minutes.'],
      ['The limit is 1.5 GB.', 'The limit is 15 GB.'],
      ['The offset is 5 hours.', 'The offset is -5 hours.'],
      ['Alert when lag > 10.', 'Alert when lag < 10.'],
      ['Retry while status == 503.', 'Retry while status != 503.'],
      ['Copy it with cp -r always.', 'Copy it with cp -R always.'],
      ['Run migrations before the deploy.', 'Run migrations after the deploy.'],
      ['It is safe to retry a refund.', 'It is unsafe to retry a refund.'],
      ['Use pnpm instead of yarn.', 'Use yarn instead of pnpm.'],
      ['Start the API gateway before the worker.', 'Start the worker before the API gateway.'],
      ['Die Sperre gilt 30 Sekunden.', 'Die Sperre gilt 30 Minuten.'],
      ['キャッシュは毎晩削除される。', 'キャッシュは毎晩削除されない。'],
      ['캐시는 매일 밤 삭제된다.', '캐시는 매일 밤 삭제되지 않는다.'],
    ]));

  it('differ plainly when one is negated, in any language', () =>
    expect('changed', [
      ['Der Cache wird geleert.', 'Der Cache wird nicht geleert.'],
      ['Use the shared pool.', 'Do not use the shared pool.'],
      ['Use the shared pool.', "Don't use the shared pool."],
      ['Always use the shared pool.', 'Never use the shared pool.'],
      ['The job runs on Sundays.', 'The job does not run on Sundays.'],
      ['Le cache est vidé la nuit.', "Le cache n'est pas vidé la nuit."],
      ['Кэш очищается ночью.', 'Кэш не очищается ночью.'],
      ['缓存每晚会清空。', '缓存每晚不会清空。'],
    ]));

  it('are left to a reader when more than that is put in or changed', () =>
    expect(undefined, [
      ['Use the shared pool.', 'Do not forget to use the shared pool.'],
      ['Use the shared pool.', 'Never fail to use the shared pool.'],
      ['Use the shared pool.', 'Remember to use the shared pool.'],
      ['Use the shared pool.', 'Always use the shared pool.'],
      ['Use the shared pool.', 'Use the shared pool, no matter what.'],
      ['Stop the worker. Flush the cache.', 'Flush the cache. Stop the worker.'],
      ['使用共享连接池。', '别忘了使用共享连接池。'],
      ['The staging pool has 4 connections.', 'The production pool has 15 connections.'],
      [
        'Labels print blank when the ribbon is loaded backwards into the printer. Seen in March.',
        'Refunds above the daily limit need a second approval from finance. Seen in April.',
      ],
    ]));

  it('give the words that differ, and the sentence that they are in', () => {
    const known = 'Locks guard the ledger. A lock expires after 30 seconds.';
    assert.deepEqual(relation(known, 'A lock expires after 2 minutes.'), {
      kind: 'changed',
      quote: 'A lock expires after 30 seconds.',
      known: '30 seconds',
      proposed: '2 minutes',
    });
  });

  it('do not conflict over a sentence that both have, nor repeat when the proposal adds one', () => {
    const both = 'Staging listens on port 81. Staging listens on port 82.';
    assert.equal(relation(both, 'Staging listens on port 82.')?.kind, 'same');
    assert.equal(relation('Staging listens on port 82.', both), undefined);
  });

  it('are never the same once a word is replaced, and always the same as themselves', () => {
    const words = fc.array(fc.stringMatching(/^[a-zа-я]{1,8}$/), { minLength: 3, maxLength: 20 });
    fc.assert(
      fc.property(words, fc.nat(), (given, at) => {
        const text = given.join(' ');
        assert.equal(relation(text, text)?.kind, 'same');
        assert.equal(relation(text, given.with(at % given.length, '42').join(' '))?.kind, 'changed');
      }),
      seeded(),
    );
  });
});
