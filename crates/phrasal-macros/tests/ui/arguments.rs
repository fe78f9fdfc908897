use renamed::{rich, t};

fn main() {
    t!("{0} and {1}", "Ada");
    t!("Hi {name}", nmae = "Ada");
    t!("Hi", "Ada");
    t!("Hi {name}", name = 1, name = 2);
    t!("<b>Hi</b>", b = 1);
    rich!("<b>Hi</b>");
}
