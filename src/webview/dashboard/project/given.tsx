import type { VNode } from 'preact';
import type { ReminderMark } from '../../../protocol/agents/reminder';
import type { Timeline } from '../../../protocol/projects/activity';
import { Icon } from '../../icon';
import { call } from '../data/host-link';
import { useAction } from '../data/use-action';
import { Failure } from '../layout/failure';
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

interface GivenProps {
  event: Timeline['activity'][number];
  /** No event tells of a mark, so the timeline must be read again. */
  onMarked: () => void;
}

/** A note or a hand-over that the agent got without asking. */
export function Given({ event, onMarked }: GivenProps): VNode {
  const [, title = event.message, reason, occasion = ''] = logged.exec(event.message) ?? [];
  const { reminder, note_id } = event;
  const marking = useAction();
  const toggle = ({ id, not_useful }: ReminderMark): void =>
    marking.run(() => call('markReminder', { id, not_useful: !not_useful }).then(onMarked));
  const action = reminder?.not_useful ? 'Undo' : 'Not useful here';
  return (
    <li class="row">
      <Icon name={reminder?.not_useful ? 'bell-slash' : (icons[occasion] ?? 'lightbulb')} />
      <div class="row-text">
        <strong>Given</strong> {note_id ? <NoteLink noteId={note_id} text={title} /> : clipped(title)}
        {reason && <p class="caption">Because {clipped(reason)}</p>}
        {reminder && (
          <p class="caption">
            <span role="status">{reminder.not_useful && 'It will not come for the like of this again. '}</span>
            <button
              type="button"
              class="link"
              aria-label={`${action}: ${clipped(title)}`}
              onClick={() => toggle(reminder)}
            >
              {action}
            </button>
          </p>
        )}
        <Failure error={marking.error} />
      </div>
      <Time at={event.created_at} />
    </li>
  );
}
