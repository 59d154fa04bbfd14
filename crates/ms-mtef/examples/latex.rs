//! Prints the LaTeX of files that each hold the bytes of an `Equation Native` stream.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for path in std::env::args().skip(1) {
        let equation = ms_mtef::Equation::from_stream(&std::fs::read(&path)?, Default::default())?;
        println!("{}", equation.to_latex());
        equation.diagnostics().iter().for_each(|diagnostic| eprintln!("{path}: {diagnostic}"));
    }
    Ok(())
}
