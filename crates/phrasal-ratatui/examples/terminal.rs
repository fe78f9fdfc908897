//! Sentences with styled parts in a terminal: `cargo run -p phrasal-ratatui --example terminal`.

use phrasal::live::Live;
use phrasal_ratatui::{node, rich};
use ratatui::crossterm::event::{self, KeyCode};
use ratatui::prelude::*;
use ratatui::widgets::{Block, Padding, Tabs};

fn draw(frame: &mut Frame<'_>, live: &Live, n: u32) {
    let key = Style::new().black().on_yellow();
    let block = Block::bordered()
        .padding(Padding::proportional(1))
        .title(rich!(live, "Hello {name}", name = node("Ada".bold())))
        .title_bottom(rich!(live, "<key>Tab</key> language, <key>+</key> add, <key>q</key> quit", key));
    let [tabs, activity, terms, items] = Layout::vertical([2, 1, 1, 1]).areas(block.inner(frame.area()));
    frame.render_widget(block, frame.area());

    let languages = live.languages();
    let current = languages.iter().position(|language| language.tag() == live.translator().locale());
    frame.render_widget(Tabs::new(languages.iter().map(|language| language.name())).select(current), tabs);
    let (user, repository) = (node("Ada".green()), node("acme/site".cyan().underlined()));
    frame.render_widget(rich!(live, "{user} made {repository} public"), activity);
    frame.render_widget(rich!(live, "{user} accepted <link>the terms</link>", link = Modifier::ITALIC), terms);
    frame.render_widget(rich!(live, "{n, plural, one {# item} other {# items}}"), items);
}

fn main() -> std::io::Result<()> {
    let live = Live::new(phrasal::embed!("../../locales"));
    let mut items = 1;
    ratatui::run(|terminal| {
        loop {
            terminal.draw(|frame| draw(frame, &live, items))?;
            match event::read()?.as_key_press_event().map(|key| key.code) {
                Some(KeyCode::Tab) => {
                    let languages = live.languages();
                    let mut from_current =
                        languages.iter().cycle().skip_while(|language| language.tag() != live.translator().locale());
                    live.choose(from_current.nth(1).map(|language| language.tag()));
                }
                Some(KeyCode::Char('+')) => items += 1,
                Some(KeyCode::Char('q') | KeyCode::Esc) => return Ok(()),
                _ => {}
            }
        }
    })
}
