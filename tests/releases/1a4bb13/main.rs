//! The record of release `1a4bb13`. It passed there as it stands, and is never edited.

mod files;
mod forms;
mod items;
mod stored;
mod types;
