//! A formula in a settings file, by way of `serde`. The manual gives the format, which never changes.

use crate::formula::Formula;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use expr_runtime::arithmetic::Mode;
use expr_runtime::number::Number;
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde::ser::{self, Serialize, SerializeStruct, Serializer};

const FIELDS: &[&str] = &["formula", "variables", "mode"];
/// The keys under which a format hands over plain text as a map: an XML element's content, and a JSON number that is
/// kept with all its digits.
const TEXT_KEYS: [&str; 2] = ["$text", "$serde_json::private::Number"];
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
            // CSV has no quotes to keep a variable named `inf` or `nan` from being read as a number, or `-0` as 0.
            let is_misread = text.parse::<f64>().is_ok_and(|number: f64| !number.is_finite()) || text == "-0";
            return serializer.serialize_str(&if is_misread { format!("({text})") } else { text });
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
        let reader = Reader { takes_table: true, finish: restore::<T> };
        match deserializer.is_human_readable() {
            true => deserializer.deserialize_any(reader),
            false => deserializer.deserialize_struct("Formula", FIELDS, reader),
        }
    }
}

/// Reads a formula, or the field `formula` of its table.
struct Reader<V> {
    /// Whether a table may stand here, and not only text or a number.
    takes_table: bool,
    /// Makes the value from the text, the variables and the mode. It runs while the format still knows the position, which
    /// that adds to an error.
    finish: Finish<V>,
}

type Finish<V> = fn(&str, Option<&[String]>, Mode) -> Result<V, String>;

const TEXT: Reader<String> = Reader { takes_table: false, finish: |text: &str, _, _| Ok(text.into()) };

fn mode_named<E: de::Error>(name: &str) -> Result<Mode, E> {
    MODE_NAMES
        .iter()
        .position(|&known| known == name)
        .map(|place| MODES[place])
        .ok_or_else(|| E::unknown_variant(name, MODE_NAMES))
}

impl<'de, V> DeserializeSeed<'de> for Reader<V> {
    type Value = V;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<V, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(self)
        } else {
            deserializer.deserialize_string(self)
        }
    }
}

/// Visits a plain value as the text that Rust prints for it. For a float, that reads back as the same float.
macro_rules! visit_as_text {
    ($($method:ident $T:ident)*) => {$(
        fn $method<E: de::Error>(self, value: $T) -> Result<V, E> {
            let text: String = format!("{value:?}");
            match text.as_str() {
                "NaN" | "inf" | "-inf" => Err(E::custom("this number is not finite: for a variable of that name, put it in parentheses")),
                _ => self.visit_str(&text),
            }
        }
    )*};
}

impl<'de, V> Visitor<'de> for Reader<V> {
    type Value = V;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.takes_table {
            true => "a formula in quotes, a number, or a table of `formula`, `variables` and `mode`",
            false => "a formula in quotes, or a number",
        })
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<V, E> {
        (self.finish)(text, None, Mode::Plain).map_err(E::custom)
    }

    visit_as_text!(visit_bool bool visit_i64 i64 visit_u64 u64 visit_i128 i128 visit_u128 u128 visit_f32 f32 visit_f64 f64);

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<V, A::Error> {
        let mut text: Option<String> = None;
        let mut variables: Option<Vec<String>> = None;
        let mut mode: Option<String> = None;
        while let Some(key) = map.next_key::<String>()? {
            let (field, is_repeated) = match FIELDS.iter().position(|&field| field == key) {
                _ if TEXT_KEYS.contains(&key.as_str()) => (FIELDS[0], text.replace(map.next_value()?).is_some()),
                _ if !self.takes_table => return Err(de::Error::invalid_type(de::Unexpected::Map, &self)),
                Some(0) => (FIELDS[0], text.replace(map.next_value_seed(TEXT)?).is_some()),
                Some(1) => (FIELDS[1], variables.replace(map.next_value()?).is_some()),
                Some(_) => (FIELDS[2], mode.replace(map.next_value()?).is_some()),
                None => return Err(de::Error::unknown_field(&key, FIELDS)),
            };
            if is_repeated {
                return Err(de::Error::duplicate_field(field));
            }
        }
        let text = text.ok_or_else(|| de::Error::missing_field(FIELDS[0]))?;
        let mode = mode.map_or(Ok(Mode::Plain), |name| mode_named(&name))?;
        (self.finish)(&text, variables.as_deref(), mode).map_err(de::Error::custom)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut fields: A) -> Result<V, A::Error> {
        if !self.takes_table {
            return Err(de::Error::invalid_type(de::Unexpected::Seq, &self));
        }
        let missing = |place: usize| de::Error::missing_field(FIELDS[place]);
        let text: String = fields.next_element()?.ok_or_else(|| missing(0))?;
        let variables: Vec<String> = fields.next_element()?.ok_or_else(|| missing(1))?;
        let mode: String = fields.next_element()?.ok_or_else(|| missing(2))?;
        (self.finish)(&text, Some(&variables), mode_named(&mode)?).map_err(de::Error::custom)
    }
}
