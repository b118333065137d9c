//! The `sigbasis` command.

use clap::Parser;

#[derive(Parser)]
enum Command {
    /// Print the reduced Gröbner basis
    Gb {
        file: std::path::PathBuf,
        #[arg(long, default_value_t)]
        engine: sigbasis::Engine,
        #[arg(long, default_value_t = 1)]
        threads: usize,
        #[arg(long)]
        max_degree: Option<u64>,
        #[arg(long)]
        verify: bool,
        #[arg(long)]
        prove: bool,
        #[arg(long)]
        stats: bool,
    },
}

fn run() -> sigbasis::Result<()> {
    let Command::Gb { file, engine, threads, max_degree, verify, prove, stats } = Command::parse();
    let system = sigbasis::text::read_system(&std::fs::read(file)?)?;
    let mut options = sigbasis::Options::new().engine(engine).threads(threads).verify(verify).prove(prove);
    if let Some(degree) = max_degree {
        options = options.max_degree(degree);
    }
    let basis = sigbasis::groebner_basis(&system, &options)?;
    print!("{basis}");
    basis.statistics().iter().filter(|_| stats).for_each(|(name, count)| eprintln!("{name}: {count}"));
    std::process::exit(0)
}

fn main() {
    if let Err(error) = run() {
        eprintln!("error: {error}");
        std::process::exit(2);
    }
}
