/** The names that an automaton's parts have as keys of JSON and YAML, and as labels of lines. */

type Part = 'states' | 'alphabet' | 'start' | 'accepting' | 'transitions';

/** Stems, in lower case and without accents, of the words that the server's readers know. */
const TELLING: Record<Part, RegExp> = {
  start: /start|^init|ini[ctz]ia|inicio|^q0$|anfang|poczat|pocatec|baslang|kezdo|awal|начал|старт|почат|初|[开起]始/,
  accepting:
    /ac+e[pit]+[ae]|accept|fina[ilu]|terminat|finishing|akzept|akcept|konco|kabul|^eind|^endz|elfogad|akhir|конеч|ф[иі]нал|допуск|заключ|кінц|接受|终/,
  alphabet: /al[fp]h?abe|inputsymbols|^sigma$|^σ$|abeceda|алфав|字母表/,
  transitions: /^tran[sz](?:$|i[ctzs]|func)|transi[ct]|^tfunc|delta|^δ|bergang|overgang|przejs|prechod|gecis|atmenet|переход|转[移换]/,
  states: /states|stateset|statelist|statenames|estados|etats|zusta|^sta(?:ti|ri|ny|vy)$|toestand|durum|allapot|состоян|стани|状态/,
};

/** Words that many a file has which is no automaton. */
const COMMON: Record<Part, RegExp> = {
  start: /^(?:s0?|i|begin|entry|first)(?:states?|nodes?)?$/,
  accepting: /^(?:is)?(?:f|z|end|ends|ending|terminal|goals?|finish|marked)(?:states?|nodes?)?$/,
  alphabet: /^(?:letters|s[iy]mbol[a-z]*|inputs|terminals|vocabulary|char(?:acter)?s|events|e)$/,
  transitions: /^(?:edges|links|arcs|rules|moves|table|matrix|on|next|paths|connections|outgoing|morphs|successors|reg[rl]as|t|d)$/,
  states: /^(?:q|k|nodes|vertices|state)$/,
};

const PARTS = Object.keys(TELLING) as Part[];
const LONGEST_KEY = 48;
/** Before a colon, and not the end of a sentence in a string. */
const KEY = /(?:[\n{,]|^ {4})[\s-]*(["']?)([\p{L}\p{N}_][\p{L}\p{N}_ -]*)\1 *$/u;
/** A longer key is about something else, such as `initializationOptions`. */
const MOST_OTHER_LETTERS = 14;
/** What no part has as its value: a version, an address, a command or a sentence. */
const OTHER_VALUE = /^[ \t]*(?:"[^"\n,]* [^"\n,]*"|["']?(?:[~^<>=]*\d+\.\d|\w+[/:]))/;
const KIND = /^[ \t]*["'[]*(final|accept\w*)\b/i;

function folded(key: string): string {
  return key
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

class Evidence {
  readonly #seen = new Set<string>();
  readonly telling = new Set<Part>();
  readonly named = new Set<Part>();

  add(key: string): void {
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    const word = folded(key);
    const isAbout = (part: Part): boolean =>
      TELLING[part].test(word) && word.replace(TELLING[part], '').length <= MOST_OTHER_LETTERS;
    const telling = PARTS.find(isAbout);
    const common = PARTS.find((part) => COMMON[part].test(word));
    if (telling && !common) this.telling.add(telling);
    const part = common ?? telling;
    if (part) this.named.add(part);
  }
}

export function hasAutomatonKeys(text: string): boolean {
  const evidence = new Evidence();
  for (let colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
    const before = text.slice(Math.max(0, colon - LONGEST_KEY), colon);
    const key = KEY.exec(colon <= LONGEST_KEY ? `\n${before}` : before)?.[2] ?? '';
    const value = text.slice(colon + 1, colon + LONGEST_KEY);
    if (!OTHER_VALUE.test(value)) evidence.add(key);
    evidence.add(KIND.exec(value)?.[1] ?? '');
  }
  const { telling, named } = evidence;
  if (telling.has('start') && telling.has('accepting')) return true;
  return telling.size >= 3 || (named.has('accepting') && named.size >= 3);
}

/** Whether lines start as `Start state:` and `F =` do, or are such a heading alone. */
export function hasAutomatonLabels(text: string): boolean {
  const evidence = new Evidence();
  for (const [, label] of text.matchAll(/^[ \t#.%[*-]{0,8}([\p{L}\p{N}_ ]{1,30})(?:[:=(,\t\]]|\r?$)/gmu)) {
    evidence.add(label ?? '');
  }
  const { telling, named } = evidence;
  return (telling.has('start') && named.has('accepting')) || (telling.size > 0 && named.size >= 3);
}
