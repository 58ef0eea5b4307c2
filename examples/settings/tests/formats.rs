//! A `Formula` in formats that tell numbers from text, or guess which is which.

use rpn_expr::{Formula, Mode, Number};
use serde::{Deserialize, Serialize};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(bound = "")]
struct Settings<T: Number> {
    gain: Formula<T>,
    channel: u8,
}

/// The value of a number that is written without quotes, in JSON, TOML, YAML, CSV and XML.
fn plain<T: Number>(number: &str) -> [Option<T>; 5] {
    let csv = format!("gain,channel\n{number},1");
    let read: [Option<Settings<T>>; 5] = [
        serde_json::from_str(&format!(r#"{{"gain": {number}, "channel": 1}}"#)).ok(),
        toml::from_str(&format!("gain = {number}\nchannel = 1")).ok(),
        serde_yaml_ng::from_str(&format!("gain: {number}\nchannel: 1")).ok(),
        csv::Reader::from_reader(csv.as_bytes()).deserialize().next().unwrap().ok(),
        quick_xml::de::from_str(&format!("<s><gain>{number}</gain><channel>1</channel></s>")).ok(),
    ];
    read.map(|settings| settings?.gain.eval(&[]).ok())
}

#[test]
fn a_plain_number_is_a_formula() {
    for (number, value) in [("5", 5.0), ("-2.5", -2.5), ("0.1", 0.1), ("1e300", 1e300), ("-1.5e-7", -1.5e-7)] {
        assert_eq!(plain::<f64>(number), [Some(value); 5], "{number}");
    }
    assert_eq!(plain::<f32>("0.1"), [Some(0.1); 5]);
    assert_eq!(plain::<i64>("-9223372036854775808"), [Some(i64::MIN); 5]);
    assert_eq!(plain::<u64>("9007199254740993"), [Some((1 << 53) + 1); 5]);
    let table: Formula<u8> = serde_json::from_str(r#"{"formula": 7, "variables": ["x"]}"#).unwrap();
    assert_eq!(table.eval(&[1]), Ok(7));
}

#[test]
fn a_number_that_the_type_cannot_hold_is_refused() {
    assert_eq!([plain::<u8>("256"), plain::<u8>("-1"), plain::<u8>("2.5")], [[None; 5]; 3]);
    assert!(toml::from_str::<Settings<f64>>("gain = inf\nchannel = 1").unwrap_err().to_string().contains("not finite"));
    // JSON hands this over as a float, which has lost digits.
    let [json, _, rest @ ..] = plain::<u128>(&u128::MAX.to_string());
    assert_eq!((json, rest), (None, [Some(u128::MAX); 3]));
}

fn through_xml<T: Number>(settings: &Settings<T>) -> Settings<T> {
    quick_xml::de::from_str(&quick_xml::se::to_string(settings).unwrap()).unwrap()
}

#[test]
fn csv_and_xml_read_back_what_they_write() {
    for text in
        ["5", "-5", "2.5", "1e21", "1e300", "-0", "true", "inf", "-Infinity", "nan", "a < b && b > 1", "min(a, 2)"]
    {
        let settings = Settings::<f64> { gain: text.parse().unwrap(), channel: 3 };
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.serialize(&settings).unwrap();
        let bytes = writer.into_inner().unwrap();
        let from_csv: Settings<f64> = csv::Reader::from_reader(&bytes[..]).deserialize().next().unwrap().unwrap();
        assert_eq!([&from_csv, &through_xml(&settings)], [&settings; 2], "{text}");
    }
}

#[test]
fn xml_keeps_the_variables_and_the_mode() {
    let parser = Formula::<u8>::builder().mode(Mode::Wrapping);
    for gain in [parser.parse("1"), parser.parse("x"), parser.clone().variables(["x", "y"]).parse("y - x")] {
        let settings = Settings { gain: gain.unwrap(), channel: 3 };
        assert_eq!(through_xml(&settings), settings);
    }
}
