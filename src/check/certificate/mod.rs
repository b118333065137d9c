//! Certificates: a derivation, the input that it starts from and the basis that it proves, in one file.
//!
//! The format is described in `docs/verdicts.md`. Its checksum only tells damage from falsehood; the proof does
//! not rest on it.

mod read;
mod write;

pub(crate) use read::{Certified, verify};
pub(crate) use write::Writer;

/// The start of a certificate of any version.
pub(crate) const MAGIC: &[u8] = b"sigbasis certificate ";
const VERSION: &[u8] = b"1\n";

/// The first byte of each record.
mod tag {
    pub const BASIS: u8 = 0;
    pub const MONOMIAL: u8 = 1;
    pub const MULTIPLE: u8 = 2;
    pub const TWO_SIDED_MULTIPLE: u8 = 3;
    pub const SUM: u8 = 4;
    pub const EQUALS: u8 = 5;
    pub const FORGET: u8 = 6;
    pub const SIGNATURES: u8 = 7;
    pub const REWRITE_BASIS: u8 = 8;
    pub const REDUCERS: u8 = 9;
    pub const HANDOVER: u8 = 10;
}

/// The 64-bit FNV-1a hash, continued over `bytes`. Each step is a bijection, so any one changed byte shows.
fn checksum(state: u64, bytes: &[u8]) -> u64 {
    bytes.iter().fold(state, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

const CHECKSUM_START: u64 = 0xcbf2_9ce4_8422_2325;

/// The bytes that a residue modulo a word prime takes.
fn width(p: u32) -> usize {
    (p - 1).ilog2() as usize / 8 + 1
}
