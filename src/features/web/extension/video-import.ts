import { commands, ProgressLocation, window } from 'vscode';
import { inert, quoted } from '../../../extension/labels';
import { videoIdOf, watchUrl } from '../../shared/protocol/video-id';
import { webRoutes } from '../protocol/routes';
import type { Video } from '../protocol/youtube';
import { type LinkItem, pickLinks } from './link-picker';
import { importPages, type Target } from './page-import';

const videosListed = 20;

function itemOf({ url, title, channelTitle, publishedAt, description }: Video): LinkItem {
  const facts = `${channelTitle} · ${publishedAt.slice(0, 10)}`;
  return { url, label: inert(title), description: inert(facts), detail: inert(description) };
}

/** Imports the transcript of a video that the user names, or of those that they pick from a search. */
export async function importVideos(target: Target): Promise<boolean> {
  const { client } = target;
  const prompt = { placeHolder: "What to search for, or a video's address", ignoreFocusOut: true };
  const query = (await window.showInputBox(prompt))?.trim();
  if (!query) return false;
  // A word such as "idempotency" is as long as an id, so only an address counts.
  const videoId = query.includes('/') && videoIdOf(query);
  if (videoId) return importPages(target, [watchUrl(videoId)]);

  const { video_search: hasKey } = await client.call(webRoutes.webStatus, {});
  if (!hasKey && !(await commands.executeCommand('holdover.configure', 'youtube_api_key'))) return false;
  const { items } = await window.withProgress({ location: ProgressLocation.Window, title: 'Searching YouTube' }, () =>
    client.call(webRoutes.searchVideos, { query, limit: videosListed }),
  );
  if (items.length === 0) {
    void window.showInformationMessage(`No videos match ${quoted(query)}.`);
    return false;
  }
  const placeholder = 'Tick the videos whose transcripts to import.';
  const choice = await pickLinks({ title: `On YouTube: ${quoted(query)}`, placeholder, items: items.map(itemOf) });
  return Array.isArray(choice) && importPages(target, choice);
}
