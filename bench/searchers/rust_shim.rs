//! The Rust peers behind the C interface of searcher.h, which says what each task returns.
//! The caller keeps every pointer valid, and a pattern alive for as long as its finder.

mod rust_sets;

use memchr::memmem::{self, Finder, FinderRev};
use std::{ffi::c_void, hint::black_box, iter, slice};

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Bytes {
    data: *const u8,
    size: usize,
}

impl Bytes {
    unsafe fn as_slice(self) -> &'static [u8] {
        slice::from_raw_parts(self.data, self.size)
    }
}

#[repr(C)]
pub struct Job {
    pattern: Bytes,
    text: Bytes,
    pieces: *const Bytes,
    piece_count: usize,
    starts: *mut u64,
    matches: *mut c_void,
}

impl Job {
    unsafe fn write_starts(&self, starts: impl Iterator<Item = usize>) -> u64 {
        let mut count = 0;
        for start in starts {
            self.starts.add(count).write(start as u64);
            count += 1;
        }
        count as u64
    }

    unsafe fn sum_over_pieces(&self, answer: impl Fn(&[u8]) -> u64) -> u64 {
        let pieces = slice::from_raw_parts(self.pieces, self.piece_count);
        pieces.iter().map(|piece| answer(piece.as_slice())).sum()
    }

    unsafe fn find_in_pieces(&self, find: impl Fn(&[u8]) -> Option<usize>) -> u64 {
        self.sum_over_pieces(|text| find(text).map_or(0, |start| start as u64 + 1))
    }
}

/// The crate's own iterator skips overlapping matches.
fn overlapping<'a>(finder: &'a Finder, text: &'a [u8]) -> impl Iterator<Item = usize> + 'a {
    let mut from = 0;
    iter::from_fn(move || {
        let start = from + finder.find(&text[from..])?;
        from = start + 1;
        Some(start)
    })
}

/// The forward finder comes first, so a task that needs only that takes this for a `Finder`.
#[repr(C)]
pub struct Finders {
    forward: Finder<'static>,
    reverse: FinderRev<'static>,
}

#[export_name = concat!("memchr_new_", env!("VARIANT"))]
pub unsafe extern "C" fn new(pattern: Bytes) -> Box<Finders> {
    let pattern = pattern.as_slice();
    Box::new(Finders { forward: Finder::new(pattern), reverse: FinderRev::new(pattern) })
}

#[export_name = concat!("memchr_free_", env!("VARIANT"))]
pub extern "C" fn free(_finders: Box<Finders>) {}

#[export_name = concat!("memchr_count_", env!("VARIANT"))]
pub unsafe extern "C" fn count(finder: &Finder, job: &Job) -> u64 {
    let text = job.text.as_slice();
    match *finder.needle() {
        // For one byte the crate counts whole vectors at a time.
        [byte] => memchr::memchr_iter(byte, text).count() as u64,
        _ => overlapping(finder, text).count() as u64,
    }
}

#[export_name = concat!("memchr_list_", env!("VARIANT"))]
pub unsafe extern "C" fn list(finder: &Finder, job: &Job) -> u64 {
    let text = job.text.as_slice();
    match *finder.needle() {
        [byte] => job.write_starts(memchr::memchr_iter(byte, text)),
        _ => job.write_starts(overlapping(finder, text)),
    }
}

#[export_name = concat!("memchr_find_", env!("VARIANT"))]
pub unsafe extern "C" fn find(finder: &Finder, job: &Job) -> u64 {
    job.find_in_pieces(|text| finder.find(text))
}

#[export_name = concat!("memchr_memmem_", env!("VARIANT"))]
pub unsafe extern "C" fn find_unprepared(_finder: &Finder, job: &Job) -> u64 {
    job.find_in_pieces(|text| memmem::find(text, job.pattern.as_slice()))
}

/// The pattern is hidden from the optimiser, which could otherwise compile it once for all pieces.
#[export_name = concat!("memchr_compile_", env!("VARIANT"))]
pub unsafe extern "C" fn compile_and_find(_finder: &Finder, job: &Job) -> u64 {
    job.find_in_pieces(|text| Finder::new(black_box(job.pattern.as_slice())).into_owned().find(text))
}

#[export_name = concat!("memchr_count_each_", env!("VARIANT"))]
pub unsafe extern "C" fn count_each(finder: &Finder, job: &Job) -> u64 {
    job.sum_over_pieces(|text| overlapping(finder, text).count() as u64)
}

#[export_name = concat!("memchr_visit_each_", env!("VARIANT"))]
pub unsafe extern "C" fn visit_each(finder: &Finder, job: &Job) -> u64 {
    job.sum_over_pieces(|text| overlapping(finder, text).map(|start| start as u64 + 1).sum())
}

#[export_name = concat!("memchr_count_back_", env!("VARIANT"))]
pub unsafe extern "C" fn count_backwards(finders: &Finders, job: &Job) -> u64 {
    let reverse = &finders.reverse;
    let mut text = job.text.as_slice();
    let mut count = 0;
    while let Some(start) = reverse.rfind(text) {
        text = &text[..start + reverse.needle().len() - 1];
        count += 1;
    }
    count
}
