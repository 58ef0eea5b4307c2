//! Prints the report, in the way that each target has.

#![cfg_attr(target_os = "none", no_std, no_main)]

#[cfg(target_os = "none")]
#[cortex_m_rt::entry]
fn main() -> ! {
    use cortex_m_semihosting::{debug, hio};
    use panic_semihosting as _;

    targets::report(&mut hio::hstdout().unwrap()).unwrap();
    debug::exit(debug::EXIT_SUCCESS);
    unreachable!("the emulator has stopped")
}

#[cfg(not(target_os = "none"))]
fn main() {
    let mut text = String::new();
    targets::report(&mut text).unwrap();
    print(&text);
}

#[cfg(target_family = "wasm")]
fn print(text: &str) {
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        safe fn write(start: *const u8, length: usize);
    }
    write(text.as_ptr(), text.len());
}

#[cfg(any(unix, windows))]
fn print(text: &str) {
    print!("{text}");
}
