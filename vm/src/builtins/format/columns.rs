//! The text that `format/3` builds, with its column stops.

use crate::stream::Position;

pub(super) struct Page {
    text: String,
    position: Position,
    /// The column of the line's last stop.
    last_stop: u64,
    /// Where padding may go since that stop, as a byte of the text, and with what character.
    fills: Vec<(usize, char)>,
}

impl Page {
    /// A page that goes on from where a stream has got.
    pub(super) fn new(position: Position) -> Page {
        Page { text: String::new(), position, last_stop: 0, fills: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.text.len()
    }

    pub(super) fn into_text(self) -> String {
        self.text
    }

    pub(super) fn push(&mut self, text: &str) {
        let line = self.position.line;
        text.chars().for_each(|c| self.position.advance(c));
        self.text.push_str(text);
        if self.position.line != line {
            self.last_stop = 0;
            self.fills.clear();
        }
    }

    /// Ends the line, unless it is empty.
    pub(super) fn start_line(&mut self) {
        if self.position.column > 0 {
            self.push("\n");
        }
    }

    /// Lets the next stop put padding here.
    pub(super) fn fill_with(&mut self, fill: char) {
        self.fills.push((self.text.len(), fill));
    }

    /// Sets a stop `width` columns after the last one.
    pub(super) fn stop_after(&mut self, width: usize) {
        self.stop_at(Some(self.last_stop as usize + width));
    }

    /// Sets a stop at a column, or else here. The fills share the padding, and what does not
    /// divide goes to them in turn from the middle one; without any, it all goes at the end.
    ///
    /// Text that overruns the stop counts as ending at it, so later columns keep their widths.
    pub(super) fn stop_at(&mut self, column: Option<usize>) {
        self.last_stop = column.map_or(self.position.column, |column| column as u64);
        let padding = self.last_stop.saturating_sub(self.position.column) as usize;
        self.position.column = self.last_stop;
        if self.fills.is_empty() {
            self.fill_with(' ');
        }
        let (count, start) = (self.fills.len(), self.fills[0].0);
        let (unpadded, mut done) = (self.text.split_off(start), 0);
        for (place, (byte, fill)) in self.fills.drain(..).enumerate() {
            let turn = (place + count.div_ceil(2)) % count;
            let share = padding / count + usize::from(turn < padding % count);
            self.text.push_str(&unpadded[done..byte - start]);
            self.text.extend(std::iter::repeat_n(fill, share));
            done = byte - start;
        }
        self.text.push_str(&unpadded[done..]);
    }
}
