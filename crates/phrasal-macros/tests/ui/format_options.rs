use renamed::t;

fn main() {
    t!("{x:.2} km");
    t!("{x:>5}");
    t!("Got {x:?}");
    t!("Hi {user.name}");
}
