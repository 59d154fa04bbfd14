//! Decodes standard input from a code page: `cargo run --example decode 1251 < file`.

use std::io::Read;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let number = std::env::args().nth(1).ok_or("give the number of a code page")?.parse()?;
    let mut bytes = Vec::new();
    std::io::stdin().read_to_end(&mut bytes)?;
    print!("{}", msole_core::CodePage::new(number).decode(&bytes).ok_or("unknown code page")?);
    Ok(())
}
