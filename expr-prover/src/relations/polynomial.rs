//! Polynomials with exact whole coefficients. Any that grows too large is `None`, which proves nothing.

use super::i256::I256;

/// A value that is no polynomial of others, by its value number. Later ones are computed from earlier ones.
pub(super) type Atom = u32;

const MOST_FACTORS: usize = 6;
const MOST_TERMS: usize = 64;

/// A product of atoms: each one's number plus 1, from the greatest down, and then zeros.
type Factors = [u32; MOST_FACTORS];

/// A sum of terms, none of them zero, in the order of their factors.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Polynomial(Vec<(Factors, I256)>);

impl Polynomial {
    pub(super) fn constant(value: impl Into<I256>) -> Self {
        let value = value.into();
        Self(Some(([0; MOST_FACTORS], value)).filter(|_| !value.is_zero()).into_iter().collect())
    }

    pub(super) fn atom(atom: Atom) -> Self {
        let mut factors = [0; MOST_FACTORS];
        factors[0] = atom + 1;
        Self(Vec::from([(factors, I256::from(1))]))
    }

    pub(super) fn size(&self) -> usize {
        self.0.len()
    }

    /// The atom that it is, if it is nothing more.
    pub(super) fn as_atom(&self) -> Option<Atom> {
        self.latest().filter(|&atom| *self == Self::atom(atom))
    }

    pub(super) fn latest(&self) -> Option<Atom> {
        self.0.last()?.0[0].checked_sub(1)
    }

    /// Its atoms, from the latest down.
    pub(super) fn atoms(&self) -> Vec<Atom> {
        let mut atoms: Vec<Atom> =
            self.0.iter().flat_map(|(factors, _)| factors).filter_map(|factor| factor.checked_sub(1)).collect();
        atoms.sort_unstable_by(|a, b| b.cmp(a));
        atoms.dedup();
        atoms
    }

    pub(super) fn has(&self, atom: Atom) -> bool {
        self.0.iter().any(|(factors, _)| factors.contains(&(atom + 1)))
    }

    fn collect(mut terms: Vec<(Factors, I256)>) -> Option<Self> {
        sort(&mut terms);
        let mut sum: Vec<(Factors, I256)> = Vec::with_capacity(terms.len());
        for (factors, coefficient) in terms {
            match sum.last_mut() {
                Some(last) if last.0 == factors => last.1 = last.1.checked_add(coefficient)?,
                _ => sum.push((factors, coefficient)),
            }
        }
        sum.retain(|term| !term.1.is_zero());
        (sum.len() <= MOST_TERMS).then_some(Self(sum))
    }

    pub(super) fn plus(&self, other: &Self) -> Option<Self> {
        Self::collect([&self.0[..], &other.0].concat())
    }

    pub(super) fn plus_whole(&self, whole: impl Into<I256>) -> Option<Self> {
        self.plus(&Self::constant(whole))
    }

    pub(super) fn negated(&self) -> Option<Self> {
        self.0
            .iter()
            .map(|&(factors, coefficient)| Some((factors, coefficient.checked_neg()?)))
            .collect::<Option<_>>()
            .map(Self)
    }

    pub(super) fn minus(&self, other: &Self) -> Option<Self> {
        self.plus(&other.negated()?)
    }

    pub(super) fn times(&self, other: &Self) -> Option<Self> {
        let mut terms = Vec::with_capacity(self.size() * other.size());
        for ((mut factors, a), (more, b)) in self.0.iter().flat_map(|&a| other.0.iter().map(move |b| (a, b))) {
            for &factor in more.iter().take_while(|&&factor| factor > 0) {
                let place =
                    factors.iter().position(|&other| other < factor).filter(|_| factors[MOST_FACTORS - 1] == 0)?;
                factors.copy_within(place..MOST_FACTORS - 1, place + 1);
                factors[place] = factor;
            }
            terms.push((factors, a.checked_mul(*b)?));
        }
        Self::collect(terms)
    }

    /// The `slope` and the `rest` of `slope * atom + rest`, where the rest does not have the atom.
    pub(super) fn split(&self, atom: Atom) -> (Self, Self) {
        let (mut slope, mut rest) = (Vec::new(), Vec::new());
        for &(mut factors, coefficient) in &self.0 {
            let Some(place) = factors.iter().position(|&factor| factor == atom + 1) else {
                rest.push((factors, coefficient));
                continue;
            };
            factors.copy_within(place + 1.., place);
            factors[MOST_FACTORS - 1] = 0;
            slope.push((factors, coefficient));
        }
        sort(&mut slope);
        (Self(slope), Self(rest))
    }

    /// With another polynomial in place of an atom.
    pub(super) fn with(&self, atom: Atom, value: &Self) -> Option<Self> {
        let (slope, rest) = self.split(atom);
        if slope.size() == 0 { Some(rest) } else { slope.with(atom, value)?.times(value)?.plus(&rest) }
    }

    /// Its least and greatest value, term by term.
    pub(super) fn bounds(&self, of_atom: impl Fn(Atom) -> Option<[I256; 2]>) -> Option<[I256; 2]> {
        let mut sum = [I256::ZERO; 2];
        for &(factors, coefficient) in &self.0 {
            let mut term = [coefficient; 2];
            for atom in factors.iter().map_while(|factor| factor.checked_sub(1)) {
                let [low, high] = of_atom(atom)?;
                term = match (!low.is_negative(), !term[0].is_negative(), term[1] <= I256::ZERO) {
                    (true, true, _) => [term[0].checked_mul(low)?, term[1].checked_mul(high)?],
                    (true, _, true) => [term[0].checked_mul(high)?, term[1].checked_mul(low)?],
                    _ => {
                        let corners = [
                            term[0].checked_mul(low)?,
                            term[0].checked_mul(high)?,
                            term[1].checked_mul(low)?,
                            term[1].checked_mul(high)?,
                        ];
                        [corners.into_iter().min()?, corners.into_iter().max()?]
                    }
                };
            }
            sum = [sum[0].checked_add(term[0])?, sum[1].checked_add(term[1])?];
        }
        Some(sum)
    }
}

/// Puts terms in the order that a polynomial keeps them in.
fn sort(terms: &mut [(Factors, I256)]) {
    terms.sort_by_key(|term| term.0);
}
