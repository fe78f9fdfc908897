//! A tour of Phrasal: `cargo run --example tour`.

use phrasal::{Args, Message, Part, msg, node, rich, t, t_html};

const EMPTY: Message = msg!("Nothing here yet");

/// Stands for a widget of some toolkit. It is neither `Clone` nor `Display`.
struct Button(&'static str);

fn main() {
    let i18n = phrasal::embed!("locales");
    let translators = ["en", "fr", "de", "ru", "pl", "ar", "he", "ja"].map(|tag| i18n.translator(tag));

    println!("Placeholders, contexts and constants");
    let name = "Ada";
    for tr in &translators {
        println!(
            "  {}  {} · {} · {}",
            tr.locale(),
            t!(tr, "Hello {name}"),
            t!(tr, context: "verb", "Open"),
            t!(tr, EMPTY)
        );
    }

    println!("\nA node goes where the translator put it");
    for tr in &translators {
        let parts = rich!(tr, "{user} made {repository} public", user = name, repository = node(Button("acme/site")));
        let drawn = parts.into_iter().map(|part| match part {
            Part::Text(text) => text,
            Part::Node(Button(label)) => format!("[ {label} ]"),
        });
        println!("  {}  {}", tr.locale(), drawn.collect::<String>());
    }

    println!("\nPlurals");
    for tr in &translators {
        let forms = [1, 2, 5, 21, 1500].map(|n| t!(tr, "{n, plural, one {# item} other {# items}}", n));
        println!("  {}  {}", tr.locale(), forms.join(" · "));
    }

    println!("\nFallback");
    for wanted in ["fr-CA", "sv, de;q=0.8", "sv", "en-XA"] {
        let tr = i18n.translator(wanted);
        let untranslated = tr.format("A brand new sentence", &Args::new());
        println!("  {wanted:13} → {:5}  {} · {untranslated}", tr.locale(), t!(tr, "Hello {name}"));
    }

    println!("\nRight-to-left: values are isolated by the invisible marks shown here as ⟦ and ⟧");
    for tr in translators.iter().filter(|tr| tr.direction().is_rtl()) {
        let text = t!(tr, "Hello {name}").replace('\u{2068}', "⟦").replace('\u{2069}', "⟧");
        println!("  {}  dir={}  {text}", tr.locale(), tr.direction());
    }

    println!("\nHTML: values stay text");
    let link = |children| format!("<a href=\"/terms\">{children}</a>");
    println!(
        "  fr  {}",
        t_html!(i18n.translator("fr"), "{user} accepted <link>the terms</link>", user = "<script>", link)
    );
}
