//! What people call the parts of an automaton, in any case style and in the languages that homework comes in.

use std::sync::LazyLock;

use foldhash::HashMap;

/// What a key of an automaton, or of one of its states, holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    States,
    Alphabet,
    Start,
    Accepting,
    Transitions,
    /// The transitions that read nothing, where they are kept apart.
    EpsilonMoves,
    /// States that are singled out without any effect, such as the dead ones.
    Others,
    Count,
    Epsilon,
    Kind,
    AllowsPartial,
    Foreign(Foreign),
}

/// What only another kind of machine has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Foreign {
    Output,
    Stack,
    Tape,
    Weight,
}

/// What a key of a transition holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Source,
    Symbol,
    /// The symbol, unless another key holds that.
    Caption,
    Target,
    /// The source, or beside one the target.
    State,
    Foreign(Foreign),
}

/// Words for "state", and others that say nothing beside them: `isFinalState`, `estados_de_aceptacion`.
const FILLERS: &str = "states state estados estado etats etat zustande zustaende zustand stati stato stari stare \
    stany stan stavy stav toestanden toestand durumlari durumlar durumu durum состояния состояние 状态 nodes node \
    names name index indices list set ids id";
const PREFIXES: &str = "is es eh est ist de di of the";

/// A `?` marks the words that many a file has which is no automaton.
const PARTS: &[(Part, &str)] = &[
    (
        Part::States,
        "states estados etats zustande zustaende stati stari stany stavy toestanden durumlar allapotok \
        состояния стани 状态 状态集 allstates statelist stateset statenames setofstates ?q ?k ?nodes ?vertices ?state",
    ),
    (
        Part::Alphabet,
        "alphabet alphabets inputalphabet inputsymbols sigma σ alfabeto alfabet alfabe abeceda \
        eingabealphabet алфавит алфавіт 字母表 alfabetoentrada alfabetodeentrada ?letters ?symbols ?inputs ?simbolos \
        ?symboles ?simboli ?terminals ?vocabulary ?chars ?characters ?language ?events ?e ?alpha",
    ),
    (
        Part::Start,
        "start starts starting initial initials init q0 inicial iniciais iniciales inicio initiale initiaux \
        iniziale iniziali initiala anfangs poczatkowy pocatecni baslangic kezdo начальное начальные стартовое \
        початковий 初始 初态 开始 ?s0 ?s ?i ?begin ?entry ?first",
    ),
    (
        Part::Accepting,
        "accept accepts accepting accepted acceptance acceptable final finals terminating finishing finais \
        finales finaux finale finali aceitacao aceita aceptacion aceptados acceptants acceptant accettanti accettazione \
        akzeptierende akzeptierend koncowe akceptujace koncove kabul eind конечные финальные допускающие заключительные \
        кінцеві 接受 终止 终态 ?f ?z ?end ?ends ?ending ?terminal ?goal ?goals ?finish ?marked",
    ),
    (
        Part::Transitions,
        "transitions transition transitionfunction transitionfunctions transitiontable transitionmatrix \
        transitionmap transitionrelation transitionrules transfunc tfunc trans delta deltamap deltatable deltafunction δ transicoes transicao transiciones \
        transicion funcaotransicao funcaodetransicao funciontransicion funciondetransicion fonctiondetransition \
        transizioni tranzitii ubergange uebergaenge ubergangsfunktion transitionen overgangen przejscia prechody \
        gecisler atmenetek переходы переходи 转移 转移函数 ?edges ?links ?arcs ?rules ?moves ?table ?matrix ?on ?next \
        ?paths ?connections ?outgoing ?morphs ?successors ?regras ?reglas ?t ?d",
    ),
    (
        Part::EpsilonMoves,
        "?epsilontransitions ?epstransitions ?etransitions ?εtransitions ?lambdatransitions ?emptytransitions \
        ?epsilonmoves ?epsilonedges",
    ),
    (Part::Others, "?dead ?trap ?sink ?reject ?rejecting ?nonfinal ?nonaccepting ?current ?error"),
    (Part::Count, "?num ?n ?count ?numberof ?number ?total"),
    (Part::Epsilon, "?eps ?epsilon ?epsilonsymbol ?epsilonchar ?lambda ?emptysymbol ?emptystring ?emptyword"),
    (
        Part::Kind,
        "?type ?kind ?group ?role ?tipo ?typ ?automatontype ?automatatype ?machinetype ?fatype ?тип",
    ),
    (Part::AllowsPartial, "?allowpartial"),
    (
        Part::Foreign(Foreign::Output),
        "outputalphabet outputsymbols outputfunction ?output ?outputs ?out ?saida ?saidas \
        ?salida ?salidas ?sortie ?ausgabe ?выход ?emit",
    ),
    (
        Part::Foreign(Foreign::Stack),
        "stackalphabet stacksymbols initialstacksymbol startstacksymbol startstack \
        initialstack stackstart alfabetopilha alfabetopila kelleralphabet ?stack ?pop ?push ?stacktop ?stackpop \
        ?stackpush ?stacksymbol ?replacement ?pilha ?pila ?empilha ?desempilha ?gamma",
    ),
    (
        Part::Foreign(Foreign::Tape),
        "tapealphabet tapesymbols tapealphabetextra blanksymbol alfabetofita bandalphabet \
        ?blank ?tape ?initialtape ?branco ?write ?writesymbol ?move ?direction ?escreve ?escribe",
    ),
    (Part::Foreign(Foreign::Weight), "?weight ?weights ?probability ?prob ?cost"),
];

