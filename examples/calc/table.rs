//! A trace as a table, with aligned columns.

use std::fmt;

pub struct Table {
    title: &'static str,
    rows: Vec<[String; 3]>,
}

impl Table {
    pub fn new(title: &'static str, headings: [&str; 3]) -> Self {
        Self { title, rows: vec![headings.map(String::from)] }
    }

    pub fn push(&mut self, row: [String; 3]) {
        self.rows.push(row);
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| self.rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let pad = |cell: &str, width: usize| cell.to_owned() + &" ".repeat(width - cell.chars().count());
        let widths = [width(0), width(1)];
        writeln!(f, "{}", self.title)?;
        for [first, second, third] in &self.rows {
            writeln!(f, "{}", format!("{}  {}  {third}", pad(first, widths[0]), pad(second, widths[1])).trim_end())?;
        }
        writeln!(f)
    }
}
