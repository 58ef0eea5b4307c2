// Rename, completion, hover and go-to-definition inside formulas. `.ci/editor` runs this.
// Each case is the body of a function, and `‸` marks the cursor.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { start } from "./server.mjs";

const editor = await start(".", "src/lib.rs");
after(editor.stop);

const ITEMS = `use rpn_expr::rpn;
pub struct State { pub speed: f64, pub count: u32 }
const RATE: u32 = 3;
fn twice(value: f64) -> f64 { value + value }
pub fn case(m: f64, x: f64, n: u32, s: State, v: [u32; 4], i: usize) {
`;
const line = ITEMS.split("\n").length - 1;
const file = (body) => `${ITEMS}${body.replace("‸", "")}\n}\n`;

function ask(method, body, params) {
  editor.type(file(body));
  return editor.ask(method, { position: { line, character: body.indexOf("‸") }, ...params });
}

// In the first text, `#` marks each name that a rename must change.
for (const [marked, name] of [
  ["let ‸# = x + 1.0; rpn!(f64: # * #);", "x"],
  ["let # = x + 1.0; rpn!(f64: # * ‸# + #^0);", "x"],
  ["let ‸# = x; rpn!(# * # + sqrt(#) + twice(#));", "x"],
  ["let ‸# = x; rpn!(f64: let x = # * #; x * x);", "x"],
  ["let ‸# = x; rpn!(f64: (let x = #; x) * # * #);", "x"],
  ["let ‸# = x; rpn!(f64: min(#, #));", "min"],
  ["let ‸# = x; rpn!(postfix f64: # # * sqrt);", "x"],
  ["let ‸# = n; rpn!(u32: # * # / (# - 1) where # in 0..100, # > 1, # != 7);", "n"],
  ["let ‸# = n; rpn!(u32: # * # where #: u32, # > 1);", "n"],
  ["let ‸# = s; rpn!(u32: #.count * #.count where #.count in 0..100);", "s"],
  ["let ‸# = i; rpn!(u32: v[#] * v[#] where v[#] in 0..100);", "i"],
  ["const ‸#: u32 = 3; rpn!(u32: |a| a * # + # where a in 0..9, # in 0..9);", "GAIN"],
  ["const ‸#: usize = 3; rpn!([u32; #]: |i| i * # + #);", "SIZE"],
  ["rpn!(u32: |‸#, b| # * # + b where # in 0..9, b < #);", "n"],
  ["rpn!([u8; 4]: |#| # * ‸#);", "i"],
  ["rpn!(f64: let ‸# = x * m; # * # + x);", "area"],
  ["rpn!(let # = x * m; ‸# * # + );", "area"],
]) {
  test(`rename in ${marked}`, async () => {
    const body = marked.replaceAll("#", name);
    const { documentChanges } = await ask("rename", body, { newName: "NEW" });
    const edits = documentChanges.flatMap((change) => change.edits).sort((a, b) => b.range.start.character - a.range.start.character);
    const apply = (text, { range, newText }) => text.slice(0, range.start.character) + newText + text.slice(range.end.character);
    assert.equal(edits.reduce(apply, body.replace("‸", "")), marked.replace("‸", "").replaceAll("#", "NEW"));
  });
}

for (const [body, offered] of [
  ["rpn!(m * s.‸);", "speed"],
  ["rpn!(m * s.sp‸);", "speed"],
  ["rpn!(f64: m * sqrt(s.‸) + 1);", "speed"],
  ["rpn!(f64: let h = m / 2; h * s.‸);", "speed"],
  ["rpn!(f64: if s.‸);", "speed"],
  ["rpn!(u32: n + 1 where n < s.‸);", "count"],
  ["rpn!(u32: n * RA‸);", "RATE"],
]) {
  test(`completion in ${body}`, async () => {
    const answer = await ask("completion", body);
    assert.ok(answer?.items.some((item) => item.filterText === offered));
  });
}

for (const [body, shown] of [
  ["rpn!(1/2 * ‸m * x^2);", "m: f64"],
  ["rpn!(2 ‸m);", "m: f64"],
  ["rpn!(checked u32: n * n + ‸n);", "n: u32"],
  ["rpn!(f64: m * s.‸speed);", "pub speed: f64"],
  ["rpn!(‸twice(x) * m);", "fn twice(value: f64) -> f64"],
  ["rpn!(u32: |a| a * ‸RATE);", "const RATE: u32 = 3"],
  ["rpn!(u32: |a| ‸a * a);", "let a: u32"],
  ["rpn!([u32; 4]: |i| i * ‸RATE);", "const RATE: u32 = 3"],
  ["rpn!(u32: n + 1 where ‸n in 0..9);", "n: u32"],
  ["rpn!(f64: let ‸area = m * x; area * area);", "let area: f64"],
  ["rpn!(let area = m * x; area * ‸area);", "let area: f64"],
  ["rpn!(‸m * * x +);", "m: f64"],
  ["rpn!(‸m * s.);", "m: f64"],
  ["rpn!(u32: ‸n * n where n > 1);", "n: u32"],
  ["rpn!(u32: 1 / ‸n where n in 0..9);", "n: u32"],
]) {
  test(`hover and definition in ${body}`, async () => {
    const hover = await ask("hover", body);
    const lines = hover.contents.value.split("\n");
    assert.deepEqual(lines.filter((text) => /\w: |^(pub )?fn /.test(text) && !text.includes("size = ")), [shown]);
    assert.equal((await ask("definition", body)).length, 1);
  });
}

for (const [body, errors] of [
  ["rpn!(f64: let h = m / 2; h * x^2 + pi * sin(x));", 0],
  ["rpn!(u32: n % 7 + 3 where n: u32, return in 0..10);", 0],
  ["let ω = x; rpn!(f64: \"2 * π * ω²\");", 0],
  ["rpn!(u32: |a| let b = a + 1; b * RATE);", 0],
  ["rpn!(m * );", 1],
]) {
  test(`${errors} errors in ${body}`, async () => {
    const { items } = await ask("diagnostic", body);
    const found = items.filter((item) => item.severity === 1).map((item) => item.message);
    assert.equal(found.length, errors, found.join("\n"));
  });
}
