//! Standard input and output, which an embedding program may replace.

use std::io::{self, BufRead, BufWriter, IsTerminal, Read, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// What a [`Console`] answers when asked for input.
#[derive(Debug, PartialEq, Eq)]
pub enum Typed<T> {
    /// The input asked for.
    Input(T),
    /// The end of the file, or Ctrl-D.
    End,
    /// Ctrl-C, which aborts the running query.
    Interrupted,
}

/// Where standard input comes from.
pub trait Console: Send {
    /// Shows `prompt` and reads a line, with its line end. The program has already written
    /// `unfinished` on the current line; an editor that redraws the line needs that.
    fn read_line(&mut self, unfinished: &str, prompt: &str) -> io::Result<Typed<Vec<u8>>>;

    /// Reads a key, with no echo and no wait for a line end. Only a terminal is asked to.
    fn read_key(&mut self) -> io::Result<Typed<char>>;

    /// Whether a person is typing.
    fn is_terminal(&self) -> bool;
}

/// The process's standard input, with no editing. It prompts only on a terminal.
pub struct PlainConsole;

impl Console for PlainConsole {
    fn read_line(&mut self, _unfinished: &str, prompt: &str) -> io::Result<Typed<Vec<u8>>> {
        const LONGEST_PIECE: u64 = 1 << 16;
        if self.is_terminal() {
            io::stdout().write_all(prompt.as_bytes())?;
            io::stdout().flush()?;
        }
        let mut line = Vec::new();
        io::stdin().lock().take(LONGEST_PIECE).read_until(b'\n', &mut line)?;
        Ok(if line.is_empty() { Typed::End } else { Typed::Input(line) })
    }

    fn read_key(&mut self) -> io::Result<Typed<char>> {
        let mut line = String::new();
        io::stdin().read_line(&mut line)?;
        Ok(line.chars().next().map_or(Typed::End, Typed::Input))
    }

    fn is_terminal(&self) -> bool {
        io::stdin().is_terminal()
    }
}

/// An input that is always at its end.
pub(crate) struct NoInput;

impl Console for NoInput {
    fn read_line(&mut self, _unfinished: &str, _prompt: &str) -> io::Result<Typed<Vec<u8>>> {
        Ok(Typed::End)
    }

    fn read_key(&mut self) -> io::Result<Typed<char>> {
        Ok(Typed::End)
    }

    fn is_terminal(&self) -> bool {
        false
    }
}

/// Standard output, which the three standard streams share so that they take turns in order.
#[derive(Clone)]
pub(super) struct Screen(Arc<Mutex<ScreenState>>);

pub(super) struct ScreenState {
    pub(super) writer: BufWriter<Box<dyn Write + Send>>,
    /// What has been written since the last line end, if that is short enough to redraw.
    unfinished: Vec<u8>,
    /// Whether anything has been written since [`Screen::deliver`].
    is_used: bool,
}

impl Screen {
    pub(super) fn new(writer: Box<dyn Write + Send>) -> Screen {
        Screen(Arc::new(Mutex::new(ScreenState {
            writer: BufWriter::new(writer),
            unfinished: Vec::new(),
            is_used: false,
        })))
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, ScreenState> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn write(&self, bytes: &[u8]) -> io::Result<()> {
        const LONGEST_LINE: usize = 1024;
        let state = &mut *self.lock();
        state.is_used = true;
        let line_start = bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
        if line_start > 0 {
            state.unfinished.clear();
        }
        if state.unfinished.len() + bytes.len() - line_start <= LONGEST_LINE {
            state.unfinished.extend_from_slice(&bytes[line_start..]);
        }
        state.writer.write_all(bytes)
    }

    pub(super) fn flush(&self) -> io::Result<()> {
        self.lock().writer.flush()
    }

    /// Flushes if there has been output. What cannot be passed on is dropped, so it is reported once.
    pub(super) fn deliver(&self) -> io::Result<()> {
        let state = &mut *self.lock();
        if !std::mem::take(&mut state.is_used) {
            return Ok(());
        }
        state.writer.flush().inspect_err(|_| {
            let stuck = std::mem::replace(&mut state.writer, BufWriter::new(Box::new(io::sink())));
            *state.writer.get_mut() = stuck.into_parts().0;
        })
    }
}

/// The source of standard input: a console and its prompts.
pub(crate) struct Keyboard {
    pub(super) console: Box<dyn Console>,
    screen: Screen,
    /// Shown before each line.
    pub(crate) prompt: String,
    /// Shown in its place before the next line.
    pub(crate) first_prompt: Option<String>,
}

impl Keyboard {
    pub(super) fn new(screen: Screen) -> Keyboard {
        Keyboard { console: Box::new(PlainConsole), screen, prompt: "|: ".into(), first_prompt: None }
    }

    pub(super) fn read_line(&mut self) -> io::Result<Typed<Vec<u8>>> {
        self.screen.flush()?;
        let unfinished = std::mem::take(&mut self.screen.lock().unfinished);
        let standing = if unfinished.is_empty() { self.prompt.as_str() } else { "" };
        let first = self.first_prompt.take();
        self.console.read_line(&String::from_utf8_lossy(&unfinished), first.as_deref().unwrap_or(standing))
    }

    pub(super) fn read_key(&mut self) -> io::Result<Typed<char>> {
        self.screen.flush()?;
        self.console.read_key()
    }
}
