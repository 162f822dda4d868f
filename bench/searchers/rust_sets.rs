//! The aho-corasick and daachorse crates behind the interface of sets.h.

use crate::Bytes;
use aho_corasick::nfa::noncontiguous::NFA;
use aho_corasick::{automaton::Automaton, dfa::DFA, packed, AhoCorasick, Input, MatchKind, Span};
use daachorse::{
    CharwiseDoubleArrayAhoCorasick, CharwiseDoubleArrayAhoCorasickBuilder, DoubleArrayAhoCorasick,
    DoubleArrayAhoCorasickBuilder,
};
use std::{iter, slice, str};

#[repr(C)]
#[derive(Clone, Copy, PartialEq)]
#[allow(dead_code)] // Only C makes these values.
pub enum Task {
    Any,
    Count,
    Visit,
    Stream,
    First,
}

#[repr(C)]
pub struct PatternSet {
    patterns: *const Bytes,
    count: usize,
    ignore_case: bool,
    leftmost_longest: bool,
    ignore_unicode_case: bool,
}

impl PatternSet {
    unsafe fn patterns(&self) -> impl Iterator<Item = &'static [u8]> {
        slice::from_raw_parts(self.patterns, self.count).iter().map(|pattern| pattern.as_slice())
    }

    fn aho_corasick_kind(&self) -> MatchKind {
        if self.leftmost_longest {
            MatchKind::LeftmostLongest
        } else {
            MatchKind::Standard
        }
    }

    /// None where daachorse cannot do the work: it does not fold case.
    fn daachorse_kind(&self) -> Option<daachorse::MatchKind> {
        match (self.ignore_case, self.leftmost_longest) {
            (true, _) => None,
            (false, true) => Some(daachorse::MatchKind::LeftmostLongest),
            (false, false) => Some(daachorse::MatchKind::Standard),
        }
    }

    unsafe fn has_prefix_of_another(&self) -> bool {
        let mut sorted: Vec<&[u8]> = self.patterns().collect();
        sorted.sort_unstable();
        sorted.windows(2).any(|pair| pair[1].starts_with(pair[0]))
    }

    /// If not, the match that starts first also ends first.
    unsafe fn has_part_of_another(&self) -> bool {
        let holds = |long: &[u8], short: &[u8]| {
            long.len() > short.len() && long.windows(short.len()).any(|part| part == short)
        };
        self.patterns().any(|long| self.patterns().any(|short| holds(long, short)))
    }
}

/// One library's searches. A match is given as the sum of its end and its pattern's index.
trait Engine {
    fn any(&self, text: &[u8]) -> bool;
    /// The first match's end, and its pattern's index.
    fn first(&self, text: &[u8], leftmost: bool) -> Option<(usize, u64)>;
    fn every(&self, text: &[u8]) -> impl Iterator<Item = u64>;
    fn leftmost(&self, text: &[u8]) -> impl Iterator<Item = u64>;
    fn memory(&self) -> usize;
}

fn digest(found: aho_corasick::Match) -> u64 {
    found.end() as u64 + found.pattern().as_u64()
}

fn daachorse_digest(found: daachorse::Match<u32>) -> u64 {
    found.end() as u64 + u64::from(found.value())
}

impl Engine for AhoCorasick {
    fn first(&self, text: &[u8], _leftmost: bool) -> Option<(usize, u64)> {
        self.find(text).map(|found| (found.end(), found.pattern().as_u64()))
    }
    fn any(&self, text: &[u8]) -> bool {
        self.is_match(text)
    }
    fn every(&self, text: &[u8]) -> impl Iterator<Item = u64> {
        self.find_overlapping_iter(text).map(digest)
    }
    fn leftmost(&self, text: &[u8]) -> impl Iterator<Item = u64> {
        self.find_iter(text).map(digest)
    }
    fn memory(&self) -> usize {
        self.memory_usage()
    }
}

macro_rules! automaton_engine {
    ($automaton:ty) => {
        impl Engine for $automaton {
            fn first(&self, text: &[u8], _leftmost: bool) -> Option<(usize, u64)> {
                let first = self.try_find(&Input::new(text)).unwrap();
                first.map(|found| (found.end(), found.pattern().as_u64()))
            }
            fn any(&self, text: &[u8]) -> bool {
                self.try_find(&Input::new(text).earliest(true)).unwrap().is_some()
            }
            fn every(&self, text: &[u8]) -> impl Iterator<Item = u64> {
                self.try_find_overlapping_iter(Input::new(text)).unwrap().map(digest)
            }
            fn leftmost(&self, text: &[u8]) -> impl Iterator<Item = u64> {
                self.try_find_iter(Input::new(text)).unwrap().map(digest)
            }
            fn memory(&self) -> usize {
                self.memory_usage()
            }
        }
    };
}

