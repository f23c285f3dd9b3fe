//! Compresses the module for the page. As xz it is a fifth shorter than as the best gzip.

use lzma_rust2::{CheckType, XzOptions, XzWriter};
use std::io::Write;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, from, to] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("Usage: xz FILE FILE.xz".into());
    };
    let mut options = XzOptions::with_preset(9);
    // The page's decoder knows no other check, and reserves the whole dictionary.
    options.set_check_sum_type(CheckType::Crc32);
    (options.lzma_options.dict_size, options.lzma_options.nice_len, options.lzma_options.pb) = (2 << 20, 273, 0);
    let mut writer = XzWriter::new(std::fs::File::create(to)?, options)?;
    writer.write_all(&std::fs::read(from)?)?;
    writer.finish()?;
    Ok(())
}