const FIELDS: &[(Field, &str)] = &[
    (
        Field::Source,
        "from source src origin current cur start begin old initial de desde origem origen origine atual \
        actual depart von da z из откуда statea nodea",
    ),
    (
        Field::Target,
        "to target targets dest dst destination destinations next new end goto result para hacia destino \
        destinos proximo siguiente arrivee vers nach do в куда stateb nodeb",
    ),
    (
        Field::Symbol,
        "symbol symbols input inputs inputsymbol inputsymbols read reads readsymbol on onsymbol oninput with \
        withsymbol char chars character characters letter letters sym via by consume token event trigger simbolo simbolos \
        entrada le lee leitura symbole lettre zeichen eingabe simbol символ вход",
    ),
    (Field::Caption, "label labels text value values name condition when key action transition"),
    (Field::State, "state estado etat zustand node"),
];

const PROSE: &str =
    "description desc comment comments note notes title doc descricao descripcion explanation";
const DECORATION: &str = "id uuid key index x y z cx cy top left pos position positions coords coordinates layout \
    color colour fill stroke style shape size width height radius angle anchorangle lineangleadjust parallelpart \
    perpendicularpart deltax deltay curve curvature bend offset controlpoint controlpoints points selected isselected \
    highlighted active animated sourcehandle targethandle displayid name label text meta metadata version author tests \
    testcases bulktests examples";
const LONGEST_KEY: usize = 64;

