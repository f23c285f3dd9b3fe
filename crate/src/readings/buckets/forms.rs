//! The ways in which a program may name its buckets.

use crate::digest::ValueTree;

/// How a printed digest names its buckets. `first` is the number that it gives to the smallest value, 0 or 1.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Form {
    Ids,
    /// Leaves alone, each by its value.
    Values,
    /// The low and the high end. A range that is `open` stops short of its high end.
    Ranges {
        first: u64,
        open: bool,
    },
    /// The low end, and the number of values.
    Widths {
        first: u64,
    },
    /// The level, with the root at 0, and the place within it from 0.
    Levels,
    /// The same, with the leaves at 0.
    Heights,
    /// All counts, by their places in one array.
    Heap {
        root: usize,
    },
}

impl Form {
    const RANGES: Self = Self::Ranges { first: 1, open: false };

    /// The forms that name a bucket by two numbers, from the most usual one on.
    pub(super) const OF_TWO_NUMBERS: [Self; 8] = [
        Self::RANGES,
        Self::Ranges { first: 0, open: false },
        Self::Ranges { first: 1, open: true },
        Self::Ranges { first: 0, open: true },
        Self::Widths { first: 1 },
        Self::Widths { first: 0 },
        Self::Levels,
        Self::Heights,
    ];

    pub(super) fn is_closed_range(self) -> bool {
        matches!(self, Self::Ranges { open: false, .. })
    }

    /// The more usual form that looks just like this one, if there is one.
    pub fn usual_twin(self) -> Option<Self> {
        match self {
            Self::Ranges { .. } if self != Self::RANGES => Some(Self::RANGES),
            Self::Values => Some(Self::Ids),
            _ => None,
        }
    }

    /// Whether the program chose the ids itself, so that they may count from 0.
    pub fn has_own_ids(self) -> bool {
        matches!(self, Self::Ids | Self::Heap { .. })
    }

    /// Its name in links and in the library, which never changes, and its name in a sentence.
    pub(super) fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Ids => ("ids", "ids with their counts"),
            Self::Values => ("values", "single values with their counts"),
            Self::Ranges { first: 0, open: false } => ("ranges-from-0", "ranges of values from 0, with their counts"),
            Self::Ranges { open: false, .. } => ("ranges", "ranges with their counts"),
            Self::Ranges { first: 0, .. } => {
                ("open-ranges-from-0", "ranges of values from 0 that leave out their high end, with their counts")
            }
            Self::Ranges { .. } => ("open-ranges", "ranges that leave out their high end, with their counts"),
            Self::Widths { first: 0 } => ("widths-from-0", "a start from 0, a width and a count for each bucket"),
            Self::Widths { .. } => ("widths", "a start, a width and a count for each bucket"),
            Self::Levels => ("levels", "a level below the root, an index and a count for each bucket"),
            Self::Heights => ("heights", "a height above the leaves, an index and a count for each bucket"),
            Self::Heap { root: 0 } => ("heap", "a heap array of counts that starts with the root"),
            Self::Heap { .. } => ("heap", "a heap array of counts whose first place is unused"),
        }
    }

    /// The id of the bucket that two numbers name, if the tree has it.
    pub(super) fn id(self, tree: ValueTree, a: f64, b: f64) -> Option<u64> {
        let whole = |x: f64| ((x as u64) as f64 == x && x <= (tree.sigma() + 1) as f64).then_some(x as u64);
        let (a, b) = (whole(a)?, whole(b)?);
        let width_at = |height: u64| (height <= tree.height().into()).then(|| 1_u64 << height);
        let (start, width) = match self {
            Self::Values => (a.checked_sub(1)?, 1),
            Self::Ranges { first, open } => (a.checked_sub(first)?, (b + u64::from(!open)).checked_sub(a)?),
            Self::Widths { first } => (a.checked_sub(first)?, b),
            Self::Levels => {
                let width = tree.sigma() / width_at(a)?;
                (b.checked_mul(width)?, width)
            }
            Self::Heights => (b.checked_mul(width_at(a)?)?, width_at(a)?),
            Self::Ids | Self::Heap { .. } => return None,
        };
        let is_bucket =
            width.is_power_of_two() && start.is_multiple_of(width) && start.checked_add(width)? <= tree.sigma();
        is_bucket.then(|| (tree.sigma() + start) / width)
    }
}
