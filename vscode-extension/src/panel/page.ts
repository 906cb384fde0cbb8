import { Uri, type Webview } from 'vscode';

export function iconOf(extension: Uri): { light: Uri; dark: Uri } {
  const icon = (theme: string): Uri => Uri.joinPath(extension, 'media', `diagram-${theme}.svg`);
  return { light: icon('light'), dark: icon('dark') };
}

/** Loads the panel's page, or that of a comparison. It may run its one script, and can reach no network. */
export function loadPage(webview: Webview, extension: Uri, script = 'main.js'): void {
  const folder = Uri.joinPath(extension, 'dist', 'panel');
  const address = (file: string): string => webview.asWebviewUri(Uri.joinPath(folder, file)).toString();
  const nonce = btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(16))));
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `style-src ${webview.cspSource}`,
    `script-src 'nonce-${nonce}'`,
  ];
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Diagram</title>
<link rel="stylesheet" href="${address('panel.css')}">
</head>
<body><script nonce="${nonce}" src="${address(script)}"></script></body>
</html>`;
}
