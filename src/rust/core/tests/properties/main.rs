//! Seeded property tests: each fast path beside a slow, plain one.

mod continuous;
mod examples;
mod moves;
mod populations;
mod scoring;
mod searching;
