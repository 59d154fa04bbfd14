//! Lists the streams of a compound file: `cargo run --example streams FILE`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bytes = std::fs::read(std::env::args_os().nth(1).ok_or("give the path of a file")?)?;
    let file = ms_cfb_io::CompoundFile::parse(&bytes)?;
    for entry in file.walk().filter(|entry| entry.is_stream()) {
        println!("{:>10} {:?}", entry.size(), entry.path());
    }
    Ok(())
}
