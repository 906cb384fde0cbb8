import { StyleModule } from 'style-mod';

/** CodeMirror would write its rules into a `<style>`, which the page's security policy forbids. */
export function adoptEditorStyles(): void {
  const sheet = new CSSStyleSheet();
  document.adoptedStyleSheets = [sheet];
  StyleModule.mount = (_root, modules) => {
    const rules = [modules].flat().map((module) => module.getRules());
    sheet.replaceSync(rules.join('\n'));
  };
}
