//! Reads a summary stream that has been saved as a file: `cargo run --example summary FILE`.

use ms_oshared::property_set::PropertyStreams;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bytes = std::fs::read(std::env::args_os().nth(1).ok_or("give the path of a file")?)?;
    let summary = PropertyStreams::parse(&bytes, &[]).properties().summary;
    println!("{:?} by {:?}", summary.title, summary.author);
    Ok(())
}
