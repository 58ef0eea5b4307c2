//! The names in a formula.

use crate::error::{Error, Mistake};
use crate::limit::Limit;
use crate::nfc::nfc;
use crate::span::Span;
use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use expr_runtime::operator::Operator;

/// A name in the form in which names are compared.
///
/// As in Rust, that is NFC, so the ohm sign equals an omega. Subscripts also become digits, so `v₀` equals `v0`.
#[inline]
pub fn normalised(name: &str) -> Cow<'_, str> {
    if name.bytes().all(|byte| byte.is_ascii()) { name.into() } else { normalise_unicode(name).into() }
}

#[cold]
fn normalise_unicode(name: &str) -> String {
    let without_subscript = |letter: char| {
        if matches!(letter, '₀'..='₉') { char::from(b'0' + (letter as u32 - '₀' as u32) as u8) } else { letter }
    };
    // NFC would turn the Greek upper stop into `·`, which multiplies when the name is read back.
    const UPPER_STOP: &str = "\u{387}";
    name.split(UPPER_STOP)
        .map(|part| nfc(part).chars().map(without_subscript).collect())
        .collect::<Vec<String>>()
        .join(UPPER_STOP)
}

/// Names, [`normalised`] and numbered in order of first appearance.
#[derive(Clone, Debug, Default)]
pub struct Names {
    list: Vec<String>,
    /// The number of each name after the first [`Self::FEW`]. Those few are found sooner by searching the list.
    index: Option<BTreeMap<String, u16>>,
}

impl Names {
    const FEW: usize = 24;

    /// The name's number, if it has one.
    #[inline]
    pub fn find(&self, name: &str) -> Option<u16> {
        self.find_normalised(&normalised(name))
    }

    #[inline]
    fn find_normalised(&self, name: &str) -> Option<u16> {
        // Most names are a letter or two, for which a loop is quicker than a call to `memcmp`.
        let is_same =
            |known: &String| known.len() == name.len() && known.bytes().zip(name.bytes()).all(|(a, b)| a == b);
        match self.list[..self.list.len().min(Self::FEW)].iter().position(is_same) {
            Some(position) => Some(position as u16),
            None => self.index.as_ref()?.get(name).copied(),
        }
    }

    /// The name's number. A new name is added, and gets the next number.
    #[inline]
    pub fn intern(&mut self, name: &str, span: Span) -> Result<u16, Error> {
        let name = normalised(name);
        if let Some(number) = self.find_normalised(&name) {
            return Ok(number);
        }
        let number = u16::try_from(self.list.len()).map_err(|_| Mistake::Limit(Limit::Names).at(span))?;
        self.add(name.into_owned(), number);
        Ok(number)
    }

    #[inline]
    fn add(&mut self, name: String, number: u16) {
        if self.list.len() >= Self::FEW {
            self.index.get_or_insert_default().insert(name.clone(), number);
        }
        self.list.push(name);
    }

    /// Adds a declared variable or parameter. It is an error if the name is already there, or is a built-in constant.
    pub fn declare(&mut self, name: &str, span: Span) -> Result<(), Error> {
        if Operator::constant(name).is_some() {
            return Err(Mistake::BuiltInName(name.into()).at(span));
        }
        if self.find(name).is_some() {
            return Err(Mistake::Twice(name.into()).at(span));
        }
        self.intern(name, span).map(drop)
    }

    /// The first `count` names.
    pub fn first(&self, count: usize) -> Self {
        let mut first = Self::default();
        for (number, name) in self.list[..count].iter().enumerate() {
            first.add(name.clone(), number as u16);
        }
        first
    }

    /// The names in order.
    pub fn list(&self) -> &[String] {
        &self.list
    }

    /// Converts it into the list of names, in order.
    #[inline]
    pub fn into_list(self) -> Vec<String> {
        self.list
    }
}
