import { clip } from '../../../../memory/text/clip';
import type { Citation } from '../../../../protocol/recall/answer';
import { describePlace } from '../../../../protocol/recall/plain-text';
import type { ArtifactPage } from '../../../shared/protocol/artifact';
import { type Point, slideMeasures as page, type Slide, type WriteDeck } from '../deck';
import { type Entry, type Fact, inBrief, inline, type Outline, withoutBackticks } from '../outline';
import { oneLine } from '../reading/plain';
import { literal } from './markdown';
import { basisOf, openingOf, type Rendering, unsettledIn, whatHolds } from './rendering';
import { describeSource, type Sources } from './sources';
import { wrap } from './wrapping';

/** A point before its citations have numbers. */
interface Topic extends Partial<Pick<Entry, 'caveat' | 'reason' | 'consequence'>> {
  title: string;
  gist: Fact;
}

const textWidth = page.width - 2 * page.margin;
const textLength = 320;
/** Sentences after the first go on a slide only within this length. */
const pointLength = 200;
const bulletLength = 150;
const maxBullets = 6;
const footerLength = 480;
const maxWithText = 4;
const lineHeight = 1.22;
const roomForMarks = ' [000]';

const said = (fact: Fact): string => clip(withoutBackticks(inline(inBrief(fact))), textLength);

/** As much of a fact as suits a slide. */
function wordsOf(gist: Fact): Pick<Point, 'text' | 'bullets'> {
  const { text, items } = inBrief(gist);
  const lead = openingOf({ ...gist, items: [] }, pointLength);
  const shown = items.length > maxBullets ? [...items.slice(0, maxBullets - 1), '…'] : items;
  return {
    text: clip(withoutBackticks(lead), textLength),
    bullets: lead === text ? shown.map((item) => clip(withoutBackticks(item), bulletLength)) : [],
  };
}

function heightOf({ title, caveat = '', gist }: Topic): number {
  const taken = (text: string, size: number, width = textWidth): number =>
    text ? wrap(text + roomForMarks, width / size).length * size * lineHeight : 0;
  const { text, bullets } = wordsOf(gist);
  const list = bullets.reduce((sum, item) => sum + taken(item, page.bulletSize, textWidth - page.bulletIndent), 0);
  return taken(title, page.headingSize) + taken(caveat, page.caveatSize) + taken(text, page.textSize) + list + page.gap;
}

/** As few slides as hold the topics, filled evenly. */
function spread(topics: Topic[]): Topic[][] {
  const most = topics.some(({ gist }) => inline(gist)) ? maxWithText : topics.length;
  for (let count = Math.ceil(topics.length / (most || 1)); ; count++) {
    const start = (slide: number): number => Math.ceil((slide * topics.length) / count);
    const slides = Array.from({ length: count }, (_, slide) => topics.slice(start(slide), start(slide + 1)));
    const fits = (slide: Topic[]): boolean => slide.reduce((sum, topic) => sum + heightOf(topic), 0) <= page.bodyHeight;
    if (count >= topics.length || slides.every(fits)) return slides;
  }
}

function shortPlace(citation: Citation): string {
  const place = describePlace(citation) ?? citation.title;
  return `[${citation.n}] ${clip(oneLine(citation.url ? place : place.slice(place.lastIndexOf('/') + 1) || place), 90)}`;
}

function slideOf(title: string, topics: Topic[], sources: Sources): { slide: Slide; shown: ArtifactPage } {
  const cited = (fact: Fact, written: (text: string) => string): string =>
    [written(said(fact)), sources.marks(fact)].filter(Boolean).join(' ');
  /** Its citations follow its text, or else its heading. */
  const pointOf = ({ title, caveat = '', gist }: Topic, written: (text: string) => string): Point => {
    const { text, bullets } = wordsOf(gist);
    const marked = (words: string): string => `${written(words)} ${sources.marks(gist)}`.trim();
    const [heading, body] = text ? [written(title), marked(text)] : [marked(title), ''];
    return { heading, caveat: written(caveat), text: body, bullets: bullets.map(written) };
  };
  const notesOf = (written: (text: string) => string): string[] =>
    topics.flatMap(({ title, reason, consequence }) => {
      const parts = [
        reason && `Context: ${cited(reason, written)}`,
        consequence && `Consequence: ${cited(consequence, written)}`,
      ];
      return reason || consequence ? [`${written(title)}.`, ...parts].filter(Boolean).join(' ') : [];
    });
  const points = topics.map((topic) => pointOf(topic, String));
  const all = new Set(
    topics.flatMap((one) => [one.gist, one.reason, one.consequence].flatMap((fact) => (fact ? sources.of(fact) : []))),
  );
  const places = [...new Set(topics.flatMap(({ gist }) => sources.of(gist)))].map(shortPlace);
  const notes = [...notesOf(String), ...[...all].map((citation) => `[${citation.n}] ${describeSource(citation)}`)];
  const blocks = topics.flatMap((topic) => {
    const { heading, caveat, text, bullets } = pointOf(topic, literal);
    const lines = [text || bullets.length ? `**${heading}**` : heading, caveat && `*${caveat}*`, text];
    return [lines.filter(Boolean).join('  \n'), bullets.map((item) => `- ${item}`).join('\n')].filter(Boolean);
  });
  return {
    slide: { title, points, footer: clip(places.join(' · '), footerLength), notes: notes.join('\n') },
    shown: { front: [`## ${literal(title)}`, ...blocks].join('\n\n'), back: notesOf(literal).join('\n\n') },
  };
}

function partsOf(outline: Outline): [string, Topic[]][] {
  const { themes, superseded } = whatHolds(outline);
  const named = ({ title, caveat, gist }: Entry): Topic => ({
    title,
    caveat,
    gist: { text: '', items: [], sources: gist.sources },
  });
  const agenda = themes.map(({ label }) => ({ title: label, gist: { text: '', items: [], sources: [] } }));
  return [
    ['Agenda', themes.length > 2 ? agenda : []],
    ...themes.map(({ label, entries }): [string, Topic[]] => [label, entries]),
    ['Not settled yet', unsettledIn(outline).map(named)],
    ['No longer holds', superseded.map(named)],
  ];
}

export async function slideDeck(outline: Outline, sources: Sources, writeDeck: WriteDeck): Promise<Rendering> {
  const made = partsOf(outline).flatMap(([label, topics]) =>
    spread(topics).map((some, at, { length }) => {
      const [name = ''] = wrap(label, textWidth / page.titleSize - 6, 1);
      return slideOf(length > 1 ? `${name} (${at + 1}/${length})` : name, some, sources);
    }),
  );
  const deck = {
    title: outline.topic ?? outline.project,
    subtitle: basisOf(outline),
    slides: made.map(({ slide }) => slide),
  };
  const pages = made.map(({ shown }) => shown);
  return {
    pages: [{ front: `# ${literal(deck.title)}\n\n${literal(deck.subtitle)}`, back: '' }, ...pages],
    blocks: pages.flatMap(({ front, back }) => (back ? [front, back.replace(/^/gm, '> ')] : [front])),
    file: { extension: 'pptx', content: await writeDeck(deck) },
  };
}
