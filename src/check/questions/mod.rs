//! Checkers for the answers to questions, such as solutions and staircases.
