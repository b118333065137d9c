//! Signature bases over principal ideal domains.
