import type { Memory } from '../memory';
import { noteNumberOf, type PassageIndex } from '../ports/passage-index';
import type { VectorSearch } from '../vectors/vector-search';
import { personalProjectId } from './personal-project';

/** How many personal passages are shortlisted by meaning, besides the project's own. */
const nearestPersonal = 4;

/** Whether the caller has personal notes that hold in any project, and not only in a private one. */
export async function hasPersonalNotes({ store, actor }: Memory): Promise<boolean> {
  const project_id = personalProjectId(actor);
  return (await store.notes.outlines({ project_id, holding_in: project_id, limit: 1 })).length > 0;
}

/**
 * Memory in which ranking in this project also finds the caller's personal notes. It is for what goes back to the
 * caller alone: whatever is stored for a team, such as a job's result, is made without it.
 */
export async function withPersonalNotes(memory: Memory, projectId: string): Promise<Memory> {
  const { store, vectorSearch } = memory;
  const personalId = personalProjectId(memory.actor);
  const personalTotals = await store.index.totals(personalId);
  if (personalTotals.notes === 0 || projectId === personalId) return memory;

  const holding = await store.notes.outlines({ project_id: personalId, holding_in: projectId });
  const numbers = new Set(holding.map(({ number }) => number));
  const holds = (key: number): boolean => numbers.has(noteNumberOf(key));

  const index: PassageIndex = {
    ...store.index,
    async totals(id) {
      const own = await store.index.totals(id);
      const { notes, passages } = personalTotals;
      return id === projectId ? { ...own, notes: own.notes + notes, passages: own.passages + passages } : own;
    },
    async postings(id, ...terms) {
      const own = await store.index.postings(id, ...terms);
      if (id !== projectId) return own;
      const personal = await store.index.postings(personalId, ...terms);
      return own.map((keys, at) => {
        const more = personal[at]?.filter(holds) ?? [];
        return more.length ? keys.concat(more).sort((a, b) => a - b) : keys;
      });
    },
  };

  const queryOf: VectorSearch['queryOf'] = async (id, totals, text) => {
    const own = await vectorSearch?.queryOf(id, totals, text);
    const personal = id === projectId ? await vectorSearch?.queryOf(personalId, personalTotals, text) : undefined;
    if (!personal) return own;
    return {
      ...personal,
      nearest: (count, accept) => [
        ...personal.nearest(nearestPersonal, (key) => holds(key) && (accept?.(key) ?? true)),
        ...(own?.nearest(count, accept) ?? []),
      ],
    };
  };

  return {
    ...memory,
    store: { ...store, index },
    vectorSearch: vectorSearch && Object.assign(Object.create(vectorSearch), { queryOf }),
  };
}
