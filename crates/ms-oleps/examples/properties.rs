//! Prints a property set stream that has been saved as a file: `cargo run --example properties FILE`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bytes = std::fs::read(std::env::args_os().nth(1).ok_or("give the path of a file")?)?;
    for set in ms_oleps::PropertySetStream::parse(&bytes)?.sets() {
        println!("{set:#?}");
    }
    Ok(())
}
