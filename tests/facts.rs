//! The facts of a `where` clause are enforced, in every form.

use rpn_expr::{EvalError, Mode, Program, rpn};
use std::panic::{UnwindSafe, catch_unwind};

fn panic_of<T>(run: impl FnOnce() -> T + UnwindSafe) -> String {
    catch_unwind(run).err().expect("no panic").downcast_ref::<String>().cloned().unwrap()
}

#[test]
fn a_range_may_be_open_or_end_at_a_limit_and_a_name_may_have_several() {
    const fn share(a: u64, x: u64) -> u128 {
        rpn!(u128: a * a / x where a in ..=u64::MAX, x: u64, x in 1..)
    }
    assert_eq!(share(u64::MAX, u64::MAX), u64::MAX.into());
    assert!(panic_of(|| share(6, 0)).starts_with("`x` is outside its range, 1..="));
    let n = -5_i8;
    assert_eq!(rpn!(i8: "n - i8::MIN where n in ..0"), 123);
    assert_eq!(rpn!(i16: n - i8::MIN + u8::BITS as i16 where n: i8), 131);
}

#[test]
fn conditions_are_checked_on_entry_and_in_order() {
    fn gap(a: u8, b: u8, most: u64) -> u8 {
        rpn!(u8: b - a where a <= b, a != 0, (b / a) < most)
    }
    assert_eq!(gap(2, 7, 4), 5);
    assert_eq!(panic_of(|| gap(7, 2, 4)), "`a <= b` is false, and the `where` clause needs it");
    assert!(panic_of(|| gap(0, 2, 4)).starts_with("`a != 0` is false"));
    assert!(panic_of(|| gap(2, 7, 3)).starts_with("`(b / a) < most` is false"));
    assert!(panic_of(|| gap(2, 7, 260)).starts_with("`most` is outside its range"));
    let root = |x: f64| rpn!(checked f64: ln(x) where x > 0);
    assert_eq!([1.0, 0.0, f64::NAN, f64::INFINITY].map(root), [Some(0.0), None, None, None]);
}

#[test]
fn a_program_checks_its_conditions_however_it_is_run() {
    const STEP: u32 = 2;
    const GAP: Program<u32> = rpn!(u32: |a, x| x - a where const STEP = 2, x >= a, x % STEP == 0);
    let refused = Err(EvalError::OutOfRange { variable: 1 });
    for (row, expected) in [([1, 4], Ok(3)), ([4, 2], refused), ([1, 3], refused)] {
        assert_eq!([GAP.eval(&row), GAP.eval_const(&row), GAP.with_mode(Mode::Wrapping).eval(&row)], [expected; 3]);
    }
    assert!(GAP.eval_columns(&[&[1, 4], &[4, 2]], &mut [0; 2]).is_err());
}

#[test]
fn constants_may_stand_in_bounds_and_be_generic() {
    const SCALE: u64 = 1_000_000;
    fn scaled(a: u64, r: u64) -> u128 {
        rpn!(u128: a * r / SCALE where a: u64, r in 0..=SCALE, const SCALE = 10^6)
    }
    fn shifted<const BITS: u32>(x: u8) -> u32 {
        rpn!(u32: x << BITS where const BITS in 0..=24, x: u8)
    }
    assert_eq!((scaled(50, 500_000), shifted::<24>(255)), (25, 0xFF00_0000));
    assert!(panic_of(|| scaled(1, SCALE + 1)).contains("0..=1000000"));
}

#[test]
fn elements_and_casts_are_seen_into() {
    let (bytes, i, wide) = ([1_u8, 2], 1, 70_000_i64);
    assert_eq!(rpn!(u16: (bytes[0] << 8) | bytes[i] where bytes[0]: u8, bytes[i]: u8), 258);
    assert_eq!(
        rpn!(u32: (wide as u32 / 2) as u16 + bytes.len() as u32 where wide in 0..=100_000, bytes.len() in ..9),
        35_002
    );
    assert_eq!(rpn!(i64: let part = wide % 256; part as u8 where wide in 0..), 112);
    assert!(panic_of(|| rpn!(u32: wide as u16 where wide in 0..=9)).contains("`wide`"));
}

#[test]
fn namesakes_of_a_place_are_kept_apart() {
    macro_rules! less_own {
        ($other:expr) => {{
            let bytes = [1_u8];
            rpn!(saturating u8: $other - bytes[0])
        }};
    }
    let bytes = [9_u8];
    assert_eq!(less_own!(bytes[0]), 8);
}

