import { randomBytes } from 'node:crypto';
import { Uri, type Webview } from 'vscode';

/** Loads a bundled page. Its policy allows one script, and nothing from the network. `images` allows those that it makes itself. */
export function loadWebviewPage(
  webview: Webview,
  extensionUri: Uri,
  bundle: string,
  { images = false }: { images?: boolean } = {},
): void {
  const dist = Uri.joinPath(extensionUri, 'dist');
  const asset = (name: string): Uri => webview.asWebviewUri(Uri.joinPath(dist, name));
  const nonce = randomBytes(16).toString('base64');
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${webview.cspSource}`,
    `font-src ${webview.cspSource}`,
    ...(images ? ['img-src blob:'] : []),
  ].join('; ');

  webview.options = { enableScripts: true, enableForms: true, localResourceRoots: [dist] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Holdover</title>
    <link rel="stylesheet" href="${asset(`${bundle}.css`)}">
  </head>
  <body>
    <div id="root"></div>
    <script nonce="${nonce}" src="${asset(`${bundle}.js`)}"></script>
  </body>
</html>`;
}
