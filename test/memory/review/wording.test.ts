import assert from 'node:assert/strict';
import fc from 'fast-check';
import { plainRelation, wordingOf } from '../../../src/memory/review/vetting/wording';
import { seeded } from '../../support/property';

const relation = (known, proposed) => plainRelation(wordingOf(proposed), wordingOf(known));

function expect(kind, pairs) {
  const wrong = pairs.filter(([a, b]) => relation(a, b)?.kind !== kind || relation(b, a)?.kind !== kind);
  assert.deepEqual(wrong, []);
}

/** Each line is two sentences, which differ as `[one|the other]` says. */
const pairsIn = (lines) =>
  lines
    .trim()
    .split(/\n\s*/)
    .map((line) => ['$1', '$2'].map((side) => line.replace(/\[(.*?)\|(.*?)\]/g, side)));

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

  it('differ plainly over a value, a name or an opposite', () =>
    expect(
      'changed',
      pairsIn(`
        Uploads are capped at 10 [MB|GB].
        Tokens last 15 [minutes|days].
        The worker retries [three|five] times.
        The worker retries [twice|3 times] on a timeout.
        Results are sorted in [ascending|descending] order.
        The range [includes|excludes] the last day.
        The export runs [synchronously|asynchronously].
        Force pushes are [allowed|forbidden] on release branches.
        The header is [required|optional] for uploads.
        The bucket is [public|private] by default.
        Install packages with [pnpm|yarn].
        Use [tabs|spaces] in makefiles.
        Timestamps are stored in [UTC|CET].
        Releases go out on [Tuesdays|Thursdays].
        The config is in [app.yaml|settings.toml].
        Set the flag to [true|false] in tests.
        Take the lock [inside|outside] the transaction.
        Wait at [least|most] a minute between polls.
        Backups run [daily|weekly] on the replica.
        Der Index wird [vor|nach] dem Import gebaut.
        Der Aufruf ist [sicher|unsicher].
        Das Protokoll ist [aktiviert|deaktiviert].
        Lancez les migrations [avant|après] le déploiement.
        Le verrou expire après 30 [secondes|minutes].
        Reinicia el servicio [antes|después] de migrar.
        A chamada é [segura|insegura] em produção.
        Миграции запускают [до|после] выкладки.
        Повторять запрос [безопасно|небезопасно].
        在部署[前|后]运行迁移。
        ロックは30[秒|分]で切れる。
      `),
    ));

  it('differ plainly when a negation takes several words or bends the verb', () =>
    expect(
      'changed',
      pairsIn(`
        The proxy [|no longer ]strips cookies.
        The cache is [|no longer ]shared between tests.
        We [|don't ]deploy on Fridays[| anymore].
        The job [runs|does not run] on holidays[| any more].
        The client [retries|doesn't retry] on a reset.
        You [can|cannot] rename a bucket.
        You [can|can't] rename a bucket.
        The queue [will|won't] keep the order.
        The index [is|isn't] used for sorting.
        Clients [may now|must not] truncate the log.
        There is [a|no] limit on uploads.
        Staging [has|does not have] a replica.
        The tests [|never ]touch the network.
        Der Cache wird [|nicht mehr ]geleert.
        Es gibt [ein|kein] Limit für Uploads.
        Le cache [est|n'est plus] partagé.
        Le service [|ne ]redémarre [|jamais ]la nuit.
        El caché [|ya no ]se borra de noche.
        O cache [|não ]é limpo à noite.
        La cache [|non ]viene svuotata di notte.
        De cache wordt [|niet meer ]geleegd.
        Cachen töms [|inte ]på natten.
        Bufor [|nie ]jest czyszczony w nocy.
        Mezipaměť se v noci [maže|nemaže].
        Кэш [|больше не ]очищается ночью.
        Cache [|tidak ]dihapus setiap malam.
        Bộ nhớ đệm [|không ]bị xóa ban đêm.
        缓存[|不再]每晚清空。
        キャッシュを毎晩削除し[ます|ません]。
        แคช[|ไม่]ถูกล้างทุกคืน
      `),
    ));

  it('are left to a reader when a word may be a synonym', () =>
    expect(
      undefined,
      pairsIn(`
        [Delete|Remove] the lock file after a crash.
        Always [run|execute] the linter first.
        The build [fails|breaks] on an old compiler.
        The import is [fast|quick] on a warm cache.
        Put fixtures in the test [folder|directory].
        Use [short|brief] commit subjects.
        A [big|large] upload times out.
        The job [starts|begins] at midnight.
        The parser [throws|raises] on empty input.
        [Check|Verify] the checksum before a restore.
        The tests [need|require] a running broker.
        Sessions are [kept|stored] in the database.
        Take a backup [before|prior to] an upgrade.
        The timeout is 30 [s|seconds].
        The timeout is 30 [secs|seconds].
        The worker retries [3|three] times.
        We store orders in [Postgres|PostgreSQL].
        [Do not|Never] edit generated files.
        It is [not safe|unsafe] to retry a refund.
        Retries are [not enabled|disabled] for refunds.
        Segments are [immutable: never modify|never modified] after creation.
        Run the [linter and formatter|formatter and linter] before a commit.
        Use [the|a] shared pool for reports.
        You [must|should] pin the compiler.
        Der Cache wird nachts [geleert|gelöscht].
        Der [Ordner|Katalog] wird nachts gesichert.
        Il faut [supprimer|effacer] le verrou.
        Hay que [borrar|eliminar] el bloqueo.
        Нужно [удалить|стереть] файл блокировки.
        每晚[清空|删除]缓存。
        キャッシュは毎晩[削除|消去]される。
      `),
    ));

  it('are left to a reader when what is put in denies nothing', () =>
    expect(
      undefined,
      pairsIn(`
        The worker [|also ]clears the cache.
        The worker [|now ]clears the cache.
        The worker [|still ]clears the cache.
        [|No, ]restart the worker.
        [|Just ]restart the worker.
        [|Please ]restart the worker.
        The import is [|very ]slow on a laptop.
        Restart the worker[| too].
        Restart [|all ]the workers.
        Restart [|the ]workers after a deploy.
        [|We ]pin the compiler version.
        [|Don't forget to ]pin the compiler.
        [|Never omit to ]pin the compiler.
        [|Do not hesitate to ]restart the worker.
        [|Why not ]restart the worker.
        The cache is [|not only ]cleared at night.
        Pin the compiler[|, no exceptions].
        Pin the compiler[| without fail].
        Pin the compiler[|, not the linker].
        Never [|ever ]edit generated files.
        The proxy [does not|no longer] strip[|s] cookies.
        Der Cache wird [|auch ]geleert.
        Der Cache wird [|nicht nur ]nachts geleert.
        [|Nicht vergessen: ]den Cache leeren.
        Le cache est [|aussi ]vidé la nuit.
        [|N'oubliez pas de ]vider le cache.
        [|No olvides ]borrar el caché.
        Кэш [|тоже ]очищается ночью.
        [|Не забудьте ]очистить кэш.
        缓存[|也]会清空。
        导入[|非常]慢。
      `),
    ));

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
        assert.equal(relation(text, given.with(at % given.length, '42').join(' '))?.kind === 'same', false);
      }),
      seeded(),
    );
  });
});
