//! What the firmware example prints, computed on a desktop.

fn main() {
    let mut text = String::new();
    firmware::report(&mut text).unwrap();
    print!("{text}");
}
