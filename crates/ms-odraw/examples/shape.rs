//! Reads a shape container that has been saved as a file: `cargo run --example shape FILE`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bytes = std::fs::read(std::env::args_os().nth(1).ok_or("give the path of a file")?)?;
    let diagnostics = ms_odraw::Diagnostics::new();
    let inline =
        ms_odraw::Reader::new("input", &bytes, &diagnostics).inline_shape(0, bytes.len())?;
    println!("{:#?}", inline.shape);
    Ok(())
}
