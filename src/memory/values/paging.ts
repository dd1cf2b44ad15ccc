import type { Page } from '../../protocol/api/fields';

export interface Paging {
  limit: number;
  cursor?: string;
}

/** A page of a list that is at hand whole, or all of it. The cursor is a count of items to skip. */
export function pageFrom<Item>(items: Item[], { limit, cursor }: Paging = { limit: Infinity }): Page<Item> {
  const start = Number(cursor ?? 0);
  return {
    items: items.slice(start, start + limit),
    next_cursor: start + limit < items.length ? String(start + limit) : null,
  };
}
