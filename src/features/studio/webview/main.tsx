import '@vscode/codicons/dist/codicon.css';
import '../../../webview/base.css';
import '../../../webview/citations/citations.css';
import '../../../webview/markdown/markdown.css';
import '../../../webview/dashboard/layout/controls.css';
import './studio.css';
import { render } from 'preact';
import { ArtifactPage } from './artifact-page';
import { onArtifact, sendToHost } from './host-link';

onArtifact((shown) => render(<ArtifactPage {...shown} />, document.getElementById('root') ?? document.body));
sendToHost({ type: 'ready' });
