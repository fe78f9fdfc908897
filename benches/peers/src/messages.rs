//! The timed messages, for the build script and the benchmark alike.

use crate::corpus::{self, Entry};

pub const SMALL: usize = 400;
pub const LARGE: usize = 10_000;

/// Keys for the peers, sentences, and translations.
pub const TIMED: [(&str, &str, &str); 9] = [
    ("save", "Save", "Сохранить"),
    ("settings", "Notification settings", "Настройки уведомлений"),
    ("offline", "No Internet connection", "Нет подключения к интернету"),
    ("leave", "Are you sure you want to leave this channel?", "Вы уверены, что хотите покинуть этот канал?"),
    ("public", "{user} made {repository} public", "{user} открывает доступ к {repository}"),
    (
        "unread",
        "{n, plural, one {# unread message} other {# unread messages}}",
        "{n, plural, one {# непрочитанное сообщение} few {# непрочитанных сообщения} many {# непрочитанных сообщений} other {# непрочитанного сообщения}}",
    ),
    (
        "added",
        "{gender, select, other {{user} added {n, plural, one {# photo} other {# photos}}}}",
        "{gender, select, female {{user} добавила {n, plural, one {# снимок} few {# снимка} many {# снимков} other {# снимка}}} \
         other {{user} добавил {n, plural, one {# снимок} few {# снимка} many {# снимков} other {# снимка}}}}",
    ),
    ("due", "Due {day, date, long}", "Срок: {day, date, long}"),
    ("total", "Total {price, number, currency}", "Итого {price, number, currency}"),
];

/// The timed messages among `count` others, each with a key for the peers.
pub fn keyed(count: usize) -> Vec<(String, Entry)> {
    let timed = TIMED.map(|(key, sentence, translation)| {
        (key.to_owned(), Entry { sentence: sentence.into(), translation: translation.into() })
    });
    let others = corpus::entries(count - TIMED.len())
        .into_iter()
        .enumerate()
        .map(|(index, entry)| (format!("message-{index}"), entry));
    others.chain(timed).collect()
}

pub fn catalog(count: usize) -> String {
    corpus::json(keyed(count).into_iter().map(|(_, entry)| (entry.sentence, entry.translation)))
}
