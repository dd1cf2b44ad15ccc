import assert from 'node:assert/strict';
import { pdfOf } from '../../support/office-files';
import { frostline, partsOf, payments, quotedKinds, rowsOf, studio } from './support';

const wordsIn = (text) => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
const marksIn = (text) => [...text.matchAll(/(?<!\\)\[(\d+)\]/g)].map(([, n]) => Number(n));
/** What Studio writes around the quotes. */
const ownWords = wordsIn('From Context Consequence superseded by status 1 2 3 4 5 6 7 8');

/** The statements of an artifact's Markdown, each with the list, table or code that shares its citation. */
function statementsIn({ text, kind }) {
  const body = text.slice(0, text.lastIndexOf('\n## Sources')).split('\n\n').slice(2);
  const blocks = body.filter((block) => !/^(#|\*\*Contents:|\*\*[^\n[]*\*\*$|>$)/.test(block));
  if (kind === 'mind_map') return blocks[0].split('\n').filter((line) => line.startsWith('  '));
  if (kind === 'data_table')
    return blocks[0]
      .split('\n')
      .slice(2)
      .flatMap((row) => row.slice(0, -2).split(' | ').slice(5))
      .filter((cell) => cell.trim());
  const statements = [];
  for (const [at, block] of blocks.entries()) {
    const isLedInto =
      marksIn(block).length === 0 && /^(- |1\. |\||```)/.test(block) && !/^From \[/.test(blocks[at + 1]);
    if (isLedInto || /^From \[/.test(block)) statements.push(`${statements.pop()}\n${block}`);
    else statements.push(block);
  }
  return statements;
}

describe('Studio: citations', () => {
  for (const kind of quotedKinds) {
    it(`has a source that bears out each statement of a ${kind}`, async () => {
      const artifact = await (await studio(frostline)).make(kind);
      const { citations, text } = artifact;
      assert.deepEqual(
        citations.map(({ n }) => n),
        citations.map((_, at) => at + 1),
      );
      for (const { n, origin, lines, excerpt } of citations) {
        const cited = frostline[origin].split('\n').slice(lines[0] - 1, lines[1]);
        assert(cited.join('\n').includes(excerpt), `${origin}:${lines} lacks ${excerpt}`);
        assert.match(text, new RegExp(`^- \\[${n}\\] .*${origin}:${lines[0]}`, 'm'));
      }

      const withoutAgenda = text.replace(/## Agenda[^#]*/, '');
      const statements = statementsIn({ kind, text: withoutAgenda });
      assert(statements.length >= 12, `Only ${statements.length} statements.`);
      const titles = citations.map(({ title, heading, date }) => `${title} ${heading} ${date.slice(0, 10)}`);
      for (const statement of statements) {
        const sources = marksIn(statement).map((n) => citations[n - 1]);
        assert(sources.length > 0, `Not cited: ${statement}`);
        const said = sources.map(({ excerpt, table_header }) => `${table_header} ${excerpt}`);
        const known = new Set([...ownWords, ...wordsIn([...said, ...titles, 'Introduction'].join(' '))]);
        const invented = wordsIn(statement.replace(/\[\d+\]/g, '')).filter((word) => !known.has(word));
        assert.deepEqual(invented, [], statement);
      }
    });
  }

  it('names the sources within each file, so that it can travel alone', async () => {
    const { make } = await studio(payments);
    assert.match((await make('mind_map')).file, />\[\d+\] docs\/decisions\/0002-provider-timeout\.md:16-17</);
    const row = rowsOf((await make('data_table')).file).find(([title]) => title === 'Wait 30 seconds for the provider');
    assert.match(row.at(-1), new RegExp(`^\\[${marksIn(row[5])}\\] docs/decisions/0002-provider-timeout.md:16-17`));
    const parts = Object.entries(await partsOf((await make('slide_deck')).data));
    const [name, slide] = parts.find(([name, xml]) => /slides\/slide/.test(name) && xml.includes('timeout is 30'));
    assert.match(slide, /\[\d+\] 0002-provider-timeout\.md:16-17/);
    const notes = parts.find(([other]) => other.endsWith(`notesSlide${name.match(/\d+/)}.xml`))[1];
    assert.match(notes, /212 cards were charged twice[\s\S]*docs\/decisions\/0002-provider-timeout\.md:11/);
  });

  it('cites a PDF by its page, and subtitles by their time', async () => {
    const { make } = await studio({
      'pump.pdf': pdfOf([['This is the manual of the pump.'], ['The impeller is descaled every March.']]),
      'talk.srt': '1\n00:01:05,000 --> 00:01:09,000\nWe never run the impeller dry.\n',
    });
    const { text } = await make('report', { topic: 'impeller' });
    assert.match(text, /descaled every March\. \[(\d)\][\s\S]*- \[\1\] .*pump\.pdf\b.*\b(p\.|page) 2/);
    assert.match(text, /impeller dry\. \[(\d)\][\s\S]*- \[\1\] .*talk\.srt\b.*1:05/);
    assert.match((await make('report')).text, /manual of the pump\. \[\d\]/);
  });

  it('says so when a note that it cites is superseded later', async () => {
    const { make, read, write, propose, reviewer } = await studio();
    const old = await write('Timeout', 'The provider timeout is 30 seconds.');
    const made = await make('report');
    assert.equal(made.notice, null);
    const { id } = await propose('New timeout', 'The provider timeout is 90 seconds.', { supersedes: old.id });
    await reviewer.call('approve', { id });
    const later = await read(made);
    assert.match(later.notice, /^Out of date: it cites 1 note superseded since/);
    assert.equal(later.citations[0].state, 'superseded');
    const again = await make('report');
    assert.equal(again.notice, null);
    assert.doesNotMatch(again.text, /30 seconds/);
    assert.match(again.text, /90 seconds[\s\S]*## No longer holds\n\n- Timeout \(superseded by “New timeout”/);
  });
});
