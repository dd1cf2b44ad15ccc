import { sql } from 'kysely';
import { noteNumberOf, passagesPerNote } from '../../memory/ports/passage-index';
import type { PassageTerms, Postings } from '../dialect';
import type { Database } from '../schema';

/**
 * A row holds one term's passages within a block: 256 places in each of 256 notes, two bytes for a passage.
 * A row for each passage would make a common term slow to read, and a row for each term slow to write.
 */
const side = 256;
const blocksAcross = passagesPerNote / side;

interface Row {
  term: string;
  block: number;
  slots: Uint8Array;
}

/** The slots of each term, by block. */
type Blocks = Map<number, Map<string, number[]>>;

function position(key: number): { block: number; slot: number } {
  const [note, place] = [noteNumberOf(key), key % passagesPerNote];
  return {
    block: Math.floor(note / side) * blocksAcross + Math.floor(place / side),
    slot: (note % side) * side + (place % side),
  };
}

function keysIn({ block, slots }: Row): number[] {
  const first = Math.floor(block / blocksAcross) * side * passagesPerNote + (block % blocksAcross) * side;
  const keys: number[] = [];
  for (let at = 0; at < slots.length; at += 2)
    keys.push(first + (slots[at] as number) * passagesPerNote + (slots[at + 1] as number));
  return keys;
}

function blocksOf(passages: PassageTerms[]): Blocks {
  const blocks: Blocks = new Map();
  for (const { key, terms, context_terms } of passages) {
    const { block, slot } = position(key);
    const slotsOf = blocks.get(block) ?? new Map<string, number[]>();
    blocks.set(block, slotsOf);
    for (const term of `${terms} ${context_terms}`.split(' ')) {
      const slots = slotsOf.get(term);
      if (slots && slots.at(-1) !== slot) slots.push(slot);
      else if (!slots && term) slotsOf.set(term, [slot]);
    }
  }
  return blocks;
}

const asHex = (slots: number[]): string => slots.map((slot) => slot.toString(16).padStart(4, '0')).join('');

/** No term holds a space, so each list travels as one text. */
async function append(db: Database, projectId: string, block: number, slotsOf: Map<string, number[]>): Promise<void> {
  const [terms, slots] = [[...slotsOf.keys()].join(' '), [...slotsOf.values()].map(asHex).join(' ')];
  await sql`
    insert into postings (project_id, term, block, slots)
    select ${projectId}, term, ${block}, decode(slots, 'hex')
    from unnest(string_to_array(${terms}, ' '), string_to_array(${slots}, ' ')) as given (term, slots)
    on conflict (project_id, term, block) do update set slots = postings.slots || excluded.slots`.execute(db);
}

const table = (db: Database) => db.withTables<{ postings: Row & { project_id: string } }>();
const isOneOf = (terms: string[]) => sql<boolean>`term = any (${terms})`;

export const postings: Postings = {
  async add(db, projectId, passages) {
    for (const [block, slotsOf] of blocksOf(passages)) await append(db, projectId, block, slotsOf);
  },
  async remove(db, projectId, passages) {
    const removed = new Set(passages.map(({ key }) => key));
    for (const [block, slotsOf] of blocksOf(passages)) {
      const rows = await table(db)
        .deleteFrom('postings')
        .where('project_id', '=', projectId)
        .where('block', '=', block)
        .where(isOneOf([...slotsOf.keys()]))
        .returning(['term', 'block', 'slots'])
        .execute();
      const others = new Map<string, number[]>();
      for (const row of rows) {
        const slots = keysIn(row).flatMap((key) => (removed.has(key) ? [] : position(key).slot));
        if (slots.length) others.set(row.term, slots);
      }
      if (others.size) await append(db, projectId, block, others);
    }
  },
  async read(db, projectId, terms, most) {
    const rows = await table(db)
      .selectFrom('postings')
      .select(['term', 'block', 'slots'])
      .where('project_id', '=', projectId)
      .where(isOneOf(terms))
      .orderBy('term')
      .orderBy('block')
      .execute();
    const keysOf = new Map(terms.map((term) => [term, [] as number[]]));
    for (const row of rows) {
      const keys = keysOf.get(row.term) ?? [];
      for (const key of keysIn(row)) keys.push(key);
    }
    return terms.map((term) => (keysOf.get(term) ?? []).sort((a, b) => a - b).slice(0, most));
  },
};
