import { asData } from '../../protocol/agents/as-data';
import type { Handover } from '../../protocol/agents/handover';
import { handoversAsText } from '../../protocol/agents/handover-text';
import type { ReminderRequest } from '../../protocol/agents/reminder';
import { labelsOf } from '../../protocol/notes/in-force';
import { clip } from '../text/clip';
import type { Offer } from './offer';
import { maxNotes } from './offers';

/** Of all that the agent gets, the fence included. */
const budget = 1_500;
const maxTitle = 120;
const maxPlace = 160;

function openingFor({ files, failure }: ReminderRequest): string {
  if (files) return 'Holdover has notes on this file. Check your work against them.';
  return `Holdover has notes that may bear on this ${failure ? 'failure' : 'request'}. Use those that do.`;
}

function asText({ note, place }: Offer, body: string, isPart: boolean): string {
  const facts = [
    clip(place ?? note.origin ?? '', maxPlace),
    `note ${note.id}`,
    note.date.slice(0, 10),
    note.state === 'stale' ? 'stale: the code has changed since' : note.state,
    ...labelsOf({ ...note, state: 'current' }),
    isPart && 'in part: read_note gives the rest',
  ];
  return `${clip(note.title, maxTitle)} (${facts.filter(Boolean).join(', ')})\n${body.trim()}`;
}

/** The offers that fit, each whole. Only a note that could never fit whole is given in part. */
export function wordNotes(request: ReminderRequest, offers: Offer[]): { context: string; given: Offer[] } {
  const contextOf = (texts: string[]): string => `${openingFor(request)}\n${asData(texts.join('\n\n'))}`;
  const fits = (texts: string[]): boolean => contextOf(texts).length <= budget;
  function textOf(offer: Offer): string {
    const { content } = offer.note;
    const whole = content.length < budget && asText(offer, content, false);
    if (whole && fits([whole])) return whole;
    return asText(offer, clip(offer.passage ?? content, budget / 2), true);
  }

  const texts: string[] = [];
  const given = offers.filter((offer) => {
    const text = textOf(offer);
    return texts.length < maxNotes && fits([...texts, text]) && texts.push(text);
  });
  return { context: texts.length ? contextOf(texts) : '', given };
}

export function wordHandovers(handovers: Handover[]): string {
  const contextOf = (text: string): string =>
    `Holdover has a hand-over of earlier work. Check it against the code before you go on.\n${asData(text)}`;
  return contextOf(handoversAsText(handovers, budget - contextOf('').length));
}