automaton_engine!(DFA);
automaton_engine!(NFA);

impl Engine for packed::Searcher {
    fn first(&self, text: &[u8], _leftmost: bool) -> Option<(usize, u64)> {
        self.find(text).map(|found| (found.end(), found.pattern().as_u64()))
    }
    fn any(&self, text: &[u8]) -> bool {
        self.find(text).is_some()
    }
    /// Restarting one byte after each start finds all, so long as no two patterns start together.
    fn every(&self, text: &[u8]) -> impl Iterator<Item = u64> {
        let mut start = 0;
        iter::from_fn(move || {
            let found = self.find_in(text, Span { start, end: text.len() })?;
            start = found.start() + 1;
            Some(digest(found))
        })
    }
    fn leftmost(&self, text: &[u8]) -> impl Iterator<Item = u64> {
        self.find_iter(text).map(digest)
    }
    fn memory(&self) -> usize {
        self.memory_usage()
    }
}

/// The two kinds of daachorse have the same methods, but no trait in common.
macro_rules! daachorse_engine {
    ($automaton:ty, $view:expr) => {
        impl Engine for $automaton {
            fn first(&self, text: &[u8], leftmost: bool) -> Option<(usize, u64)> {
                let first = if leftmost {
                    self.leftmost_find_iter($view(text)).next()
                } else {
                    self.find_iter($view(text)).next()
                };
                first.map(|found| (found.end(), u64::from(found.value())))
            }
            fn any(&self, text: &[u8]) -> bool {
                self.find_iter($view(text)).next().is_some()
            }
            fn every(&self, text: &[u8]) -> impl Iterator<Item = u64> {
                self.find_overlapping_iter($view(text)).map(daachorse_digest)
            }
            fn leftmost(&self, text: &[u8]) -> impl Iterator<Item = u64> {
                self.leftmost_find_iter($view(text)).map(daachorse_digest)
            }
            fn memory(&self) -> usize {
                self.heap_bytes()
            }
        }
    };
}

/// The harness has checked the text with `is_utf8`, outside the timing.
fn as_str(text: &[u8]) -> &str {
    unsafe { str::from_utf8_unchecked(text) }
}

daachorse_engine!(DoubleArrayAhoCorasick<u32>, std::convert::identity);
daachorse_engine!(CharwiseDoubleArrayAhoCorasick<u32>, as_str);

/// Keeps each loop apart, so that it is compiled as it would be in a program of its own.
#[inline(never)]
unsafe fn total(texts: &[Bytes], answer: impl Fn(u64, &[u8]) -> u64) -> u64 {
    iter::zip(1.., texts).map(|(number, text)| answer(number, text.as_slice())).sum()
}

fn sum_first_matches(engine: &impl Engine, text: &[u8], leftmost: bool) -> u64 {
    let (mut at, mut sum) = (0, 0);
    while let Some((end, pattern)) = engine.first(&text[at..], leftmost) {
        at += end;
        sum += at as u64 + pattern;
    }
    sum
}

/// An engine whose type is hidden. There is one indirect call for a run, and none for a text.
pub trait Built {
    unsafe fn search(&self, task: Task, texts: &[Bytes]) -> u64;
    fn memory(&self) -> usize;
}

struct Configured<E> {
    engine: E,
    leftmost_longest: bool,
}

impl<E: Engine> Built for Configured<E> {
    unsafe fn search(&self, task: Task, texts: &[Bytes]) -> u64 {
        let engine = &self.engine;
        match (task, self.leftmost_longest) {
            (Task::Any, _) => total(texts, |number, text| number * u64::from(engine.any(text))),
            (Task::Count, false) => total(texts, |_, text| engine.every(text).count() as u64),
            (Task::Count, true) => total(texts, |_, text| engine.leftmost(text).count() as u64),
            (Task::First, false) => total(texts, |_, text| sum_first_matches(engine, text, false)),
            (Task::First, true) => total(texts, |_, text| sum_first_matches(engine, text, true)),
            (_, false) => total(texts, |_, text| engine.every(text).sum()),
            (_, true) => total(texts, |_, text| engine.leftmost(text).sum()),
        }
    }
    fn memory(&self) -> usize {
        self.engine.memory()
    }
}

