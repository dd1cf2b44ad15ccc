import type { IndexedPassage, StoredPassage } from '../memory/ports/passage-index';
import type { StatementKind } from '../memory/text/statements';
import type { Tables } from './schema';

const statementKinds: StatementKind[] = ['sentence', 'table_header', 'row', 'code', 'metadata'];

export function toPassageRow(passage: IndexedPassage, key: number): Tables['passages'] {
  const { hash, heading, line, text, terms } = passage;
  const statements = JSON.stringify(
    passage.statements.map(({ kind, start, end }) => [statementKinds.indexOf(kind), start, end]),
  );
  return {
    key,
    hash,
    heading,
    line,
    text,
    terms,
    statements,
    table_header: passage.tableHeader,
    context_terms: passage.contextTerms,
  };
}

export function fromPassageRow(row: Tables['passages']): StoredPassage {
  const { key, hash, heading, line, text, terms } = row;
  const statements = (JSON.parse(row.statements) as [number, number, number][]).map(([kind, start, end]) => ({
    kind: statementKinds[kind] ?? 'sentence',
    start,
    end,
  }));
  return {
    key,
    hash,
    heading,
    line,
    text,
    terms,
    statements,
    tableHeader: row.table_header,
    contextTerms: row.context_terms,
  };
}
