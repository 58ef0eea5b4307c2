//! A formula in a settings file, by way of `serde`. The manual gives the format, which never changes.

use crate::formula::Formula;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use expr_runtime::arithmetic::Mode;
use expr_runtime::number::Number;
use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde::ser::{self, Serialize, SerializeStruct, Serializer};

const FIELDS: &[&str] = &["formula", "variables", "mode"];
const MODE_NAMES: &[&str] = &["plain", "checked", "wrapping", "saturating"];
const MODES: [Mode; 4] = [Mode::Plain, Mode::Checked, Mode::Wrapping, Mode::Saturating];

fn restore<T: Number>(text: &str, variables: Option<&[String]>, mode: Mode) -> Result<Formula<T>, String> {
    if T::IS_FLOAT && matches!(mode, Mode::Wrapping | Mode::Saturating) {
        return Err("only integers wrap or saturate: use the mode `checked` for floats".into());
    }
    let parser = Formula::builder().mode(mode);
    let parser = if let Some(variables) = variables { parser.variables(variables) } else { parser };
    parser
        .parse(text)
        .map_err(|error| if error.span().is_empty() { error.to_string() } else { error.with_caret(text) + "\n" })
}

/// Writes the formula's infix, with its variables and mode if they are needed. It fails if reading those back would not
/// give an equal formula.
impl<T: Number> Serialize for Formula<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text: String = self.to_infix();
        let mode: Mode = self.code.mode;
        let is_restored = |variables: Option<&[String]>, mode: Mode| {
            restore(&text, variables, mode).is_ok_and(|found| found == *self)
        };
        if serializer.is_human_readable() && is_restored(None, Mode::Plain) {
            return serializer.serialize_str(&text);
        }
        let name = MODES.iter().position(|&known| known == mode).filter(|_| is_restored(Some(&self.variables), mode));
        let name = name.ok_or_else(|| {
            ser::Error::custom(
                "this formula cannot be stored, because its text alone would not restore it: \
                 store the text that it was parsed from, and parse that with the same builder",
            )
        })?;
        let mut fields = serializer.serialize_struct("Formula", FIELDS.len())?;
        fields.serialize_field(FIELDS[0], &text)?;
        fields.serialize_field(FIELDS[1], &self.variables)?;
        fields.serialize_field(FIELDS[2], MODE_NAMES[name])?;
        fields.end()
    }
}

/// Reads and checks a formula. The error for a mistake shows the text, with a caret under the mistake.
impl<'de, T: Number> Deserialize<'de> for Formula<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match deserializer.is_human_readable() {
            true => deserializer.deserialize_any(Reader(PhantomData)),
            false => deserializer.deserialize_struct("Formula", FIELDS, Reader(PhantomData)),
        }
    }
}

struct Reader<T>(PhantomData<T>);

fn mode_named<E: de::Error>(name: &str) -> Result<Mode, E> {
    MODE_NAMES
        .iter()
        .position(|&known| known == name)
        .map(|place| MODES[place])
        .ok_or_else(|| E::unknown_variant(name, MODE_NAMES))
}

impl<'de, T: Number> Visitor<'de> for Reader<T> {
    type Value = Formula<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a formula in quotes, or a table of `formula`, `variables` and `mode`")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Formula<T>, E> {
        restore(text, None, Mode::Plain).map_err(E::custom)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Formula<T>, A::Error> {
        let mut text: Option<String> = None;
        let mut variables: Option<Vec<String>> = None;
        let mut mode: Option<String> = None;
        while let Some(key) = map.next_key::<String>()? {
            let (field, is_repeated) = match FIELDS.iter().position(|&field| field == key) {
                Some(0) => (FIELDS[0], text.replace(map.next_value()?).is_some()),
                Some(1) => (FIELDS[1], variables.replace(map.next_value()?).is_some()),
                Some(_) => (FIELDS[2], mode.replace(map.next_value()?).is_some()),
                None => return Err(de::Error::unknown_field(&key, FIELDS)),
            };
            if is_repeated {
                return Err(de::Error::duplicate_field(field));
            }
        }
        let text = text.ok_or_else(|| de::Error::missing_field(FIELDS[0]))?;
        restore(&text, variables.as_deref(), mode.map_or(Ok(Mode::Plain), |name| mode_named(&name))?)
            .map_err(de::Error::custom)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut fields: A) -> Result<Formula<T>, A::Error> {
        let missing = |place: usize| de::Error::missing_field(FIELDS[place]);
        let text: String = fields.next_element()?.ok_or_else(|| missing(0))?;
        let variables: Vec<String> = fields.next_element()?.ok_or_else(|| missing(1))?;
        let mode: String = fields.next_element()?.ok_or_else(|| missing(2))?;
        restore(&text, Some(&variables), mode_named(&mode)?).map_err(de::Error::custom)
    }
}
