//! Compares the answers to questions, such as solutions and staircases, with their definitions.
