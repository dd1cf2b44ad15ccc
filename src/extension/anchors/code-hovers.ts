import { Hover, type HoverProvider, languages, MarkdownString, type Position, type TextDocument } from 'vscode';
import type { Note } from '../../protocol/notes/note';
import { Owner } from '../disposable';
import { literalMarkdown, oneLine, shortened } from '../labels';
import type { FileNotes } from './file-notes';

const command = 'holdover.showAnchoredNote';
const shownCharacters = 600;

/** The link stands apart from the note's text, so that only the link is trusted. */
function partsOf({ id, title, content, category, date, state }: Note): MarkdownString[] {
  const isStale = state === 'stale';
  const facts = [isStale && 'Stale: this code has changed', category, date.slice(0, 10)].filter(Boolean).join(' · ');
  const text = new MarkdownString(
    `**${literalMarkdown(oneLine(title))}**\n\n${literalMarkdown(shortened(content, shownCharacters))}`,
  );
  const target = `command:${command}?${encodeURIComponent(JSON.stringify([id]))}`;
  const footer = new MarkdownString(`[${isStale ? 'Review' : 'Open'} note](${target}) · ${literalMarkdown(facts)}`);
  footer.isTrusted = { enabledCommands: [command] };
  return [text, footer];
}

/** Shows the notes on the line under the pointer. A note on a whole file belongs to its first line. */
export class CodeHovers extends Owner implements HoverProvider {
  constructor(private readonly notes: FileNotes) {
    super();
    this.own(languages.registerHoverProvider({ scheme: 'file' }, this));
  }

  async provideHover(document: TextDocument, { line }: Position): Promise<Hover | undefined> {
    const here = (await this.notes.on(document)).filter(({ lines }) => {
      const [from, to] = lines ?? [1, 1];
      return from <= line + 1 && line + 1 <= to;
    });
    return here.length ? new Hover(here.flatMap(({ note }) => partsOf(note))) : undefined;
  }
}
