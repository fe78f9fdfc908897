use renamed::{msg, t};

fn main() {
    t!("{n, number, percent}", n = 1);
    msg!("{d, date}");
}
