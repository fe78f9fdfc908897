//! The macros beside whatever the caller has declared or forbidden.
#![forbid(unused_imports, unused_parens, unused_braces, unused_variables, unused_mut, unused_qualifications)]
#![expect(non_upper_case_globals)]

use phrasal::{rich, t, t_html, t_write};

#[derive(Debug, PartialEq)]
struct Sink(u8);
struct Typed(u8);
const source: u8 = 1;
const sentence: u8 = 2;
const translator: u8 = 3;
const value0: u8 = 4;
const args: u8 = 5;

trait Own {
    fn with_translator(&self) -> u8 {
        9
    }
}

impl Own for phrasal::Translator {}

#[test]
fn the_caller_s_names_stay_its_own() {
    assert_eq!(t!("{0}{1}{source}{sentence}{translator}{value0}{args}", Sink(6).0, Typed(7).0), "6712345");
    assert_eq!(t_html!("{0}", phrasal::Translator::current().with_translator()), "9");
    assert_eq!(rich!("<b>x</b>", b = |_| Sink(args)), [phrasal::Part::Node(Sink(5))]);
}

#[test]
fn a_value_may_read_the_writer() {
    let mut text = String::from("abc");
    t_write!(text, "{0}", text.len()).unwrap();
    t_write!(&mut text, "{0}", text.len()).unwrap();
    let mut rows = (vec![text], 0);
    t_write!(rows.0[rows.1], "{0}", rows.0[0].len()).unwrap();
    assert_eq!(rows.0, ["abc345"]);
}
