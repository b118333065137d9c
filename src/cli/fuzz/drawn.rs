//! The flags of `fuzz` that choose its scope.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use sigbasis::Prime;
use sigbasis::campaign::{AlgebraKind, DomainKind, OrderKind, Program, Scope, Shape, Spelling, Task};

#[derive(Args)]
#[command(next_help_heading = "What is drawn (lists with commas)")]
pub struct Drawn {
    /// The algebras
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = kinds(AlgebraKind::ALL))]
    algebras: Vec<Vec<AlgebraKind>>,
    /// The coefficients
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = kinds(DomainKind::ALL))]
    coefficients: Vec<Vec<DomainKind>>,
    /// The monomial orders
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = kinds(OrderKind::ALL))]
    orders: Vec<Vec<OrderKind>>,
    /// What is asked [default: gb of other programs, else all]
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = kinds(Task::ALL))]
    tasks: Vec<Vec<Task>>,
    /// Unusual spellings of the input, for msolve, a command or a worker
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = kinds(Spelling::ALL))]
    spellings: Vec<Vec<Spelling>>,
    /// Conditions that all generators meet
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = kinds(Shape::ALL))]
    shapes: Vec<Vec<Shape>>,
    /// The one prime. Without --coefficients, all cases are modulo it
    #[arg(long, value_name = "P", value_parser = prime)]
    prime: Option<Prime>,
    /// The most variables
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    max_variables: Option<u32>,
    /// The bound on large exponents [default: 1000 for other programs, else 2^31]
    #[arg(long, value_name = "N")]
    max_exponent: Option<u32>,
}

/// Reads the name of one of `all`, or the word `all`.
fn kinds<T: Copy + ToString + Send + Sync>(all: &'static [T]) -> impl TypedValueParser<Value = Vec<T>> {
    let names = all.iter().map(|kind| &*kind.to_string().leak());
    PossibleValuesParser::new(names.chain(["all"]))
        .map(|name| all.iter().copied().filter(|kind| name == "all" || name == kind.to_string()).collect())
}

fn prime(text: &str) -> Result<Prime, String> {
    let number: num_bigint::BigUint = text.parse().map_err(|_| "expected a prime, such as 32003")?;
    Prime::new(number).map_err(|error| error.to_string())
}

impl Drawn {
    /// What is drawn for `program`, or for our own engines. Saved cases are taken in every ring.
    pub fn scope(&self, program: Option<&Program>, replays: bool) -> Scope {
        fn given<T: Clone>(lists: &[Vec<T>]) -> Option<Vec<T>> {
            (!lists.is_empty()).then(|| lists.concat())
        }
        let mut scope = match program {
            None => Scope::full(),
            Some(_) if replays => Scope::full().tasks([Task::Basis]),
            Some(program) => program.scope(),
        };
        let tasks = match program {
            Some(program) if self.tasks.iter().any(|list| list == Task::ALL) => Some(program.tasks()),
            _ => given(&self.tasks),
        };
        scope = self.prime.iter().cloned().fold(scope, Scope::prime);
        scope = given(&self.algebras).into_iter().fold(scope, Scope::algebras);
        scope = given(&self.coefficients).into_iter().fold(scope, Scope::domains);
        scope = given(&self.orders).into_iter().fold(scope, Scope::orders);
        scope = tasks.into_iter().fold(scope, Scope::tasks);
        scope = given(&self.spellings).into_iter().fold(scope, Scope::spellings);
        scope = given(&self.shapes).into_iter().fold(scope, Scope::shapes);
        scope = self.max_variables.map(|count| count as usize).into_iter().fold(scope, Scope::max_variables);
        self.max_exponent.into_iter().fold(scope, Scope::max_exponent)
    }
}
