//! Moore's partitions, read off a marking table: after round k, two states share a block unless a pass up to k
//! has marked them. O(n³), as the table is.

use super::marking::{MarkingTable, Place};

/// Blocks in the order of their first members.
pub type Partition = Vec<Vec<Place>>;

/// The partition after each pass. The last holds the classes.
pub fn rounds(table: &MarkingTable) -> Vec<Partition> {
    let mut marked = foldhash::HashSet::default();
    let mut rounds = Vec::new();
    for marks in &table.passes {
        marked.extend(marks.iter().map(|mark| mark.pair));
        let mut blocks = Partition::new();
        for &place in &table.places {
            match blocks.iter_mut().find(|block| !marked.contains(&(block[0], place))) {
                Some(block) => block.push(place),
                None => blocks.push(vec![place]),
            }
        }
        rounds.push(blocks);
    }
    rounds
}
