/** The two places where the panel runs: a webview of VS Code, and a frame of the web page. */

export type Saved = Record<string, unknown>;

interface Api {
  postMessage(message: object): void;
  getState(): Saved | undefined;
  setState(state: Saved): void;
}

export interface Host extends Api {
  hasSent(event: MessageEvent): boolean;
}

declare const acquireVsCodeApi: (() => Api) | undefined;

/** Undefined outside VS Code. */
export function vscodeHost(): Host | undefined {
  if (typeof acquireVsCodeApi !== 'function') return undefined;
  const api = acquireVsCodeApi();
  return {
    postMessage(message) {
      api.postMessage(message);
    },
    getState: () => api.getState(),
    setState(state) {
      api.setState(state);
    },
    // VS Code lets nobody else post to a webview.
    hasSent: () => true,
  };
}

const STATE_KEY = 'nerode:panel';

export function frameHost(): Host {
  return {
    postMessage(message) {
      parent.postMessage(message, location.origin);
    },
    getState() {
      try {
        return (JSON.parse(sessionStorage.getItem(STATE_KEY) ?? 'null') as Saved | null) ?? undefined;
      } catch {
        return undefined;
      }
    },
    setState(state) {
      try {
        sessionStorage.setItem(STATE_KEY, JSON.stringify(state));
      } catch {
        // Only the view is forgotten. The page itself says when the storage fails.
      }
    },
    hasSent: ({ source, origin }) => source === parent && origin === location.origin,
  };
}