fn index<T: Copy>(table: &[(T, &'static str)]) -> HashMap<&'static str, (T, bool)> {
    let words = table.iter().flat_map(|&(it, words)| words.split_whitespace().map(move |word| (it, word)));
    words.map(|(it, word)| (word.trim_start_matches('?'), (it, !word.starts_with('?')))).collect()
}

/// In lower case, and without accents or anything between its words.
pub fn folded(key: &str) -> String {
    const ACCENTED: [(&str, char); 9] = [
        ("áàâãäåăą", 'a'),
        ("çćč", 'c'),
        ("éèêëęě", 'e'),
        ("íìîïı", 'i'),
        ("ñń", 'n'),
        ("óòôõöő", 'o'),
        ("śşșš", 's'),
        ("ţț", 't'),
        ("úùûü", 'u'),
    ];
    let plain = |letter: char| match letter {
        _ if letter.is_ascii() => letter,
        '₀' => '0',
        _ => ACCENTED.iter().find(|(accented, _)| accented.contains(letter)).map_or(letter, |it| it.1),
    };
    key.chars()
        .take(LONGEST_KEY)
        .flat_map(char::to_lowercase)
        .filter(|it| it.is_alphanumeric())
        .map(plain)
        .collect()
}

/// Looks a key up as it is, and then without its fillers.
fn look_up<T>(key: &str, find: impl Fn(&str) -> Option<T>) -> Option<T> {
    static WORDS: LazyLock<Vec<&str>> = LazyLock::new(|| FILLERS.split_whitespace().collect());
    let folded = folded(key);
    let mut word = folded.as_str();
    loop {
        // The one letter that a prefix leaves of `die` or `des` is no key.
        let is_meant = |rest: &&str| rest.len() > 1 || word.len() == rest.len();
        let without_prefixes = PREFIXES.split(' ').filter_map(|prefix| word.strip_prefix(prefix));
        if let Some(found) = [word].into_iter().chain(without_prefixes).filter(is_meant).find_map(&find) {
            return Some(found);
        }
        word = WORDS
            .iter()
            .find_map(|filler| word.strip_suffix(filler).or_else(|| word.strip_prefix(filler)))?;
    }
}

/// The part that a key names, and whether the word is one that hardly any but an automaton has.
pub fn part_and_weight(key: &str) -> Option<(Part, bool)> {
    static INDEX: LazyLock<HashMap<&str, (Part, bool)>> = LazyLock::new(|| index(PARTS));
    look_up(key, |word| INDEX.get(word).copied())
}

pub fn part(key: &str) -> Option<Part> {
    part_and_weight(key).map(|(part, _)| part)
}

pub fn field(key: &str) -> Option<Field> {
    static INDEX: LazyLock<HashMap<&str, (Field, bool)>> = LazyLock::new(|| index(FIELDS));
    look_up(key, |word| INDEX.get(word).map(|(field, _)| *field)).or_else(|| match part(key)? {
        Part::Foreign(foreign) => Some(Field::Foreign(foreign)),
        _ => None,
    })
}

pub fn is_one_of(words: &str, key: &str) -> bool {
    let folded = folded(key);
    words.split(' ').any(|word| word == folded)
}

/// Whether a key holds words for people to read.
pub fn is_prose(key: &str) -> bool {
    is_one_of(PROSE, key)
}

/// Whether a key is known to have no bearing on the language.
pub fn is_decoration(key: &str) -> bool {
    is_prose(key) || is_one_of(DECORATION, key)
}

/// What the value of a `type` key says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Dfa,
    Nfa,
    /// As the subject of a sentence.
    Other(&'static str),
}

pub const PUSHDOWN: &str = "Pushdown automata";
pub const TURING: &str = "Turing machines";
pub const MEALY: &str = "Mealy machines";
pub const MOORE: &str = "Moore machines";

pub fn kind(value: &str) -> Option<Kind> {
    let folded = folded(value);
    let is = |words: &str| {
        words.split(' ').any(|word| word == folded || (word.len() > 4 && folded.starts_with(word)))
    };
    let kinds = [
        ("dfa afd dea дка deterministic", Kind::Dfa),
        ("nfa enfa εnfa nfae epsilonnfa lambdanfa afn afnd afne nea нка nondeterministic", Kind::Nfa),
        ("pda dpda npda pushdown", Kind::Other(PUSHDOWN)),
        ("tm dtm ntm mntm turing", Kind::Other(TURING)),
        ("mealy", Kind::Other(MEALY)),
        ("moore", Kind::Other(MOORE)),
        ("fst transducer", Kind::Other("Transducers")),
        ("nba dba buchi buechi rabin streett muller parity", Kind::Other("ω-automata")),
        ("afw alternating", Kind::Other("Alternating automata")),
        ("gnfa", Kind::Other("Automata with expressions on their edges")),
    ];
    kinds.into_iter().find(|(words, _)| is(words)).map(|(_, kind)| kind)
}