/// The outer box makes the pointer thin, as C needs it.
type Handle = Box<Box<dyn Built>>;

fn handle(engine: impl Engine + 'static, set: &PatternSet) -> Option<Handle> {
    Some(Box::new(Box::new(Configured { engine, leftmost_longest: set.leftmost_longest })))
}

/// The crate's own choice of automaton and prefilter.
#[export_name = concat!("ac_default_build_", env!("VARIANT"))]
pub unsafe extern "C" fn build_default(set: &PatternSet, _task: Task) -> Option<Handle> {
    let mut builder = AhoCorasick::builder();
    builder.ascii_case_insensitive(set.ignore_case).match_kind(set.aho_corasick_kind());
    handle(builder.build(set.patterns()).unwrap(), set)
}

/// A prefilter can slow a DFA down. Small sets get both from the default, so this one has none.
#[export_name = concat!("ac_dfa_build_", env!("VARIANT"))]
pub unsafe extern "C" fn build_dfa(set: &PatternSet, _task: Task) -> Option<Handle> {
    let mut builder = DFA::builder();
    builder.ascii_case_insensitive(set.ignore_case).match_kind(set.aho_corasick_kind());
    handle(builder.prefilter(false).build(set.patterns()).unwrap(), set)
}

/// The automaton from which the crate makes its others, and so the quickest to build.
#[export_name = concat!("ac_nfa_build_", env!("VARIANT"))]
pub unsafe extern "C" fn build_nfa(set: &PatternSet, _task: Task) -> Option<Handle> {
    let mut builder = NFA::builder();
    builder.ascii_case_insensitive(set.ignore_case).match_kind(set.aho_corasick_kind());
    handle(builder.prefilter(false).build(set.patterns()).unwrap(), set)
}

/// The vector search, Teddy, called directly. It takes at most 128 patterns.
#[export_name = concat!("ac_packed_build_", env!("VARIANT"))]
pub unsafe extern "C" fn build_packed(set: &PatternSet, task: Task) -> Option<Handle> {
    let mut config = packed::Config::new();
    config.match_kind(packed::MatchKind::LeftmostLongest).heuristic_pattern_limits(false);
    let searcher = config.builder().extend(set.patterns()).build()?;
    let wants_overlaps = task != Task::Any && !set.leftmost_longest;
    let may_differ =
        if task == Task::First { set.has_part_of_another() } else { set.has_prefix_of_another() };
    if set.ignore_case || (wants_overlaps && may_differ) {
        return None;
    }
    handle(searcher, set)
}

#[export_name = concat!("daachorse_build_", env!("VARIANT"))]
pub unsafe extern "C" fn build_bytewise(set: &PatternSet, _task: Task) -> Option<Handle> {
    let builder = DoubleArrayAhoCorasickBuilder::new().match_kind(set.daachorse_kind()?);
    handle(builder.build::<_, _, u32>(set.patterns()).unwrap(), set)
}

#[export_name = concat!("daachorse_chars_build_", env!("VARIANT"))]
pub unsafe extern "C" fn build_charwise(set: &PatternSet, _task: Task) -> Option<Handle> {
    let builder = CharwiseDoubleArrayAhoCorasickBuilder::new().match_kind(set.daachorse_kind()?);
    let patterns: Vec<&str> = set.patterns().map(str::from_utf8).collect::<Result<_, _>>().ok()?;
    handle(builder.build::<_, _, u32>(patterns).unwrap(), set)
}

#[export_name = concat!("rust_is_utf8_", env!("VARIANT"))]
pub unsafe extern "C" fn is_utf8(text: Bytes) -> bool {
    str::from_utf8(text.as_slice()).is_ok()
}

#[export_name = concat!("rust_set_search_", env!("VARIANT"))]
pub unsafe extern "C" fn search(
    built: &Box<dyn Built>,
    task: Task,
    texts: *const Bytes,
    count: usize,
) -> u64 {
    built.search(task, slice::from_raw_parts(texts, count))
}

#[export_name = concat!("rust_set_memory_", env!("VARIANT"))]
pub extern "C" fn memory(built: &Box<dyn Built>) -> usize {
    built.memory()
}

#[export_name = concat!("rust_set_free_", env!("VARIANT"))]
pub extern "C" fn free(_built: Handle) {}
