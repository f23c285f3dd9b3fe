//! The released names that have since been replaced. Each module here is re-exported under its old path, and
//! nothing in the crate uses any of them.
#![allow(missing_docs)]

use alloc::vec::Vec;

impl crate::Codec {
    #[deprecated = "use `encode_with_fields`"]
    pub fn dissect(&self, digest: &crate::Digest) -> crate::Result<(Vec<u8>, Vec<crate::digest::wire::Field>)> {
        self.encode_with_fields(digest)
    }
}

#[allow(deprecated)]
pub mod wire {
    use crate::WireFormat;

    // Not an alias, since a `match` may count on just these two.
    #[deprecated = "use `WireFormat`, which has the packed format too"]
    #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
    #[serde(rename_all = "lowercase")]
    pub enum Wire {
        #[default]
        Tuples,
        Compact,
    }

    impl From<Wire> for WireFormat {
        fn from(wire: Wire) -> Self {
            match wire {
                Wire::Tuples => Self::Tuples,
                Wire::Compact => Self::Compact,
            }
        }
    }
}

#[cfg(feature = "lab")]
#[deprecated = "use `examples`"]
pub mod study {
    pub use crate::examples::*;
    // Not an alias, through which the variants could not be imported.
    pub use crate::examples::Query as Question;
    #[deprecated = "use `examples::QueryTrace`"]
    pub type Inquiry = crate::examples::QueryTrace;
    #[deprecated = "use `examples::Explanation`"]
    pub type Remark = crate::examples::Explanation;
    #[deprecated = "use `examples::Comparison`"]
    pub type Subject = crate::examples::Comparison;
}

#[cfg(feature = "lab")]
pub mod readings {
    #[deprecated = "use `network::Positions`"]
    pub type Positions<'a> = crate::network::Positions<'a>;
    #[deprecated = "use `network::SensorRows`"]
    pub type Survey = crate::network::SensorRows;

    impl crate::readings::Terrain {
        #[deprecated = "use `shaded_pixels`"]
        pub fn relief(&self) -> Vec<u8> {
            self.shaded_pixels()
        }
    }
}

#[cfg(feature = "lab")]
#[allow(deprecated)]
pub mod table {
    use crate::readings::table::{Decimal, MissingCode, ReadOptions, Separator, read_data};

    #[deprecated = "use `readings::table::ReadOptions`"]
    #[derive(Debug, Clone, Copy, Default, serde::Deserialize)]
    #[serde(default)]
    pub struct Options {
        pub separator: Option<Separator>,
        pub decimal: Option<Decimal>,
        pub header: Option<u32>,
        pub missing: Option<f64>,
    }

    #[deprecated = "use `readings::table::DataColumn`"]
    #[derive(Debug, Clone, PartialEq)]
    pub struct Column {
        pub name: String,
        pub values: Vec<f64>,
    }

    #[deprecated = "use `readings::table::DataTable`"]
    #[derive(Debug, Clone, PartialEq)]
    pub struct Table {
        pub columns: Vec<Column>,
        pub notes: Vec<String>,
    }

    #[deprecated = "use `readings::table::read_data`"]
    pub fn read_table(bytes: &[u8], Options { separator, decimal, header, missing }: Options) -> crate::Result<Table> {
        let missing = missing.map(|code| MissingCode { code: format!("{code:e}"), column: None }).into_iter().collect();
        let table = read_data(bytes, &ReadOptions { separator, decimal, header, missing, ..ReadOptions::default() })?;
        let columns = table.columns.into_iter().map(|column| Column { name: column.name, values: column.values });
        Ok(Table { columns: columns.collect(), notes: table.notes })
    }
}

#[cfg(feature = "lab")]
pub mod continuous {
    #[deprecated = "use `beyond::continuous::ContinuousQuery`"]
    pub type Campaign = crate::beyond::continuous::ContinuousQuery;
    #[deprecated = "use `beyond::continuous::EpochStats`"]
    pub type Vitals = crate::beyond::continuous::EpochStats;
}

#[cfg(feature = "lab")]
pub mod lossy {
    #[deprecated = "use `beyond::lossy::LossModel`"]
    pub type Trouble = crate::beyond::lossy::LossModel;
    #[deprecated = "use `beyond::lossy::LossStats`"]
    pub type Damage = crate::beyond::lossy::LossStats;
}

#[cfg(feature = "lab")]
pub mod plane {
    use crate::beyond::plane::{Quadtree, RectangleCount};

    #[deprecated = "use `beyond::plane::RectangleCount`"]
    pub type Census = crate::beyond::plane::RectangleCount;
    #[deprecated = "use `beyond::plane::PlaneAggregation`"]
    pub type Gathered = crate::beyond::plane::PlaneAggregation;

    impl Quadtree {
        #[deprecated = "use `count_in`"]
        pub fn census(self, buckets: &[crate::Bucket], corners: [f64; 4]) -> crate::Result<RectangleCount> {
            self.count_in(buckets, corners)
        }
    }
}

#[cfg(all(feature = "bindings", not(wasm_module = "readers")))]
pub mod bindings {
    pub mod beyond {
        #[deprecated = "use `bindings::beyond::ContinuousEpoch`"]
        pub type Moment = crate::bindings::beyond::ContinuousEpoch;
        #[deprecated = "use `bindings::beyond::ContinuousRun`"]
        pub type Chronicle = crate::bindings::beyond::ContinuousRun;
        #[deprecated = "use `bindings::beyond::LossyEpoch`"]
        pub type Arrival = crate::bindings::beyond::LossyEpoch;
        #[deprecated = "use `bindings::beyond::LossyRun`"]
        pub type Arrivals = crate::bindings::beyond::LossyRun;
    }

    pub mod digest {
        pub use crate::bindings::digest::encode_with_fields as dissect;
        #[deprecated = "use `bindings::digest::EncodedMessage`"]
        pub type Dissection = crate::bindings::digest::EncodedMessage;
    }

    pub mod files {
        pub use crate::bindings::files::sensor_rows as survey;
        pub use crate::bindings::files::shaded_pixels as relief;
        #[deprecated = "use `bindings::files::ImportedRows`"]
        pub type Surveyed = crate::bindings::files::ImportedRows;
    }

    pub mod network {
        #[deprecated = "use `bindings::network::Topology`"]
        pub type Geography = crate::bindings::network::Topology;
        #[deprecated = "use `bindings::network::SensorDetails`"]
        pub type Insides = crate::bindings::network::SensorDetails;
    }

    pub mod plane {
        pub use crate::bindings::plane::count_in as census;
        #[deprecated = "use `bindings::plane::HotFilter`"]
        pub type Heat = crate::bindings::plane::HotFilter;
        #[deprecated = "use `bindings::plane::RectangleAnswer`"]
        pub type Counted = crate::bindings::plane::RectangleAnswer;
    }

    pub mod study {
        pub use crate::bindings::examples::*;
        #[deprecated = "use `bindings::examples::DigestWithReadings`"]
        pub type Specimen = crate::bindings::examples::DigestWithReadings;
    }
}