#[test]
fn pointer_sized_types_are_proven_for_this_target() {
    let (row, column) = (479_usize, 639_usize);
    assert_eq!(rpn!(usize: row * 640 + column where row in 0..480, column in 0..640), 307_199);
    assert_eq!(rpn!(usize: |n| n / 2 + 1 where n in 1..).eval(&[usize::MAX]), Ok(usize::MAX / 2 + 1));
    assert_eq!(rpn!(u64 -> usize: row * 1000 where row in ..480), 479_000);
    assert_eq!(rpn!(isize: row as isize - 500 where row in 0..480), -21);
}

mod file {
    rpn_expr::include_formulas!(checked u32: "tests/files/facts.rpn");
}

#[test]
fn a_file_states_facts_with_its_own_constants() {
    assert_eq!([file::rest(10, 4), file::rest(4, 10), file::rest(1001, 0)], [Some(6), None, None]);
    assert_eq!(file::FORMULAS[0].1.eval(&[4, 10]), Err(EvalError::OutOfRange { variable: 1 }));
}

#[test]
fn an_index_may_be_computed_and_may_share_its_name_with_a_step_that_is_out_of_scope() {
    let (v, i, iasusize) = ([10_u8, 20, 30], 1_u32, 0_usize);
    assert_eq!(rpn!(u32: let a = v[i as usize]; let i = i + 1; a * i where i in 0..2, v[i as usize]: u8), 40);
    assert_eq!(rpn!(i32: v[i as usize] - v[iasusize] where v[i as usize]: u8, v[iasusize]: u8), 10);
    assert_eq!(rpn!(u32: v[(i as usize + 4) % v.len()] * 2 where v[(i as usize+4)%v.len()]: u8), 60);
}

#[test]
fn an_element_is_read_and_checked_only_where_it_is_used() {
    const fn guarded(v: &[u8], i: usize) -> Option<u64> {
        rpn!(checked u64: i < v.len() ? 9 - v[i] : 99 where v[i] in 0..10, i: usize, v.len(): usize)
    }
    assert_eq!([0, 1, 2].map(|i| guarded(&[4, 10], i)), [Some(5), None, Some(99)]);

    let next = |v: &[u8], i: usize| rpn!(checked u64: v[i] + 1 where i < v.len(), v[i]: u8);
    let inverse = |v: &[u8], i: usize| rpn!(checked u64: 12 / v[i] where i < v.len() && v[i] > 0, v[i]: u8);
    assert_eq!(
        [0, 1, 2].map(|i| (next(&[4, 0], i), inverse(&[4, 0], i))),
        [(Some(5), Some(3)), (Some(1), None), (None, None)]
    );

    let rows: &[&[u8]] = &[];
    assert_eq!(rpn!(u64: rows.len() > 0 ? rows[0].len() : 7 where rows.len(): usize, rows[0].len(): usize), 7);
    let v = [10_u8];
    assert_eq!(panic_of(|| rpn!(u8: 9 - v[0] where v[0] in 0..10)), "`v[0]` is outside its range, 0..=9");
}

#[test]
fn a_cast_or_the_bits_of_an_element_are_checked_too() {
    let cast = |v: &[i64]| rpn!(checked i128: v.len() > 0 ? v[0] as u8 + (v[1] as u8) as u8 : 0 where v.len() in 0..3, v[0] in 0..100, v[1] in 0..100);
    assert_eq!([cast(&[]), cast(&[1, 2]), cast(&[257, 2]), cast(&[1, -256])], [Some(0), Some(3), None, None]);
    let compared = |v: &[i64], n: u8| rpn!(checked u8: n - v[0] as u8 where v[0] in 0..100, (v[0] as u8) <= n);
    assert_eq!([compared(&[2], 5), compared(&[6], 5), compared(&[258], 5)], [Some(3), None, None]);
    let bits = |v: &[u8]| rpn!(checked f32: v[0] << 4 | v[0] where v[0]: u8, v[0] in 0..16);
    assert_eq!([bits(&[3]), bits(&[16])], [Some(51.0), None]);
}

#[test]
fn every_use_of_an_element_has_the_value_that_the_proof_assumed() {
    /// Gives 1, 2, 3 in turn, as a register of a device might.
    struct Counter(std::cell::Cell<usize>);
    impl std::ops::Index<usize> for Counter {
        type Output = u8;
        fn index(&self, _: usize) -> &u8 {
            &[1, 2, 3][self.0.replace(self.0.get() + 1)]
        }
    }
    for flag in [false, true] {
        let v = Counter(0.into());
        assert_eq!(
            (rpn!(u8: (flag ? v[0] : 255) - v[0] where v[0]: u8, flag: bool), v.0.get()),
            (if flag { 0 } else { 254 }, 1)
        );
    }
}
