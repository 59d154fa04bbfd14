//! Says what a file is and what in it runs by itself: `cargo run --example triage FILE`.

use msole::inspect::{self, Topic};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bytes = std::fs::read(std::env::args_os().nth(1).ok_or("give the path of a file")?)?;
    let inspection = inspect::read(&bytes, &msole::Options::new())?;
    println!("The file is {}.", inspection.kind());
    for topic in [Topic::AutoRun, Topic::DdeFields, Topic::NotExamined] {
        inspection
            .findings(topic)
            .iter()
            .for_each(|found| println!("{topic:?}: {:?}", found.value));
    }
    Ok(())
}
