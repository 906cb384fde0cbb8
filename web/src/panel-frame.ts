/** Inside the panel's frame. VS Code tells the panel its theme by a class, and so does this. */
import '../../vscode-extension/webview/main.tsx';

const dark = matchMedia('(prefers-color-scheme: dark)');

function followTheme(): void {
  document.body.classList.toggle('vscode-light', !dark.matches);
}

followTheme();
dark.addEventListener('change', followTheme);
