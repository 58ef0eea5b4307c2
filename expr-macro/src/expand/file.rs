//! `include_formulas!`: from a path to the file's items.

use super::begin;
use expr_codegen::code::Code;
use expr_codegen::emit::{self, Context};
use expr_codegen::input::Source;
use expr_compiler::limit::{Limit, MAX_BYTES};
use expr_file::{File, Options};
use proc_macro2::{Span, TokenStream};
use std::io::Read;
use std::path::{Path, PathBuf};

pub fn include_formulas(input: TokenStream) -> syn::Result<Code> {
    let (krate, header, cursor) = begin(input)?;
    let (Some((path, span)), None, []) = (cursor.string(), cursor.peek(1), &header.lengths[..]) else {
        return Err(syn::Error::new(
            cursor.span(),
            "expected a path in quotes: write `include_formulas!(f32: \"formulas.rpn\")`",
        ));
    };
    if let Some(any_type) = &header.any_type {
        return Err(any_type.refuse("a file", "its functions are `Program`s too, so write them with `rpn!`"));
    }
    let number_type = header.type_or_default();
    header.check_mode(number_type.is_float())?;
    let full_path = std::env::var_os("CARGO_MANIFEST_DIR").map_or_else(PathBuf::new, PathBuf::from).join(&path);
    let options = Options {
        number_type,
        result: header.result.map(|(result, _)| result),
        mode: header.mode(),
        notation: header.notation(),
    };
    let file =
        read(&full_path, options).map_err(|reason| syn::Error::new(span, format!("cannot read {path:?}: {reason}")))?;

    let errors: Vec<syn::Error> =
        file.errors.iter().map(|error| syn::Error::new(span, file.describe(&path, error.span, error))).collect();
    // A file's names need not follow Rust's conventions, and a crate seldom uses all of them. rustc's lints pass over
    // names that come from a macro.
    let source = Source::of_file(file.text.clone(), Span::call_site().located_at(span));
    let context = Context::new(krate, &header, &source);
    Ok(if errors.is_empty() {
        let warnings = file.warnings.iter().map(|warning| file.describe(&path, warning.span, &warning.concern));
        emit::file(&context, &file.definitions, &full_path, &warnings.collect::<Vec<String>>())
    } else {
        emit::broken_file(&context, &file.definitions, errors)
    })
}

fn read(path: &Path, options: Options) -> Result<File, String> {
    let describe = |error: std::io::Error| match error.kind() {
        std::io::ErrorKind::NotFound => "there is no such file: write the path from the package's `Cargo.toml`".into(),
        kind => kind.to_string(),
    };
    // Opening a pipe would wait for ever.
    if !path.metadata().map_err(describe)?.is_file() {
        return Err("it is not a file".into());
    }
    let mut bytes = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(describe)?;
    if bytes.len() > MAX_BYTES {
        return Err(Limit::Bytes.to_string());
    }
    File::read(&bytes, options).ok_or_else(|| "it is not text: save it as UTF-8, UTF-16 or Windows-1252".into())
}
