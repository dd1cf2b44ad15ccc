import { type LogOutputChannel, type Uri, ViewColumn, type WebviewPanel, window } from 'vscode';
import type { Client } from '../../../client/client';
import { coalesce } from '../../../extension/coalesce';
import { Owner } from '../../../extension/disposable';
import { hasCode, reportFailure } from '../../../extension/failures';
import { oneLine, shortened } from '../../../extension/labels';
import type { LiveFeed } from '../../../extension/live-feed';
import type { SourceOpener } from '../../../extension/search/source-opener';
import { loadWebviewPage } from '../../../extension/webview-page';
import type { Artifact } from '../../shared/protocol/artifact';
import { artifactRoutes } from '../../shared/protocol/routes';
import type { FromArtifactPage, ToArtifactPage } from '../protocol/artifact-tab';
import { touchesArtifacts } from './studio-view';

interface Parts {
  extensionUri: Uri;
  client: Client;
  opener: SourceOpener;
  feed: LiveFeed;
  log: LogOutputChannel;
  save(artifact: Artifact): Promise<void>;
}

/** A tab for each open artifact. It closes when its artifact is deleted, or a note in it is forgotten. */
export class ArtifactTabs extends Owner {
  private readonly panels = new Map<string, WebviewPanel>();

  constructor(private readonly parts: Parts) {
    super();
    const closeGone = coalesce(() => this.closeGone(), 100);
    this.own(parts.feed.onEvent((event) => touchesArtifacts(event) && closeGone()));
    this.own(parts.feed.onDidConnect(closeGone));
  }

  show(artifact: Artifact): void {
    (this.panels.get(artifact.id) ?? this.open(artifact)).reveal();
  }

  private open(artifact: Artifact): WebviewPanel {
    // Opening a citation hides the tab, which must not lose the place in a quiz.
    const options = { retainContextWhenHidden: true, enableFindWidget: true };
    const title = shortened(oneLine(artifact.title), 40);
    const panel = window.createWebviewPanel('holdover.artifact', title, ViewColumn.Active, options);
    this.panels.set(artifact.id, panel);
    panel.onDidDispose(() => this.panels.delete(artifact.id));
    panel.webview.onDidReceiveMessage((message: FromArtifactPage) =>
      this.receive(artifact, message).catch((cause: unknown) => reportFailure(this.parts.log, cause)),
    );
    loadWebviewPage(panel.webview, this.parts.extensionUri, 'studio', { images: true });
    return panel;
  }

  private receive(artifact: Artifact, message: FromArtifactPage): Promise<void> {
    switch (message.type) {
      case 'ready':
        return this.fill(artifact);
      case 'save':
        return this.parts.save(artifact);
      case 'open':
        return this.parts.opener.openHit(message.hit);
      case 'openOriginal':
        return this.parts.opener.openOriginal(message.hit);
    }
  }

  private async fill({ id, media_type }: Artifact): Promise<void> {
    const { client } = this.parts;
    const message: ToArtifactPage = { artifact: await client.call(artifactRoutes.readArtifact, { id }) };
    // Copied, because a Buffer does not arrive as bytes.
    if (media_type.startsWith('image/'))
      message.picture = new Uint8Array(await client.download(artifactRoutes.artifactFile, { id }));
    await this.panels.get(id)?.webview.postMessage(message);
  }

  private async closeGone(): Promise<void> {
    for (const [id, panel] of this.panels) {
      await this.parts.client
        .call(artifactRoutes.readArtifact, { id })
        .catch((cause: unknown) => hasCode(cause, 'not_found') && panel.dispose());
    }
  }
}
