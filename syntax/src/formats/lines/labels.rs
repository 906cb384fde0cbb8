//! The labels of header lines. A label is made of known words, with or without spaces between them, so that
//! `Final states`, `estadoInicial` and `Endzustände` need no entries of their own.

use std::sync::LazyLock;

/// What a part of the header says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    StateCount,
    States,
    SymbolCount,
    Symbols,
    StartCount,
    Starts,
    AcceptingCount,
    Accepting,
    /// For each state in turn, whether it accepts.
    Flags,
    EdgeCount,
    Edges,
    WordCount,
    Words,
    /// How the file spells ε.
    Epsilon,
}

impl Role {
    /// Each list, behind its count.
    pub const PAIRS: [(Self, Self); 6] = [
        (Self::StateCount, Self::States),
        (Self::SymbolCount, Self::Symbols),
        (Self::StartCount, Self::Starts),
        (Self::AcceptingCount, Self::Accepting),
        (Self::EdgeCount, Self::Edges),
        (Self::WordCount, Self::Words),
    ];

    pub fn count(self) -> Option<Self> {
        Self::PAIRS.iter().find(|(_, list)| *list == self).map(|(count, _)| *count)
    }

    pub fn is_count(self) -> bool {
        Self::PAIRS.iter().any(|(count, _)| *count == self)
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::StateCount => "the number of states",
            Self::States => "the states",
            Self::SymbolCount => "the number of symbols",
            Self::Symbols => "the alphabet",
            Self::StartCount => "the number of start states",
            Self::Starts => "the start",
            Self::AcceptingCount => "the number of accepting states",
            Self::Accepting => "the accepting states",
            Self::Flags => "a flag for each state that says whether it accepts",
            Self::EdgeCount => "the number of transitions",
            Self::Edges => "the transitions",
            Self::WordCount => "the number of test words",
            Self::Words => "the test words",
            Self::Epsilon => "the spelling of ε",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Label {
    Of(Role),
    /// A letter that courses use for different parts, as in `S = …`.
    Letter,
    /// It closes a section.
    End,
    Title,
    /// A part that only another kind of machine has.
    OtherMachine,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Word {
    Of(Label),
    Number,
    Input,
    Filler,
}

/// In lower case and without accents. Of the words in a label, the one that is listed first decides.
const VOCABULARY: [(Word, &str); 13] = [
    (
        Word::Of(Label::OtherMachine),
        "stack tape blank output outputs pila pilha pile stiva gamma pda mealy moore turing",
    ),
    (
        Word::Of(Label::Of(Role::Starts)),
        "start starts starting firststate entrystate initial initials init inicial iniciales iniciais inicio initiaux initiale initiala \
         iniziale iniziali anfangs poczatkowy pocatecni baslangic kezdo awal начальное начальные стартовое \
         початковий 初始 初态 开始 起始",
    ),
    (
        Word::Of(Label::Of(Role::Accepting)),
        "final finals finales finais finaux finale finali accept accepts accepting accepted acceptance acceptants \
         aceptacion aceitacao accettanti akzeptierende terminaux koncowe akceptujace koncove kabul elfogado akhir \
         конечные конечное финальные допускающие заключительные фінальні 接受 终止 终态 终结",
    ),
    (Word::Of(Label::End), "end ending fin fim"),
    (
        Word::Of(Label::Of(Role::Edges)),
        "transition transitions trans delta edges rules moves transicion transiciones transicao transicoes tranzitii \
         tranzitie transizioni ubergange ubergangs uebergaenge przejscia prechody gecisler atmenetek transisi \
         переходы переходов переходи 转移 转换",
    ),
    (
        Word::Of(Label::Of(Role::Words)),
        "words strings test tests cadenas cadeias palabras palavras mots cuvinte worter слова",
    ),
    (Word::Of(Label::Of(Role::Epsilon)), "epsilon"),
    (
        Word::Of(Label::Of(Role::Symbols)),
        "alphabet alphabets alfabeto alfabet alfabetul alfabe abeceda sigma symbol symbols terminalset letters simbolos simboli \
         simboluri symboles symbole алфавит алфавіт символы 字母表 字符 符号",
    ),
    (
        Word::Of(Label::Of(Role::States)),
        "state states estado estados etat etats stare starea stari starile stato stati zustand zustande zustands \
         zustaende stan stany stav stavy durum durumlar durumu allapot allapotok состояние состояния состояний стан \
         стани 状态",
    ),
    (Word::Number, "number num count numero nombre nb nr numar numarul anzahl cantidad liczba количество"),
    (Word::Input, "input inputs entrada entree eingabe 输入"),
    (
        Word::Of(Label::Title),
        "dfa nfa afd afn afnd dea nea automaton automata automate automat name nome type kind title",
    ),
    (
        Word::Filler,
        "of the set list all function functions table de des del di d conjunto ensemble multimea menge funcion funcao fonction \
         funktion функция множество 集合 集 函数",
    ),
];

const LONGEST_LABEL: usize = 64;

static WORDS: LazyLock<foldhash::HashMap<&str, usize>> = LazyLock::new(|| {
    let ranked = VOCABULARY.iter().enumerate();
    ranked.flat_map(|(rank, (_, words))| words.split(' ').map(move |word| (word, rank))).collect()
});

fn without_accent(letter: char) -> char {
    let accented = ["aáàâãäăą", "cçč", "eéèêěę", "iíîı", "oóôõöő", "sșşś", "tțţ", "uúü"];
    let letters = accented.iter().find(|letters| !letter.is_ascii() && letters.contains(letter));
    letters.and_then(|letters| letters.chars().next()).unwrap_or(letter)
}

/// The ranks of the words that `key` is made of.
fn ranks(key: &str) -> Option<Vec<usize>> {
    if key.len() > LONGEST_LABEL || key.contains(|it: char| it.is_numeric() || it == ',') {
        return None;
    }
    let key = key.replace("(s)", "");
    let letters = key.chars().filter(|it| it.is_alphabetic()).flat_map(char::to_lowercase);
    let letters: String = letters.map(without_accent).collect();
    // For each place, some way to make the letters before it of known words.
    let mut ways: Vec<Option<Vec<usize>>> = vec![None; letters.len() + 1];
    ways[0] = Some(Vec::new());
    for start in 0..letters.len() {
        let Some(before) = ways[start].take() else { continue };
        for (end, way) in ways.iter_mut().enumerate().skip(start + 1).filter(|(_, way)| way.is_none()) {
            if let Some(&rank) = letters.get(start..end).and_then(|word| WORDS.get(word)) {
                *way = Some([&before[..], &[rank]].concat());
            }
        }
    }
    ways.pop()?
}

/// Whether `name` could be taken for a part of a label.
pub(super) fn is_in_vocabulary(name: &str) -> bool {
    name.len() > 2 && ranks(name).is_some()
}

/// The label that `key` spells in words.
pub(super) fn in_words(key: &str) -> Option<Label> {
    let ranks = ranks(key)?;
    let has = |word| ranks.iter().any(|&rank| VOCABULARY[rank].0 == word);
    let role = match VOCABULARY[*ranks.iter().min()?].0 {
        Word::Of(Label::End) if has(Word::Of(Label::Of(Role::States))) => Role::Accepting,
        Word::Of(Label::Of(role)) => role,
        Word::Of(label) => return Some(label),
        Word::Input => Role::Symbols,
        Word::Number | Word::Filler => return None,
    };
    Some(Label::Of(role.count().filter(|_| has(Word::Number)).unwrap_or(role)))
}

/// The label that `key` is as a letter of the five-tuple.
pub(super) fn as_letter(key: &str) -> Option<Label> {
    Some(match key {
        "Q" | "K" => Label::Of(Role::States),
        "Σ" | "∑" => Label::Of(Role::Symbols),
        "q0" | "Q0" | "q_0" | "q₀" | "s0" | "S0" => Label::Of(Role::Starts),
        "F" => Label::Of(Role::Accepting),
        "δ" | "Δ" => Label::Of(Role::Edges),
        "Γ" => Label::OtherMachine,
        _ if key.len() == 1 && key.starts_with(char::is_alphabetic) => Label::Letter,
        _ => return None,
    })
}
