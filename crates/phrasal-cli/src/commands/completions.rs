//! `phrasal completions`

use std::io::Write;

use anyhow::Result;
use clap_complete::Shell;

use super::Outcome;

#[derive(clap::Args)]
pub struct Options {
    /// The shell that the script is for
    shell: Shell,
}

impl Options {
    pub fn run(&self, mut command: clap::Command, out: &mut dyn Write) -> Result<Outcome> {
        // The script is buffered because clap_complete panics if its writer fails, as it does on a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "phrasal", &mut script);
        out.write_all(&script)?;
        Ok(Outcome::Fine)
    }
}
