//! chartwalk
