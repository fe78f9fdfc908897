//! The `phrasal` command.

fn main() -> std::process::ExitCode {
    phrasal_cli::main()
}
