//! What the writer and the reader of certificates share.

use crate::check::domain::numbers;
use crate::check::encoding::Bytes;
use crate::system::System;

/// The start of a certificate of any version.
pub(crate) const MAGIC: &[u8] = b"sigbasis certificate ";
pub(super) const VERSION: &[u8] = b"1\n";

/// The first byte of each record.
pub(super) mod tag {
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
pub(super) fn checksum(state: u64, bytes: &[u8]) -> u64 {
    bytes.iter().fold(state, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

pub(super) const CHECKSUM_START: u64 = 0xcbf2_9ce4_8422_2325;

/// The bytes that bind a certificate to its input. Different systems have different bytes.
pub(super) fn binding(system: &System) -> Vec<u8> {
    let codec = numbers(&system.ring.domain).codec;
    let mut bytes = Bytes::default();
    bytes.ring(&system.ring, &|bytes| codec.write_name(bytes));
    bytes.count(system.polynomials.len());
    system.polynomials.iter().for_each(|f| codec.write_polynomial(&mut bytes, f));
    bytes.0
}
