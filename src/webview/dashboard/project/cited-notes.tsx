import type { VNode } from 'preact';
import type { Insights } from '../../../protocol/projects/health';
import { usePages } from '../data/use-pages';
import { NoteLink } from '../layout/note-link';
import { PagedList } from '../layout/paged-list';
import { Section } from '../layout/section';
import { counted, times } from '../layout/wording';

const notesPerPage = 10;

function noteRow({ note_id, title, origin, count }: Insights['most_cited'][number]): VNode {
  return (
    <li key={note_id} class="row">
      <span class="row-text">
        <NoteLink noteId={note_id} text={title} /> <span class="place">{origin?.split('/').pop()}</span>
      </span>
      {count > 0 && <span class="caption">{times(count)}</span>}
    </li>
  );
}

export function MostCited({ insights }: { insights: Insights }): VNode {
  const pages = usePages(insights.most_cited, notesPerPage);
  return (
    <Section title="Most cited">
      <PagedList label="most cited notes" pages={pages} empty="No answer has cited a note yet. Ask a question.">
        {noteRow}
      </PagedList>
    </Section>
  );
}

export function NeverCited({ insights }: { insights: Insights }): VNode {
  const pages = usePages(insights.never_cited, notesPerPage);
  const [shown, total] = [insights.never_cited.length, insights.never_cited_count];
  const extent = total > shown && (
    <span class="caption">
      The oldest {shown} of {counted(total, 'note')}
    </span>
  );
  return (
    <Section title="Never cited" actions={extent}>
      <PagedList label="never cited notes" pages={pages} empty="None. A note that no answer has used is listed here.">
        {noteRow}
      </PagedList>
    </Section>
  );
}
