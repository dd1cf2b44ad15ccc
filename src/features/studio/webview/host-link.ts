import { send } from '../../../webview/host';
import type { FromArtifactPage, ToArtifactPage } from '../protocol/artifact-tab';

// The citations, which this page shares with the sidebar, have acquired the editor's API already.
export const sendToHost = send as (message: unknown) => void as (message: FromArtifactPage) => void;

export function onArtifact(show: (message: ToArtifactPage) => void): void {
  window.addEventListener('message', ({ data }: MessageEvent<ToArtifactPage>) => data?.artifact && show(data));
}
