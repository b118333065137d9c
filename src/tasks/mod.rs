//! The operations on ideals as tasks: what is asked, and how an answer to it is judged.
