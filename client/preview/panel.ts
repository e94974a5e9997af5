import { randomUUID } from 'node:crypto';
import { Uri, ViewColumn, window, type WebviewPanel } from 'vscode';
import type { FromPage, ToPage } from './messages.js';

/** The webview. VS Code unloads its page while it is hidden, so the panel keeps what to show it again. */
export class Panel {
  private readonly panel: WebviewPanel;
  private shown: ToPage[] = [];

  constructor(extension: Uri, onMessage: (message: FromPage) => void, onClose: () => void) {
    const bundles = Uri.joinPath(extension, 'dist');
    this.panel = window.createWebviewPanel(
      'unchain.preview',
      'Unchain Preview',
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableFindWidget: true, localResourceRoots: [bundles] },
    );
    const { webview } = this.panel;
    const address = (name: string): string => webview.asWebviewUri(Uri.joinPath(bundles, name)).toString();
    const nonce = randomUUID();
    webview.html = `<!doctype html>
      <html lang="en">
        <head>
          <meta charset="utf-8">
          <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'">
          <meta name="viewport" content="width=device-width, initial-scale=1">
          <title>Unchain Preview</title>
          <link rel="stylesheet" href="${address('page.css')}">
        </head>
        <body><script nonce="${nonce}" src="${address('page.js')}"></script></body>
      </html>`;
    webview.onDidReceiveMessage((message: FromPage) => {
      if (message.kind !== 'ready') onMessage(message);
      else for (const each of this.shown) void webview.postMessage(each);
    });
    this.panel.onDidDispose(onClose);
  }

  show(message: ToPage): void {
    this.shown =
      message.kind === 'preview' ? [message] : [...this.shown.filter(({ kind }) => kind === 'preview'), message];
    void this.panel.webview.postMessage(message);
  }

  /** Brings it to the front, beside the editor if that now stands in its column. */
  reveal(editorColumn: ViewColumn | undefined): void {
    this.panel.reveal(this.panel.viewColumn === editorColumn ? ViewColumn.Beside : undefined, true);
  }

  dispose(): void {
    this.panel.dispose();
  }
}
