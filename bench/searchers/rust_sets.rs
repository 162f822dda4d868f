//! The aho-corasick crate behind the interface of sets.h.

use crate::Bytes;
use aho_corasick::{AhoCorasick, AhoCorasickKind};
use std::slice;

#[export_name = concat!("aho_corasick_build_", env!("VARIANT"))]
pub unsafe extern "C" fn build(
    patterns: *const Bytes,
    count: usize,
    ignore_case: bool,
    as_dfa: bool,
) -> Option<Box<AhoCorasick>> {
    AhoCorasick::builder()
        .ascii_case_insensitive(ignore_case)
        .kind(as_dfa.then_some(AhoCorasickKind::DFA))
        .build(slice::from_raw_parts(patterns, count).iter().map(|pattern| pattern.as_slice()))
        .ok()
        .map(Box::new)
}

#[export_name = concat!("aho_corasick_search_", env!("VARIANT"))]
pub unsafe extern "C" fn search(set: &AhoCorasick, text: Bytes) -> u64 {
    set.find_overlapping_iter(text.as_slice())
        .map(|found| found.end() as u64 + found.pattern().as_u64())
        .fold(0, u64::wrapping_add)
}

#[export_name = concat!("aho_corasick_memory_", env!("VARIANT"))]
pub extern "C" fn memory(set: &AhoCorasick) -> usize {
    set.memory_usage()
}

#[export_name = concat!("aho_corasick_free_", env!("VARIANT"))]
pub extern "C" fn free(_set: Box<AhoCorasick>) {}
