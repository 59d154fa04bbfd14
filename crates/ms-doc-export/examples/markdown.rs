//! Prints a Word document as Markdown: `cargo run --example markdown FILE`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bytes = std::fs::read(std::env::args_os().nth(1).ok_or("give the path of a file")?)?;
    let document = ms_doc::Document::parse(&bytes)?;
    print!("{}", ms_doc_export::markdown(&document)?);
    document.diagnostics().iter().for_each(|diagnostic| eprintln!("{diagnostic}"));
    Ok(())
}
