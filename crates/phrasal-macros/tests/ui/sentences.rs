use renamed::{msg, t};

fn main() {
    t!("Hi {{name}}");
    t!("Hi {}", 1);
    t!("{n, plural, andere {x}}", n = 1);
    t!("{n, number, ::scientifik}", n = 1);
    msg!("Hi {name");
    t!();
    t!("Hi", context: "late");
    t!("Hi {name}", name: "Ada");
}
