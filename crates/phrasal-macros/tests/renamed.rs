//! The macros, from a crate that knows the library under another name or only through a re-export.

mod toolkit {
    pub use renamed::{embed, msg, node, rich, t as translate, t_html, t_write};
}

#[test]
fn no_macro_names_the_crate() {
    let (fr, mut out) = (toolkit::embed!("../../locales").translator("fr"), String::new());
    assert_eq!(toolkit::translate!(fr, toolkit::msg!(context: "verb", "Open")), "Ouvrir");
    toolkit::t_write!(out, fr, "Hello {name}", name = 1).unwrap();
    assert_eq!(out, toolkit::t_html!(fr, "Hello {name}", name = 1));
    assert_eq!(toolkit::rich!(fr, "Hello {name}", name = toolkit::node(())).len(), 2);
}
