//! Items grouped by a small key, in flat arrays. A counting sort: O(items + keys).

/// Where each key's items begin when items are grouped by key, and last their number.
pub(crate) fn offsets_of(keys: impl Iterator<Item = usize>, key_count: usize) -> Vec<u32> {
    let mut offsets = vec![0u32; key_count + 1];
    keys.for_each(|key| offsets[key + 1] += 1);
    let mut sum = 0;
    for offset in &mut offsets {
        sum += *offset;
        *offset = sum;
    }
    offsets
}

/// A stable counting sort. The offsets serve as cursors and are put back, which saves a copy of them.
pub(crate) fn scatter<T: Copy + Default>(
    offsets: &mut [u32],
    items: impl Iterator<Item = (usize, T)>,
) -> Vec<T> {
    let key_count = offsets.len() - 1;
    let mut sorted = vec![T::default(); offsets[key_count] as usize];
    items.for_each(|(key, item)| {
        sorted[offsets[key] as usize] = item;
        offsets[key] += 1;
    });
    offsets.copy_within(..key_count, 1);
    offsets[0] = 0;
    sorted
}

/// Many short lists in two flat arrays.
#[derive(Clone, Debug)]
pub struct Groups<T> {
    offsets: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Groups<T> {
    /// Groups `items` by their keys, which lie below `key_count`, keeping their order.
    pub fn new(key_count: usize, items: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut offsets = offsets_of(items.clone().map(|(key, _)| key), key_count);
        let items = scatter(&mut offsets, items);
        Self { offsets, items }
    }

    /// The items with this key.
    #[inline]
    pub fn get(&self, key: usize) -> &[T] {
        &self.items[self.offsets[key] as usize..self.offsets[key + 1] as usize]
    }
}
