//! Tests through the public API.

mod builder;
mod compression;
mod content_hash;
mod damage;
mod example;
