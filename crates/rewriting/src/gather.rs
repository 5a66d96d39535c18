//! `collect` for ordered maps and sets.

/// Collects by inserting. `collect` sorts first, with a copy of the sorting code for each use, and those copies came
/// to a tenth of the page's wasm. For the same reason, sorting goes through `sort_by_cached_key` with a `usize` key.
pub trait Gather: Iterator + Sized {
    /// The collection of these items.
    fn gather<Collection: Default + Extend<Self::Item>>(self) -> Collection {
        let mut collection = Collection::default();
        collection.extend(self);
        collection
    }
}

impl<Items: Iterator> Gather for Items {}
