use renamed::t;

fn main() {
    t!("{n, plural, other {#}}", n = "two");
    let sentence = String::from("Hi");
    t!(sentence);
    t!("Hi {name}");
}
