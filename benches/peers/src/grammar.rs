//! What reading an attribute adds to a message.

use std::hint::black_box;

use phrasal::grammar::Attributes;
use phrasal::{I18n, ToValue, Value, msg, t};

use crate::Bar;
use crate::timing::{against, contestant, race};

const POLISH: &str = r#"{
    "sword": "{form, select, genitive {miecza} instrumental {mieczem} gender {masculine} other {miecz}}",
    "Take the {x}": "Weź {x}",
    "Strike with the {x}": "Uderz {x.instrumental}"
}"#;

struct Sword;

impl Attributes for Sword {
    fn value(&self) -> Value<'_> {
        "miecz".to_value()
    }

    fn attribute(&self, name: &str, _: &str) -> Option<Value<'_>> {
        (name == "instrumental").then(|| "mieczem".to_value())
    }
}

pub fn attributes(bars: &mut Vec<Bar>) {
    let pl = I18n::builder().json("pl", POLISH).build().unwrap().translator("pl");
    let (text, message, own) = ("miecz".to_value(), msg!("sword"), Value::with_attributes(&Sword));
    let with_attribute = |x: Value<'_>| t!(pl, "Strike with the {x}", x = black_box(x));
    assert_eq!([with_attribute(message.to_value()), with_attribute(own)], ["Uderz mieczem"; 2]);
    let contestants = vec![
        contestant(|_| t!(pl, "Take the {x}", x = black_box(text))),
        contestant(|_| with_attribute(message.to_value())),
        contestant(|_| with_attribute(own)),
    ];
    let times = race(20_000, contestants);
    for (what, time) in [("a `Message`", times[1]), ("an application's type", times[2])] {
        bars.push(Bar::within(
            &format!("An attribute of {what}, against a string"),
            time / times[0],
            2.0,
            against(time, times[0]),
        ));
    }
}
