//! The table of traps, `traps.txt`, which describes its own format.

use crate::campaign::{Case, Choices};
use crate::system::collecting::Collect;
use crate::system::{Error, Result};

/// One system in one ring.
pub(super) struct Trap {
    pub name: String,
    pub family: &'static str,
    pub description: &'static str,
    /// The question of its basis.
    pub case: Case,
    /// Further questions.
    pub asks: Vec<Choices>,
}

pub(super) fn traps() -> Result<Vec<Trap>> {
    let mut traps = Vec::new();
    for paragraph in include_str!("traps.txt").split("\n\n") {
        let lines = paragraph.lines().filter(|line| !line.starts_with('#')).map(str::trim).collect_vec();
        let Some((family, description)) = lines.first().and_then(|line| line.split_once(": ")) else {
            continue;
        };
        let all = |key: &str| -> Vec<&str> {
            lines[1..].iter().filter_map(|line| line.strip_prefix(key)?.strip_prefix(' ')).collect_vec()
        };
        let one = |key: &str, default: &'static str| all(key).first().copied().unwrap_or(default).to_owned();
        let headers: String = all("header").iter().map(|header| format!("{header}\n")).collect();
        let choices: Choices = one("basis", "").parse()?;
        let asks = all("ask").into_iter().map(str::parse).try_collect_vec()?;
        for coefficients in one("over", "").split(' ') {
            for order in one("in", "grevlex").split(' ') {
                let name =
                    format!("{family}-{}-{}", label(coefficients), order.split(':').next().unwrap_or(order));
                let text = format!(
                    "{headers}order: {order}\n{}\n{coefficients}\n{}",
                    one("variables", ""),
                    all("generators").join("\n")
                );
                let system =
                    text.parse().map_err(|error| Error::input(format!("the trap {name}: {error}")))?;
                let case = Case::new(system, choices.clone());
                traps.push(Trap { name, family, description, case, asks: asks.clone() });
            }
        }
    }
    Ok(traps)
}

/// The coefficients, as part of a file's name.
fn label(coefficients: &str) -> String {
    match coefficients {
        "0" => "q".into(),
        "ZZ" => "z".into(),
        _ if coefficients.starts_with(char::is_numeric) => format!("p{coefficients}"),
        _ => coefficients.to_lowercase().chars().filter(char::is_ascii_alphanumeric).collect(),
    }
}
