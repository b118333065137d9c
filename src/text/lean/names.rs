//! The names of variables in Lean.

use crate::system::collecting::Collect;

/// What the proofs call their own things. Those that end in `#` are followed by a number.
const RESERVED: &str = "R h# hn# f# cleared# hp hgoal key domain combination identity vanishes unscale cancel root \
                        mul_ne_zero pow_ne_zero sub_ne_zero AddCommGroup Field";

/// Each variable as Lean can read it, and a comment on those that had to be renamed.
pub(super) fn names(variables: &[String]) -> (Vec<String>, String) {
    let mut names = Vec::new();
    let mut comment = String::new();
    for variable in variables {
        let mut name = variable.clone();
        while is_reserved(&name) || name != *variable && (variables.contains(&name) || names.contains(&name))
        {
            name.push('_');
        }
        if name != *variable {
            comment += &format!("-- {name} stands for {variable}\n");
        }
        names.push(name);
    }
    let quoted = |name: String| if is_plain(&name) { name } else { format!("«{name}»") };
    (names.into_iter().map(quoted).collect_vec(), comment)
}

fn is_reserved(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let pattern = if stem == name { name.into() } else { format!("{stem}#") };
    RESERVED.split(' ').any(|reserved| reserved == pattern)
}

/// Whether this is a letter with an index. A longer word may be a keyword of Lean or of a library.
fn is_plain(name: &str) -> bool {
    let is_letter = |c: char| c.is_ascii_alphabetic() || ('α'..='ω').contains(&c) && !"λπ".contains(c);
    name.strip_prefix(is_letter).is_some_and(|index| index.bytes().all(|b| b.is_ascii_digit() || b == b'_'))
}
