import assert from 'node:assert/strict';
import fc from 'fast-check';
import { claimsOf } from '../../../src/memory/notes/succession';
import { hybridBackend, testBackend } from '../../support/backend';
import { seeded } from '../../support/property';

const [older, newer] = ['adr/0003-queue.md', 'adr/0007-broker.md'];

async function linksAfter(...imports) {
  const memory = await testBackend();
  for (const files of imports) await memory.importFiles(files);
  const { items } = await memory.agent.call('listNotes', { project_id: memory.project_id });
  const originOf = (id) => items.find((note) => note.id === id)?.origin ?? null;
  return items
    .filter(({ state }) => state === 'superseded')
    .map(({ origin, superseded_by }) => [origin, originOf(superseded_by)]);
}

describe('Superseding', () => {
  it('answers with the new value first and marks the old note, even when the old one matches better', async () => {
    const memory = await hybridBackend({ 'Gateway timeout': 'The gateway timeout is 30 s.' });
    const [old] = await memory.search('timeout');
    await memory.reviewer.call(
      'approve',
      await memory.propose('Raised', 'Timeout is 90 s.', { supersedes: old.note_id }),
    );
    await memory.indexed();

    const { answer, citations } = await memory.ask('What is the gateway timeout?');
    assert.equal(answer, 'Timeout is 90 s. [1]\n\n**Superseded:** The gateway timeout is 30 s. [2]');
    assert.deepEqual(
      citations.map(({ state }) => state),
      ['current', 'superseded'],
    );
    assert.deepEqual(
      (await memory.search('gateway 30')).map(({ title }) => title),
      ['Raised', 'Gateway timeout'],
    );
    assert.doesNotMatch((await memory.brief()).answer, /30 s/);
  });

  const inOlder = [
    '## Status\n\nSuperseded by [7. Broker](0007-broker.md)',
    '**Status:** superseded by ADR-0007',
    '---\nstatus: superseded\nsuperseded_by: 0007-broker.md\n---\n',
    '## Superseded by\n\n[[0007-broker]]',
    '| Status | Replaced by [ADR 7](./0007-Broker.md#decision) |',
    'These ranges have been superseded by ADR #0007.',
    'Deprecated in favour of [the broker](/adr/0007-broker.md).',
    'Status: Superseded on 2026-03-04 by ADR 7',
    '> This decision was **superseded**\n> by [the broker](0007-broker.md).',
    '## Status\n\nDeprecated. See [ADR 7](0007-broker.md).',
    '> **Outdated:** please read [the new guide](0007-broker.md) instead.',
    'This page is no longer maintained. Use [this one](0007-broker.md).',
    'This document has moved to [the broker](0007-broker.md).',
    'Superseded-By: 7',
    'Successor: RFD 7',
    'Reversed by the decision in SHOP-ADR-0007.',
    'Replaced by :doc:`the broker <0007-broker>`.',
    'Superseded by xref:0007-broker.adoc[the broker].',
  ];
  for (const words of inOlder) {
    it(`links a record that says ${JSON.stringify(words)}, before its successor is imported`, async () => {
      assert.deepEqual(await linksAfter({ [older]: `${words}\n\nText.` }, { [newer]: 'Text.' }), [[older, newer]]);
    });
  }

  const inNewer = [
    'Supersedes [3](0003-queue.md).',
    '---\nsupersedes: [ADR-0003]\n---\n',
    'This ADR in part supersedes\nADR 1 and ADR 3.',
    'Amends [3. Queue](0003-queue.md)',
    'ADR 7 replaces ADR 3.',
    'Replaces: 1, 3',
    '| Supersedes | [3](0003-queue.md) |',
    'This reverses the decision made in ADR-3.',
    'It is the successor to [the queue](0003-queue.md).',
    'We move to Kafka, superseding our earlier [decision](0003-queue.md).',
  ];
  for (const words of inNewer) {
    it(`links a record that says ${JSON.stringify(words)}`, async () => {
      assert.deepEqual(await linksAfter({ [older]: 'Text.' }, { [newer]: `${words}\n\nText.` }), [[older, newer]]);
    });
  }

  it('marks a record whose status alone says so', async () => {
    assert.deepEqual(await linksAfter({ [older]: '# Queue\n\n## Status\n\nSuperseded\n' }), [[older, null]]);
  });

  it('takes no link from an index, a maybe, a template or another series', async () => {
    const files = {
      [older]: 'This may one day be superseded by ADR 7. Cron is replaced by systemd, see ADR 7.',
      [newer]: 'This does not supersede anything, and never replaces ADR 3.',
      'adr/README.md': '- [ADR 3](0003-queue.md), superseded by [ADR 7](0007-broker.md)\n- ADR 7 supersedes ADR 3',
      'adr/0008-flags.md': 'The old flag is deprecated. See [ADR 7](0007-broker.md). One broker replaces 3 queues.',
      'adr/0009-y.md': '## Status\n\nDeprecated\n\n## Context\n\nSee ADR 3.',
      'api.md': '# API\n\n## send\n\n**Deprecated.** Use [the broker](adr/0007-broker.md).',
      'adr/template.md': 'Status: superseded by ADR-0007',
      'other/0009-x.md': 'Supersedes ADR 3.',
    };
    assert.deepEqual(await linksAfter(files), []);
  });

  it('drops a link when the words that made it are gone, and keeps it while the other record changes', async () => {
    const linked = { [older]: 'Text.', [newer]: 'Supersedes ADR 3.' };
    assert.deepEqual(await linksAfter(linked, { [older]: 'Other text.' }), [[older, newer]]);
    assert.deepEqual(await linksAfter(linked, { [newer]: 'Text.' }), []);
  });

  it('still answers when two records supersede each other', async () => {
    const memory = await testBackend();
    await memory.importFiles({
      [older]: 'Supersedes ADR 7.\n\nWe run Kafka.',
      [newer]: 'Supersedes ADR 3.\n\nWe run Kafka twice.',
    });
    assert.equal((await memory.search('kafka')).length, 2);
    assert.equal((await memory.ask('Do we run Kafka?')).found, true);
  });

  it('never has a record supersede itself', () => {
    const piece = fc.constantFrom(
      'Supersedes ',
      'superseded by ',
      'ADR 3',
      '[x](0003-queue.md)',
      '[[',
      '](%',
      '\n',
      ', ',
      '0007',
      '..',
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
        const claims = claimsOf(older, pieces.join(''));
        const own = claims.filter(({ relation }) => relation === 'is').map(({ name }) => name);
        return claims.every(({ relation, name }) => relation === 'is' || !own.includes(name));
      }),
      seeded(500),
    );
  });
});
