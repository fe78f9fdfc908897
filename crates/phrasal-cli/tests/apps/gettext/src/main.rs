mod i18n;

use i18n::{i18n, i18n_f, ni18n_f, pi18n, start};
use tr::tr;

fn main() {
    let locale = std::env::args().nth(1).unwrap();
    start(&locale);
    let labels: [String; 3] = [i18n("Open"), pi18n("state", "Open"), i18n("Not translated: {}")];
    println!("{labels:?}");
    println!("{}", i18n_f("<b>Copy</b> {} to {}", &["a", &i18n("Open")]));
    println!("{}", i18n("Hello {name}").replace("{name}", "Ada"));
    println!("{}", tr!("{0} follows {1}", "Ada", 7));
    for count in [0_usize, 1, 2, 21] {
        let files = ni18n_f(
            // Kept: a note for translators.
            "{} file",
            "{} files",
            count as u32,
            &[&count.to_string()],
        );
        println!("{files} {}", tr!("One day" | "{n} days" % count));
    }
    for label in ["Open", "Unknown"] {
        println!("{}", i18n(label));
    }
}
