//! Tries a password on a stream that starts with an encryption header, such as the table stream of
//! a Word document: `cargo run --example unlock FILE PASSWORD`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bytes = std::fs::read(std::env::args_os().nth(1).ok_or("give the path of a file")?)?;
    let password = std::env::args().nth(2).ok_or("give a password")?;
    ms_offcrypto::EncryptionInfo::parse(&bytes)?.unlock(&password)?;
    println!("the password is right");
    Ok(())
}
