//! Watching a fold at work. Traces and animations come from the same code that the simulator runs.

use super::bucket::Family;

/// Is told of every test that COMPRESS or the path fold makes.
pub(crate) trait Observer {
    fn pass_begins(&mut self) {}

    /// `family` is as it was before the test.
    fn tested(&mut self, _family: Family, _folds: bool) {}
}

/// The unit type watches nothing, and compiles to nothing.
impl Observer for () {}
