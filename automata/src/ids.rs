//! The numbers that stand for states, symbols and classes.

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            /// The id as an index into a slice.
            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id!(
    /// A state. An automaton's states are numbered from zero without gaps.
    StateId
);
id!(
    /// A symbol. Witnesses prefer lower numbers.
    SymbolId
);
id!(
    /// A Myhill–Nerode class, as numbered by `Classes`.
    ClassId
);

impl SymbolId {
    /// The label of a move that reads nothing. It sorts after every symbol.
    pub const EPSILON: Self = Self(u32::MAX);
}

impl ClassId {
    /// The class of the states that accept nothing, and of a missing transition. It may have no member.
    pub const DEAD: Self = Self(0);
}

/// A sequence of symbols.
pub type Word = Vec<SymbolId>;

/// Stands for "no such index" in flat arrays, where an `Option` would double the size.
pub(crate) const NONE: u32 = u32::MAX;
