//! One version of one file, and what is known about it.

pub(crate) mod aligned;
pub(crate) mod classes;
pub(crate) mod facts;
pub mod limits;
pub(crate) mod mistakes;
pub(crate) mod observed;
pub(crate) mod residuals;
pub(crate) mod runs;
pub(crate) mod witness;

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::{Arc, OnceLock};

use nerode_automata::{StateId, Stopped};
use nerode_syntax::{Machine, Named, Source, Span};

use self::facts::FactStore;
pub use self::facts::Facts;
use self::limits::Limits;
use self::mistakes::PlacedMistake;

/// Immutable, so that any number of requests may read it at once.
#[derive(Clone)]
pub struct Analysis {
    pub source: Arc<Source>,
    pub limits: Limits,
    store: Option<Arc<FactStore>>,
    fingerprint: Arc<OnceLock<u64>>,
    /// What the failed assertions point at. Checking those finds it, with the other files that they name.
    pub(crate) mistakes: Arc<OnceLock<Vec<PlacedMistake>>>,
}

impl Analysis {
    /// Fails only if it is cancelled.
    pub fn new(source: impl Into<Arc<Source>>, limits: Limits) -> Result<Self, Stopped> {
        let source: Arc<Source> = source.into();
        let store = source
            .is_sound()
            .then(|| FactStore::new(&source.machine, source.definitions.len(), &limits.budget, true))
            .transpose()?;
        Ok(Self {
            source,
            limits,
            store: store.map(Arc::new),
            fingerprint: Arc::default(),
            mistakes: Arc::default(),
        })
    }

    /// The same analysis, shared, for work that has limits of its own.
    pub fn with_limits(&self, limits: Limits) -> Self {
        Self { limits, ..self.clone() }
    }

    /// `None` while an error hides part of the automaton: claims about the whole would then be false.
    pub fn facts(&self) -> Option<Facts<'_>> {
        self.store.as_ref().map(|store| store.about(&self.source.machine))
    }

    /// A hash of the text.
    pub fn fingerprint(&self) -> u64 {
        *self
            .fingerprint
            .get_or_init(|| BuildHasherDefault::<DefaultHasher>::default().hash_one(self.source.text()))
    }

    pub fn machine(&self) -> &Machine {
        &self.source.machine
    }

    pub fn definition(&self, state: StateId) -> Span {
        self.source.definitions[state.index()]
    }

    /// The state under a cursor, and the place of that mention.
    pub fn state_at(&self, offset: u32) -> Option<(StateId, Span)> {
        let mention = self.source.mention_at(offset)?;
        match mention.named {
            Named::State(state) => Some((state, mention.span)),
            Named::Symbol(_) => None,
        }
    }

    /// The states whose definitions touch `span`, in order.
    pub fn states_defined_in(&self, span: Span) -> impl Iterator<Item = StateId> {
        let definitions = &self.source.definitions;
        let first = definitions.partition_point(|definition| definition.end < span.start);
        (first..definitions.len())
            .take_while(move |&index| definitions[index].start <= span.end)
            .map(|index| StateId(index as u32))
    }
}
