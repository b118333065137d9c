//! A relation as the user wrote it, carried token by token into the notation that Lean shares with us.

use crate::system::{Polynomial, Ring};
use crate::text::joined::Variables;
use crate::text::lexer::{Lexer, SUPERSCRIPTS, Token};

enum Piece {
    Variable(u32),
    Number(String),
    Symbol(char),
    Exponent(String),
}

/// One side of a relation, with a sign for each product and fractions for decimals.
#[derive(Default)]
pub(super) struct Side(Vec<Piece>);

/// `left = right` or `left != right`, or an expression alone.
pub(super) struct Spelling {
    pub left: Side,
    /// `None` for 0.
    pub right: Option<Side>,
    pub vanishes: bool,
}

impl Spelling {
    /// `None` if the text holds more than arithmetic, such as a call or a name that a script has defined.
    pub fn of(text: &str, ring: &Ring) -> Option<Spelling> {
        let mut variables = Variables::new(&ring.variables);
        let mut lexer = Lexer::new(text, 0..text.len());
        let left = Side::read(&mut lexer, &mut variables)?;
        let vanishes = !lexer.is('≠');
        let mut right = None;
        if lexer.eat('=') || lexer.eat('≠') {
            right = Some(Side::read(&mut lexer, &mut variables)?).filter(|side| !side.is_zero());
        }
        (lexer.token == Token::End).then_some(Spelling { left, right, vanishes })
    }

    /// The left side less the right in `ring`, if each divisor has an inverse there.
    pub fn value(&self, ring: &Ring) -> Option<Polynomial> {
        // Parentheses keep `7/14` from being read as one half, which modulo 7 it is not to Lean.
        let text = |side: &Side| side.text(&ring.variables, &|digits| format!("({digits})"));
        let right = self.right.as_ref().map_or("0".into(), text);
        ring.parse(&format!("{}-({right})", text(&self.left))).ok()
    }

    pub fn divides(&self) -> bool {
        let divides = |side: &Side| side.0.iter().any(|piece| matches!(piece, Piece::Symbol('/')));
        divides(&self.left) || self.right.as_ref().is_some_and(divides)
    }
}

impl Side {
    fn read<'a>(lexer: &mut Lexer<'a>, variables: &mut Variables<'a>) -> Option<Side> {
        let mut side = Side::default();
        loop {
            let slice = lexer.slice();
            match lexer.token {
                Token::End | Token::Symbol('=' | '≠') => return Some(side),
                Token::Name => {
                    let name = Some(lexer.with_indices()).filter(|name| variables.place(name).is_some());
                    let name = name.unwrap_or(slice);
                    side.name(name, variables)?;
                    lexer.advance_by(name.len());
                    continue;
                }
                Token::Number => side.number(slice),
                Token::Superscript => {
                    let digit = |c| Some(SUPERSCRIPTS.iter().position(|&raised| raised == c)?.to_string());
                    side.0.push(Piece::Exponent(slice.chars().map(digit).collect::<Option<_>>()?));
                }
                Token::Symbol('^') => {
                    side.0.push(Piece::Exponent(exponent(lexer)?));
                    continue;
                }
                Token::Symbol('(') => side.operand(Piece::Symbol('(')),
                // Lean has no plus sign before a number.
                Token::Symbol('+') if !side.ends_operand() => {}
                Token::Symbol(symbol @ ('+' | '-' | '*' | '/' | ')')) => side.0.push(Piece::Symbol(symbol)),
                Token::Symbol(_) => return None,
            }
            lexer.advance();
        }
    }

    fn name<'a>(&mut self, name: &'a str, variables: &mut Variables<'a>) -> Option<()> {
        if let Some(variable) = variables.place(name) {
            self.operand(Piece::Variable(variable));
            return Some(());
        }
        for piece in variables.split(name, true).ok()?.iter() {
            self.operand(Piece::Variable(piece.variable));
            self.0.extend(piece.exponent.map(|exponent| Piece::Exponent(exponent.to_string())));
        }
        Some(())
    }

    fn number(&mut self, digits: &str) {
        let Some((whole, decimals)) = digits.split_once('.') else {
            return self.operand(Piece::Number(digits.into()));
        };
        let numerator = format!("{whole}{decimals}");
        let numerator = Some(numerator.trim_start_matches('0')).filter(|digits| !digits.is_empty());
        self.operand(Piece::Symbol('('));
        self.0.extend([
            Piece::Number(numerator.unwrap_or("0").into()),
            Piece::Symbol('/'),
            Piece::Number(format!("1{}", "0".repeat(decimals.len()))),
            Piece::Symbol(')'),
        ]);
    }

    /// Adds the first piece of a factor.
    fn operand(&mut self, piece: Piece) {
        if self.ends_operand() {
            self.0.push(Piece::Symbol('*'));
        }
        self.0.push(piece);
    }

    fn ends_operand(&self) -> bool {
        !matches!(self.0.last(), None | Some(Piece::Symbol('+' | '-' | '*' | '/' | '(')))
    }

    fn is_zero(&self) -> bool {
        matches!(&self.0[..], [Piece::Number(digits)] if digits == "0")
    }

    pub fn is_constant(&self) -> bool {
        !self.0.iter().any(|piece| matches!(piece, Piece::Variable(_)))
    }

    pub fn in_lean(&self, names: &[String]) -> String {
        self.text(names, &str::to_owned)
    }

    fn text(&self, names: &[String], number: &dyn Fn(&str) -> String) -> String {
        let mut text = String::new();
        for piece in &self.0 {
            match piece {
                Piece::Variable(variable) => text += &names[*variable as usize],
                Piece::Number(digits) => text += &number(digits),
                Piece::Exponent(digits) => text += &format!("^{digits}"),
                // `--` and `/-` would open comments.
                Piece::Symbol('-') if text.ends_with(['+', '-', '*', '/']) => text += " -",
                Piece::Symbol(symbol) => text.push(*symbol),
            }
        }
        text
    }
}

/// The digits after the `^` at `lexer`, which may stand in brackets.
fn exponent(lexer: &mut Lexer) -> Option<String> {
    lexer.advance();
    let is_bracketed = lexer.eat('(') || lexer.eat('{');
    let digits = (lexer.token == Token::Number).then(|| lexer.slice().to_owned())?;
    lexer.advance();
    (!is_bracketed || lexer.eat(')') || lexer.eat('}')).then_some(digits)
}
