//! Made-up Russian catalogs, the same on every run, in the mix of an application's: three entries in
//! four are plain, one in five has placeholders, and one in twenty a plural.
#![allow(dead_code, reason = "each benchmark uses a part")]

const ENGLISH: &str = "open close save message channel account settings cannot load the your this new all from with \
                       server please try again notification delete topic private invite member search file was not found";
const RUSSIAN: &str = "открыть закрыть сохранить сообщение канал запись настройки нельзя загрузить уже ваш этот новый все из с \
                       сервер просим ещё раз уведомление удалить тема личный позвать участник поиск файл был не найден";

pub struct Entry {
    pub sentence: String,
    pub translation: String,
}

impl Entry {
    pub fn is_plural(&self) -> bool {
        self.sentence.contains("plural")
    }
}

/// A linear congruential generator.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % limit
    }
}

pub fn entries(count: usize) -> Vec<Entry> {
    let words: Vec<(&str, &str)> = ENGLISH.split(' ').zip(RUSSIAN.split(' ')).collect();
    let mut random = Random(1);
    let entry = |index: usize| {
        let mut picked: Vec<_> = (0..1 + random.below(9)).map(|_| words[random.below(words.len())]).collect();
        let placeholders = match index % 20 {
            0..=2 => &[("{user}", "{user}")][..],
            3 => &[("{user}", "{user}"), ("{name}", "{name}")],
            4 => &[(
                "{n, plural, one {# file} other {# files}}",
                "{n, plural, one {# файл} few {# файла} many {# файлов} other {# файла}}",
            )],
            _ => &[],
        };
        for placeholder in placeholders {
            picked.insert(random.below(picked.len()), *placeholder);
        }
        let (english, russian): (Vec<_>, Vec<_>) = picked.into_iter().unzip();
        Entry {
            sentence: format!("{} {index}", english.join(" ")),
            translation: format!("{} {index}", russian.join(" ")),
        }
    };
    (0..count).map(entry).collect()
}

/// A JSON file as `phrasal extract` lays it out. No text here needs escapes.
pub fn json<K: AsRef<str>, V: AsRef<str>>(pairs: impl Iterator<Item = (K, V)>) -> String {
    let lines: Vec<_> = pairs.map(|(key, text)| format!("  \"{}\": \"{}\"", key.as_ref(), text.as_ref())).collect();
    format!("{{\n{}\n}}\n", lines.join(",\n"))
}

pub fn catalog(entries: &[Entry]) -> String {
    json(entries.iter().map(|entry| (&entry.sentence, &entry.translation)))
}
