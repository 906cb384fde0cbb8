/** A hover's Markdown as elements. It has no HTML and no images, and its only links are those to a witness. */
import { Lexer, type MarkedToken, type Token } from 'marked';
import type { ComponentChildren, JSX } from 'preact';
import { type Link, SHOW_WITNESS, toLink } from '../../../vscode-extension/src/panel/link.ts';

const COMMAND = `command:${SHOW_WITNESS}?`;

type Follow = (link: Link) => void;

export function Markdown({ text, follow }: { text: string; follow: Follow }): JSX.Element {
  return <>{elementsOf(Lexer.lex(text), follow)}</>;
}

export function WitnessLink({ link, follow, children }: { link: Link; follow: Follow; children: ComponentChildren }): JSX.Element {
  return (
    <button
      type="button"
      class="link"
      onClick={() => {
        follow(link);
      }}
    >
      {children}
    </button>
  );
}

function elementsOf(tokens: readonly Token[], follow: Follow): ComponentChildren {
  return tokens.map((token) => elementOf(token as MarkedToken, follow));
}

function elementOf(token: MarkedToken, follow: Follow): ComponentChildren {
  const inside = ({ tokens }: { tokens: Token[] }): ComponentChildren => elementsOf(tokens, follow);
  switch (token.type) {
    case 'space':
      return null;
    case 'paragraph':
    case 'heading':
      return <p>{inside(token)}</p>;
    case 'strong':
      return <strong>{inside(token)}</strong>;
    case 'em':
      return <em>{inside(token)}</em>;
    case 'codespan':
      return <code>{token.text}</code>;
    case 'code':
      return <pre>{token.text}</pre>;
    case 'br':
      return <br />;
    case 'hr':
      return <hr />;
    case 'escape':
      return token.text;
    case 'text':
      // The server writes no other entities, and a name's own ampersand comes escaped.
      return token.tokens ? elementsOf(token.tokens, follow) : token.raw.replaceAll('&nbsp;', '\u00a0').replaceAll('&emsp;', '\u2003');
    case 'list':
      return <ul>{token.items.map((item) => <li>{inside(item)}</li>)}</ul>;
    case 'table':
      return (
        <table>
          <thead>
            <tr>{token.header.map((cell) => <th>{inside(cell)}</th>)}</tr>
          </thead>
          <tbody>{token.rows.map((row) => <tr>{row.map((cell) => <td>{inside(cell)}</td>)}</tr>)}</tbody>
        </table>
      );
    case 'link': {
      const link = linkAt(token.href);
      return link ? <WitnessLink link={link} follow={follow}>{inside(token)}</WitnessLink> : inside(token);
    }
    default:
      return token.raw;
  }
}

function linkAt(address: string): Link | undefined {
  if (!address.startsWith(COMMAND)) return undefined;
  try {
    return toLink((JSON.parse(decodeURIComponent(address.slice(COMMAND.length))) as unknown[])[0]);
  } catch {
    return undefined;
  }
}
