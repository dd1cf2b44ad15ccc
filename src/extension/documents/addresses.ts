import { Uri } from 'vscode';
import { oneLine, shortened } from '../labels';

export const schemes = {
  note: 'holdover-note',
  checkpoint: 'holdover-checkpoint',
  draft: 'holdover-draft',
  handover: 'holdover-handover',
  change: 'holdover-change',
  attachment: 'holdover-attachment',
  job: 'holdover-job',
  preview: 'holdover-preview',
} as const;

export type DocumentKind = keyof typeof schemes;

/**
 * The manifest gives everything in this folder a language of its own. It is coloured as Markdown, but has none of
 * Markdown's clickable `command:` links or image previews, which a note by an agent must not get.
 */
export const documentFolder = '/Holdover';

/** The id is what counts. The path only names the tab. */
export function documentUri(kind: DocumentKind, { id, title }: { id: string; title: string }): Uri {
  const name = shortened(oneLine(title), 60).replaceAll('/', '∕').replaceAll('\\', '∖').replace(/^\./, '․');
  return Uri.from({ scheme: schemes[kind], path: `${documentFolder}/${name}`, query: id });
}

export function idOf(kind: DocumentKind, uri: Uri | undefined): string | undefined {
  return uri?.scheme === schemes[kind] ? uri.query : undefined;
}
