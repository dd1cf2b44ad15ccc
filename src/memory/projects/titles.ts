import { HoldoverError } from '../../protocol/api/errors';
import type { ProjectRecord, Records } from '../ports/store';

export const folded = (title: string): string => title.normalize('NFKC').trim().toLowerCase();

export async function projectTitled(
  records: Records,
  title: string,
  except: string,
): Promise<ProjectRecord | undefined> {
  return (await records.projects.listed()).find(
    (project) => project.id !== except && folded(project.title) === folded(title),
  );
}

/** Answers name projects by title, so two must not share one. */
export async function requireFreeTitle(
  records: Records,
  { id, title }: Pick<ProjectRecord, 'id' | 'title'>,
): Promise<void> {
  const other = await projectTitled(records, title, id);
  if (other)
    throw new HoldoverError(
      'conflict',
      `The project "${other.title}" (${other.id}) has that title already.`,
      'Choose another.',
    );
}

/** A second repository named `api` is told apart by its owner or parent folder, and failing that by a number. */
export async function freeTitle(records: Records, { id, title, key }: ProjectRecord): Promise<string> {
  const parent = key?.split(/[/\\:]/).at(-2);
  for (let attempt = 0; ; attempt++) {
    const candidate = attempt === 0 ? title : `${title} (${(attempt === 1 && parent) || attempt + 1})`;
    if (!(await projectTitled(records, candidate, id))) return candidate;
  }
}
