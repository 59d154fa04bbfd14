//! Lists the modules of a vbaProject.bin, .doc or .xls: `cargo run --example modules FILE`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bytes = std::fs::read(std::env::args_os().nth(1).ok_or("give the path of a file")?)?;
    for module in ms_ovba::Project::parse(&bytes)?.modules() {
        println!("{:?}: {} lines", module.name(), module.source().lines().count());
    }
    Ok(())
}
