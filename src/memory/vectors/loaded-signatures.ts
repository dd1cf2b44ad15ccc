import type { IndexTotals } from '../ports/passage-index';
import type { VectorIndex } from '../ports/vector-index';
import { SignatureTable } from './signature-table';

interface Loaded {
  table: SignatureTable;
  position: number;
  retractions: number;
  notes: number;
}

const signaturesPerRead = 5_000;

/** Each project's signatures in memory, read on its first question and kept in step with the store. */
export class LoadedSignatures {
  private readonly projects = new Map<string, Promise<Loaded>>();

  constructor(private readonly vectors: VectorIndex) {}

  /** Updates run one after the other, so that two questions do not add the same signatures. */
  async of(projectId: string, totals: IndexTotals): Promise<SignatureTable> {
    const next = Promise.resolve(this.projects.get(projectId))
      .catch(() => undefined)
      .then((known) => this.update(projectId, totals, known));
    this.projects.set(projectId, next);
    return (await next).table;
  }

  /** New signatures are appended. Once one was taken back, the table is read again. */
  private async update(
    projectId: string,
    { retractions, embedded }: IndexTotals,
    known: Loaded | undefined,
  ): Promise<Loaded> {
    const loaded =
      known?.retractions === retractions ? known : { table: new SignatureTable(), position: 0, notes: 0, retractions };
    while (loaded.notes < embedded) {
      const { notes, position } = await this.vectors.signatures(projectId, loaded.position, signaturesPerRead);
      if (notes.length === 0) break;
      for (const note of notes) loaded.table.add(note);
      loaded.position = position;
      loaded.notes += notes.length;
    }
    return loaded;
  }
}
