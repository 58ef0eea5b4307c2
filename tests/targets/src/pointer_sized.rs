//! `usize` and `isize`, whose limits are the target's and not those of the machine that runs the macro.

use core::fmt::{Result, Write};
use core::hint::black_box;
use rpn_expr::{Program, rpn};

const AREA: Program<usize> = rpn!(usize: |a, b| a * b + 1);

pub fn report(out: &mut dyn Write) -> Result {
    print_each! { out, |a, b| in [(0_usize, 1_usize), (100, 7), (255, 255)];
        [a * b + 1]
        [usize: ceil(a / b) + floor(sqrt(a))]
        [checked usize: a - b]
        [u64: a * b * 1_000_000_000]
        [usize: a * 256 + b where a in 0..256, b in 0..256]
    }
    for (a, b) in
        black_box([(3_usize, 2_usize), (usize::MAX, 2), (usize::MAX / 3, 3), (1 << (usize::BITS / 2), 40_000)])
    {
        let exact = a.checked_mul(b).and_then(|product| product.checked_add(1));
        assert_eq!([rpn!(checked: a * b + 1), rpn!(checked usize: a * b + 1), AREA.eval(&[a, b]).ok()], [exact; 3]);
        assert_eq!(rpn!(wrapping usize: a * b + 1), a.wrapping_mul(b).wrapping_add(1));
        assert_eq!(rpn!(saturating: a^b), a.saturating_pow(b as u32));
        assert_eq!(rpn!(usize: a & ~1), a & !1);
        assert_eq!(rpn!(checked u128 -> usize: a * b), a.checked_mul(b));
        assert_eq!(rpn!(saturating u128 -> isize: a * b), isize::try_from(a.saturating_mul(b)).unwrap_or(isize::MAX));
    }
    for count in black_box([15_u32, 16, 31, 32, 63, 64]) {
        assert_eq!(rpn!(checked usize: 1 << count), 1_usize.checked_shl(count));
    }
    Ok(())
}
