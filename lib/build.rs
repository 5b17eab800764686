//! Embeds the Prolog sources of `lib/`.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

/// Writes a slice of `(name, text)` to `sources.rs`. The name of `lib/dcg/basics.pl` is `dcg/basics`.
fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=lib");
    let mut table = String::new();
    for path in glob::glob("lib/**/*.pl")? {
        let path = path?;
        // The command has no use for the engine's Prolog, which the engine includes itself.
        if !path.starts_with("lib/engine") {
            let name = path.strip_prefix("lib")?.with_extension("");
            writeln!(table, "({name:?}, include_str!({:?})),", path.canonicalize()?)?;
        }
    }
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("sources.rs"), format!("&[\n{table}]"))?)
}
