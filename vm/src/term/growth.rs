//! How the machine's stacks grow.

use super::Cell;

const STEP: usize = 2048;
/// Up to this size a stack grows fourfold. Memory that is not touched costs nothing.
const MODEST_BYTES: usize = 64 << 20;

/// Makes room in one of the stacks. A large one grows by an eighth, to fit a tight address space.
#[cold]
#[inline(never)]
pub(crate) fn grow<T>(stack: &mut Vec<T>, needed: usize) {
    let step = if size_of_val(stack.as_slice()) < MODEST_BYTES { 3 * stack.len() } else { stack.len() / 8 };
    stack.reserve_exact(needed + step.max(1024));
    #[cfg(target_os = "linux")]
    ask_for_huge_pages(stack);
}

/// For a stack that is kept filled beyond its top. That makes memory resident, so it goes in small steps.
#[cold]
pub(crate) fn lengthen(stack: &mut Vec<Cell>, needed: usize) {
    let length = needed + STEP;
    if length > stack.capacity() {
        grow(stack, length - stack.len());
    }
    stack.resize(length, Cell::ZERO);
}

/// Gives back the memory of such a stack, if it uses little of it now.
pub(crate) fn shorten(stack: &mut Vec<Cell>, top: usize) {
    if stack.len() > 8 * (top + STEP) {
        stack.truncate(2 * top + STEP);
        stack.shrink_to_fit();
    }
}

/// A large store is read all over, and with small pages much of that time goes to finding the page.
#[cfg(target_os = "linux")]
fn ask_for_huge_pages<T>(stack: &mut Vec<T>) {
    use rustix::mm::{Advice, madvise};
    const WORTHWHILE_BYTES: usize = 6 << 20;
    let (start, bytes) = (stack.as_mut_ptr().cast::<std::ffi::c_void>(), stack.capacity() * size_of::<T>());
    if bytes >= WORTHWHILE_BYTES {
        let into_page = start.addr() % rustix::param::page_size();
        // SAFETY: these are the pages of a live allocation, and this advice does not change what
        // they hold. If it is refused, the pages just stay small.
        let _ = unsafe { madvise(start.wrapping_byte_sub(into_page), into_page + bytes, Advice::LinuxHugepage) };
    }
}
