import { type RawBuilder, type SelectQueryBuilder, sql } from 'kysely';
import type { Paging } from '../memory/values/paging';
import type { Vector } from '../memory/vectors/vectors';
import type { Page } from '../protocol/api/fields';
import type { Tables } from './schema';

/** Makes a page from rows that were read with a limit of one more than was asked for. */
export function toPage<Row extends { seq: number }, Item>(
  rows: Row[],
  limit: number,
  convert: (row: Row) => Item,
): Page<Item> {
  const shown = rows.slice(0, limit);
  return { items: shown.map(convert), next_cursor: rows.length > limit ? String(shown.at(-1)?.seq) : null };
}

/** The bound for a list that runs from new to old. */
export function before(cursor: string | undefined): number {
  return cursor ? Number(cursor) : Number.MAX_SAFE_INTEGER;
}

/** Whether a column's JSON holds this id. LIKE would take its `_` for a wildcard, and minds case in one database only. */
export function names(column: string, id: string): RawBuilder<boolean> {
  return sql`replace(${sql.ref(column)}, ${JSON.stringify(id)}, '') <> ${sql.ref(column)}`;
}

const rowsPerStatement = 500;

/** Splits a list so that no statement passes the database's limit on parameters. */
export function* inChunks<T>(items: readonly T[]): Generator<T[]> {
  for (let start = 0; start < items.length; start += rowsPerStatement)
    yield items.slice(start, start + rowsPerStatement);
}

export async function readInChunks<T, Row>(items: readonly T[], read: (chunk: T[]) => Promise<Row[]>): Promise<Row[]> {
  const rows: Row[] = [];
  for (const chunk of inChunks(items)) rows.push(...(await read(chunk)));
  return rows;
}

export function bytesOf(vector: Vector): Uint8Array {
  return new Uint8Array(vector.buffer, vector.byteOffset, vector.length);
}

export function vectorOf(bytes: Uint8Array | null): Vector | null {
  return bytes && new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** One page of a query on a table with `seq`, from new to old. */
export async function newestFirst<Table extends keyof Tables, Row extends { seq: number }, Item>(
  query: SelectQueryBuilder<Tables, Table, Row>,
  { limit, cursor }: Paging,
  convert: (row: Row) => Item,
): Promise<Page<Item>> {
  const seq = sql<number>`seq`;
  const rows = await query
    .where(seq, '<', before(cursor))
    .orderBy(seq, 'desc')
    .limit(limit + 1)
    .execute();
  return toPage(rows as Row[], limit, convert);
}
