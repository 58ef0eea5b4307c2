//! The record of release `45cbd57`. It passed there as it stands, and is never edited.

mod forms;
mod items;
mod stored;
