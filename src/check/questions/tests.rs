//! Each checker refuses a wrong answer.
