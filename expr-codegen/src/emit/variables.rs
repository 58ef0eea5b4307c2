//! Names for the variables that hold a formula's names and steps, so that an expansion reads as its formula does.

use proc_macro2::{Ident, Span};
use std::collections::HashSet;

/// Gives each name of one formula a variable of its own: `__price` for `price`, and `__p_x` for `p.x`.
#[derive(Default)]
pub struct VariableNames {
    taken: HashSet<String>,
}

impl VariableNames {
    /// The variables for a list of names. A list that starts with the same names starts with the same variables.
    pub fn for_each<'a>(&mut self, names: impl IntoIterator<Item = &'a String>) -> Vec<VariableName> {
        names.into_iter().map(|name: &String| self.take(name)).collect()
    }

    fn take(&mut self, name: &str) -> VariableName {
        let words = name.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word: &&str| !word.is_empty());
        let stem = words.collect::<Vec<&str>>().join("_").to_lowercase();
        let mut variable = format!("__{}", if stem.is_empty() { "name" } else { &stem });
        while self.taken.contains(&variable) {
            variable = format!("{variable}_{}", self.taken.len());
        }
        self.taken.insert(variable.clone());
        VariableName(variable)
    }
}

pub struct VariableName(String);

impl VariableName {
    /// The variable at one of the user's tokens.
    ///
    /// It has the hygiene of the `macro_rules!` front, while the macro's own variables have that of the procedural macro.
    /// So a name such as `value` or `s0` cannot be taken for one of those.
    pub fn at(&self, place: Span) -> Ident {
        Ident::new(&self.0, Span::call_site().located_at(place))
    }
}

#[cfg(test)]
mod tests {
    use super::VariableNames;

    #[test]
    fn names_that_are_spelt_alike_get_different_variables() {
        let names = ["p.x", "p_x", "P_X", "p_x_1", "ω", "φ", "v [i]"].map(String::from);
        let variables: Vec<_> = VariableNames::default().for_each(&names).into_iter().map(|name| name.0).collect();
        assert_eq!(variables, ["__p_x", "__p_x_1", "__p_x_2", "__p_x_1_3", "__name", "__name_5", "__v_i"]);
    }
}
