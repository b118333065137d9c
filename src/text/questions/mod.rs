//! Prints the answers to questions, such as solutions and staircases.
