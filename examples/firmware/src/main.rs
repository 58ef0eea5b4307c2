//! Starts the chip, and prints the report through the debugger or the emulator.

#![no_std]
#![no_main]

use cortex_m_semihosting::{debug, hio};
use panic_semihosting as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut console: hio::HostStream = hio::hstdout().expect("a debugger or an emulator is attached");
    firmware::report(&mut console).expect("the console takes text");
    debug::exit(debug::EXIT_SUCCESS);
    loop {
        cortex_m::asm::wfi();
    }
}
