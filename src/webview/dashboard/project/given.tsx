import type { VNode } from 'preact';
import type { Activity } from '../../../protocol/projects/activity';
import { Icon } from '../../icon';
import { NoteLink } from '../layout/note-link';
import { Time } from '../layout/time';
import { clipped } from '../layout/wording';

const icons: Record<string, string> = {
  'a prompt': 'lightbulb',
  'a failed command': 'terminal',
  'the agent opened': 'file',
};
/** The log words it as "title (reason)". A personal note has neither, since others read the log. */
const logged = new RegExp(`^(.*) \\(((${Object.keys(icons).join('|')}) .*)\\)$`, 's');

/** A note or a hand-over that the agent got without asking. */
export function Given({ event }: { event: Activity }): VNode {
  const [, title = event.message, reason, occasion = ''] = logged.exec(event.message) ?? [];
  return (
    <li class="row">
      <Icon name={icons[occasion] ?? 'lightbulb'} />
      <div class="row-text">
        <strong>Given</strong> {event.note_id ? <NoteLink noteId={event.note_id} text={title} /> : clipped(title)}
        <p class="facts caption">{reason && <span>Because {clipped(reason)}</span>}</p>
      </div>
      <Time at={event.created_at} />
    </li>
  );
}
