//! The peers, set up as their documentation shows.

use std::borrow::Cow;
use std::sync::Arc;

use fluent_bundle::{FluentArgs, FluentBundle, FluentResource};
use formatjs_intl::{Intl, IntlCache, MessageCatalog};

use crate::messages;

const FLUENT_CHOICES: &str = "
unread = { $n ->
    [one] { $n } непрочитанное сообщение
    [few] { $n } непрочитанных сообщения
    [many] { $n } непрочитанных сообщений
   *[other] { $n } непрочитанного сообщения
}
added = { $gender ->
    [female] { $user } добавила { $n ->
        [one] { $n } снимок
        [few] { $n } снимка
        [many] { $n } снимков
       *[other] { $n } снимка
    }
   *[other] { $user } добавил { $n ->
        [one] { $n } снимок
        [few] { $n } снимка
        [many] { $n } снимков
       *[other] { $n } снимка
    }
}
";

pub struct Fluent(FluentBundle<FluentResource>);

impl Fluent {
    pub fn new(count: usize) -> Self {
        let simple = messages::keyed(count).into_iter().filter(|(_, entry)| !entry.sentence.contains(", "));
        let source: String =
            simple.map(|(key, entry)| format!("{key} = {}\n", entry.translation.replace('{', "{$"))).collect();
        let mut bundle = FluentBundle::new(vec!["ru".parse().unwrap()]);
        // Phrasal isolates only where it is needed, so this gives the same text and saves Fluent work.
        bundle.set_use_isolating(false);
        bundle.add_resource(FluentResource::try_new(source + FLUENT_CHOICES).unwrap()).unwrap();
        Self(bundle)
    }

    #[inline]
    pub fn format(&self, key: &str, args: Option<&FluentArgs<'_>>) -> Cow<'_, str> {
        let pattern = self.0.get_message(key).unwrap().value().unwrap();
        self.0.format_pattern(pattern, args, &mut Vec::new())
    }
}

pub fn formatjs_catalog(count: usize, locales: &[&str]) -> Arc<MessageCatalog> {
    let mut catalog = MessageCatalog::new();
    for locale in locales {
        catalog
            .insert(locale, messages::keyed(count).into_iter().map(|(key, entry)| (key, entry.translation)).collect())
            .unwrap();
    }
    catalog.insert("en", Default::default()).unwrap();
    Arc::new(catalog)
}

pub fn formatjs(count: usize) -> Intl {
    Intl::try_new(["ru"], "en", formatjs_catalog(count, &["ru"]), Arc::new(IntlCache::new())).unwrap()
}
