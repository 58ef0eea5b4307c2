//! Polynomials with exact whole coefficients. An operation whose result is too large returns `None`, and then
//! nothing is proven.

use super::i256::I256;

/// The value number of a node that is not a polynomial of other nodes. An atom depends only on earlier atoms.
pub(super) type Atom = u32;

const MOST_FACTORS: usize = 6;
const MOST_TERMS: usize = 64;

/// A product of atoms. It holds each atom's number plus 1, from the greatest down, and is padded with zeros.
type Factors = [u32; MOST_FACTORS];

/// A sum of terms, sorted by their factors. No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Polynomial(Vec<(Factors, I256)>);

impl Polynomial {
    pub(super) fn constant(value: impl Into<I256>) -> Self {
        let value = value.into();
        if value.is_zero() { Self::default() } else { Self(vec![([0; MOST_FACTORS], value)]) }
    }

    pub(super) fn atom(atom: Atom) -> Self {
        let mut factors = [0; MOST_FACTORS];
        factors[0] = atom + 1;
        Self(vec![(factors, I256::from(1))])
    }

    /// The number of its terms.
    pub(super) fn size(&self) -> usize {
        self.0.len()
    }

    /// Returns the atom if the polynomial is just one atom.
    pub(super) fn as_atom(&self) -> Option<Atom> {
        self.latest().filter(|&atom| *self == Self::atom(atom))
    }

    /// Its atom with the greatest number, or `None` for a constant.
    pub(super) fn latest(&self) -> Option<Atom> {
        self.0.last()?.0[0].checked_sub(1)
    }

    /// Its atoms, from the latest to the earliest.
    pub(super) fn atoms(&self) -> Vec<Atom> {
        let mut atoms: Vec<Atom> = Vec::new();
        for (factors, _) in &self.0 {
            for atom in atoms_of(factors) {
                if let Err(position) = atoms.binary_search_by(|other: &Atom| atom.cmp(other)) {
                    atoms.insert(position, atom);
                }
            }
        }
        atoms
    }

    pub(super) fn has(&self, atom: Atom) -> bool {
        self.0.iter().any(|(factors, _)| factors.contains(&(atom + 1)))
    }

    /// The position of the term with these factors, or else the position at which it would be inserted.
    fn find(&self, factors: &Factors) -> Result<usize, usize> {
        self.0.binary_search_by(|(other, _)| other.cmp(factors))
    }

    /// Adds one term, and leaves it in place even if it cancels.
    fn add_term(&mut self, factors: Factors, coefficient: I256) -> Option<()> {
        match self.find(&factors) {
            Ok(position) => self.0[position].1 = self.0[position].1.checked_add(coefficient)?,
            Err(position) => self.0.insert(position, (factors, coefficient)),
        }
        Some(())
    }

    /// Drops the terms that have cancelled, and gives up if too many are left.
    fn finished(mut self) -> Option<Self> {
        self.0.retain(|(_, coefficient)| !coefficient.is_zero());
        (self.size() <= MOST_TERMS).then_some(self)
    }

    pub(super) fn plus(&self, other: &Self) -> Option<Self> {
        let mut sum = self.clone();
        for &(factors, coefficient) in &other.0 {
            sum.add_term(factors, coefficient)?;
        }
        sum.finished()
    }

    pub(super) fn plus_whole(&self, whole: impl Into<I256>) -> Option<Self> {
        self.plus(&Self::constant(whole))
    }

    pub(super) fn negated(&self) -> Option<Self> {
        let mut negated = self.clone();
        for (_, coefficient) in &mut negated.0 {
            *coefficient = coefficient.checked_neg()?;
        }
        Some(negated)
    }

    pub(super) fn minus(&self, other: &Self) -> Option<Self> {
        self.plus(&other.negated()?)
    }

    pub(super) fn times(&self, other: &Self) -> Option<Self> {
        let mut product = Self::default();
        for (factors, coefficient) in &self.0 {
            for (other_factors, other_coefficient) in &other.0 {
                product.add_term(joined(*factors, other_factors)?, coefficient.checked_mul(*other_coefficient)?)?;
            }
        }
        product.finished()
    }

    /// Writes it as `slope * atom + rest`, where the rest does not contain the atom, and returns the slope and the rest.
    pub(super) fn split(&self, atom: Atom) -> (Self, Self) {
        let (mut slope, mut rest) = (Self::default(), Self::default());
        for &(mut factors, coefficient) in &self.0 {
            let Some(position) = factors.iter().position(|&factor: &u32| factor == atom + 1) else {
                rest.0.push((factors, coefficient));
                continue;
            };
            factors.copy_within(position + 1.., position);
            factors[MOST_FACTORS - 1] = 0;
            let (Ok(position) | Err(position)) = slope.find(&factors);
            slope.0.insert(position, (factors, coefficient));
        }
        (slope, rest)
    }

    /// Puts another polynomial in place of an atom.
    pub(super) fn substitute(&self, atom: Atom, value: &Self) -> Option<Self> {
        let (slope, rest) = self.split(atom);
        if slope.size() == 0 { Some(rest) } else { slope.substitute(atom, value)?.times(value)?.plus(&rest) }
    }

    /// Its least and greatest value, by interval arithmetic on each term. `of_atom` gives the bounds of an atom.
    pub(super) fn bounds(&self, of_atom: &dyn Fn(Atom) -> Option<[I256; 2]>) -> Option<[I256; 2]> {
        let mut sum = [I256::ZERO; 2];
        for (factors, coefficient) in &self.0 {
            let mut term = [*coefficient; 2];
            for atom in atoms_of(factors) {
                term = product_bounds(term, of_atom(atom)?)?;
            }
            sum = [sum[0].checked_add(term[0])?, sum[1].checked_add(term[1])?];
        }
        Some(sum)
    }
}

fn atoms_of(factors: &Factors) -> impl Iterator<Item = Atom> {
    factors.iter().map_while(|factor: &u32| factor.checked_sub(1))
}

/// The factors of the product of two terms, or `None` if there are too many.
fn joined(mut factors: Factors, more: &Factors) -> Option<Factors> {
    for atom in atoms_of(more) {
        if factors[MOST_FACTORS - 1] != 0 {
            return None;
        }
        let position = factors.iter().position(|&other: &u32| other <= atom)?;
        factors.copy_within(position..MOST_FACTORS - 1, position + 1);
        factors[position] = atom + 1;
    }
    Some(factors)
}

/// The least and greatest product of a number from each of two ranges.
fn product_bounds([a_low, a_high]: [I256; 2], [b_low, b_high]: [I256; 2]) -> Option<[I256; 2]> {
    // In the two most common cases, the signs tell which corners are the extremes.
    if !b_low.is_negative() && !a_low.is_negative() {
        return Some([a_low.checked_mul(b_low)?, a_high.checked_mul(b_high)?]);
    }
    if !b_low.is_negative() && a_high <= I256::ZERO {
        return Some([a_low.checked_mul(b_high)?, a_high.checked_mul(b_low)?]);
    }
    let (first, second) = (a_low.checked_mul(b_low)?, a_low.checked_mul(b_high)?);
    let (third, fourth) = (a_high.checked_mul(b_low)?, a_high.checked_mul(b_high)?);
    Some([first.min(second).min(third).min(fourth), first.max(second).max(third).max(fourth)])
}
