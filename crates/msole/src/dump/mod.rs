//! Every record of a file, and the rules that it breaks.
