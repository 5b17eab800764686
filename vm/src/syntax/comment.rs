//! The inside of a block comment.

/// Watches the characters after a `/*` for its `*/`.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Comment {
    /// How many comments are open.
    depth: usize,
    last: char,
}

impl Comment {
    pub(super) const OPENED: Comment = Comment { depth: 1, last: ' ' };

    /// Takes the next character, and says whether it is the comment's last.
    pub(super) fn ends_with(&mut self, c: char, nests: bool) -> bool {
        match (std::mem::replace(&mut self.last, c), c) {
            ('/', '*') if nests => self.depth += 1,
            ('*', '/') => self.depth -= 1,
            _ => {}
        }
        self.depth == 0
    }
}
