//! A place in an answer, and the ways to move on from it. A list of phrases is one string, with `|` between them.

use crate::{Error, Result};

/// This also bounds how deep brackets can stand inside each other.
const MOST_CHARACTERS: usize = 600;

/// Words that may open any answer.
const OPENINGS: &str = "a|answer|i get|i think|is|it|it's|its|my|result|so|that|that's|the|=|:";
/// What may stand between a name and its number.
pub const IS: &str = "is|=|:";
/// What may stand between the two ends of a range.
pub const TO: &str = "to|through|-|--|..|...|…|→";
/// Words that make a limit of a number.
const LIMITS: &str = "<|>|≤|≥|above|at least|at most|below|fewer than|less than|max|min|more than|or fewer|or less|\
    or more|over|under|up to";
const BRACKETS: [(&str, &str); 6] = [("(", ")"), ("[", "]"), ("{", "}"), ("⟨", "⟩"), ("<", ">"), ("'", "'")];

/// A refusal, which is a whole sentence.
pub fn refuse<T>(sentence: impl Into<String>) -> Result<T> {
    Err(Error::Input(sentence.into()))
}

/// One spelling for each sign that keyboards and word processors write in several ways. Those that the page's
/// fonts lack stand here as numbers.
fn plain(letter: char) -> char {
    match letter {
        '–' | '—' | '−' | '‑' => '-',
        '‘' | '’' => '\'',
        '"' | '“' | '”' | '`' => ' ',
        '*' | '·' | '\u{22c5}' => '×',
        '÷' | '\u{2044}' => '/',
        '\u{3008}' | '\u{2039}' => '⟨',
        '\u{3009}' | '\u{203a}' => '⟩',
        '\u{2a7d}' | '\u{2266}' => '≤',
        '\u{2a7e}' | '\u{2267}' => '≥',
        '~' => '≈',
        'Θ' | '\u{3d1}' => 'θ',
        // East Asian keyboards write wide forms of the ASCII characters.
        '\u{ff01}'..='\u{ff5e}' => char::from((letter as u32 - 0xff01) as u8 + b'!').to_ascii_lowercase(),
        _ => letter.to_ascii_lowercase(),
    }
}

/// Reads all of `answer` with `grammar`. `names` are words for what is asked for, which may stand around it.
pub fn read<T>(answer: &str, names: &str, grammar: impl FnOnce(&mut Reader) -> Result<T>) -> Result<T> {
    if answer.chars().count() > MOST_CHARACTERS {
        return refuse(format!("An answer may have at most {MOST_CHARACTERS} characters."));
    }
    let text: String = answer.chars().map(plain).collect();
    let mut text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    for (typed, sign) in [("<=", "≤"), (">=", "≥"), ("->", "→"), ("=>", "→")] {
        text = text.replace(typed, sign);
    }
    let mut reader = Reader { rest: text.trim_end_matches([' ', '.', '!', '…', ',', ';']) };
    while reader.take(names) || reader.take(OPENINGS) {}
    let meaning = grammar(&mut reader)?;
    reader.attempt(|reader| closing_name(reader, names));
    if reader.rest.is_empty() { Ok(meaning) } else { reader.left_over() }
}

/// What the answer is, said after it, as in "7 is the median". A single letter could be a unit there.
fn closing_name(reader: &mut Reader, names: &str) -> Result<()> {
    let in_brackets = reader.take("(");
    reader.skip("is|my|the");
    if reader.word().chars().count() < 2 {
        return reader.stuck();
    }
    if !reader.take("answer") {
        reader.expect(names)?;
    }
    if in_brackets { reader.expect(")") } else { Ok(()) }
}

/// To go back to a place, keep a copy.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    /// What has not been read yet. It never starts with a space.
    pub rest: &'a str,
}

impl<'a> Reader<'a> {
    pub fn advance(&mut self, bytes: usize) {
        self.rest = self.rest[bytes..].trim_start();
    }

    /// What was read since `earlier`.
    pub fn since(self, earlier: Self) -> &'a str {
        earlier.rest[..earlier.rest.len() - self.rest.len()].trim_end()
    }

    /// The longest of `phrases` that comes next, and does not end inside a word.
    fn next_of(self, phrases: &str) -> Option<&str> {
        let comes_next = |phrase: &&str| {
            let is_cut = |after: &str| phrase.ends_with(char::is_alphabetic) && after.starts_with(char::is_alphabetic);
            self.rest.strip_prefix(phrase).is_some_and(|after| !is_cut(after))
        };
        phrases.split('|').filter(comes_next).max_by_key(|phrase| phrase.len())
    }

    pub fn sees(self, phrases: &str) -> bool {
        self.next_of(phrases).is_some()
    }

    /// Reads one of `phrases`, and tells whether there was one.
    pub fn take(&mut self, phrases: &str) -> bool {
        self.next_of(phrases).inspect(|phrase| self.advance(phrase.len())).is_some()
    }

    /// Reads any number of `phrases`.
    pub fn skip(&mut self, phrases: &str) {
        while self.take(phrases) {}
    }

    pub fn expect(&mut self, phrases: &str) -> Result<()> {
        if self.take(phrases) { Ok(()) } else { self.stuck() }
    }

    /// Reads with `grammar`, or else stays in its place.
    pub fn attempt<T>(&mut self, grammar: impl FnOnce(&mut Self) -> Result<T>) -> Option<T> {
        let mut ahead = *self;
        grammar(&mut ahead).ok().inspect(|_| *self = ahead)
    }

    /// Reads an opening bracket, and gives the one that must close it. A `<` without a `>` means "less than".
    pub fn open(&mut self) -> Option<&'static str> {
        let may_open = !self.sees("<") || self.rest.contains('>');
        BRACKETS.into_iter().find(|(opening, _)| may_open && self.take(opening)).map(|(_, closing)| closing)
    }

    /// Whether the answer or a bracket ends here.
    pub fn is_at_end(self) -> bool {
        self.rest.is_empty() || self.sees(")|]|}|⟩|>")
    }

    /// The next word or number, or else the next sign.
    pub fn word(self) -> &'a str {
        let length = self.rest.find(|letter: char| !letter.is_alphanumeric()).unwrap_or(self.rest.len());
        &self.rest[..length.max(self.rest.chars().next().map_or(0, char::len_utf8))]
    }

    /// Refuses what comes next.
    pub fn stuck<T>(self) -> Result<T> {
        refuse(match self.next_of(LIMITS) {
            _ if self.rest.is_empty() => "The answer is not complete.".into(),
            Some(limit) => format!("“{limit}” gives a limit, not an exact answer."),
            None => format!("“{}” cannot be read here.", self.word()),
        })
    }

    /// Refuses what follows a complete answer.
    fn left_over<T>(self) -> Result<T> {
        let mut ahead = self;
        if !ahead.sees(LIMITS) {
            ahead.skip(",|;|(|and|or");
        }
        match ahead.word() {
            "" => self.stuck(),
            word if word.bytes().all(|byte| byte.is_ascii_digit()) => refuse(format!("{word} is one number too many.")),
            _ => ahead.stuck(),
        }
    }
}
