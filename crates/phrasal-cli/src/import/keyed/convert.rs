//! Turns the keys of one language into messages, and lists their forms for the check in `account.rs`.

use std::collections::{BTreeMap, BTreeSet};

use phrasal::syntax::Category;

use super::endings::{self, Ending, PluralKeys};
use super::template::Reader;
use super::{Keyed, Texts, icu, plurals, vue};
use crate::check::Categories;
use crate::import::account::{Entry, MessageForm, NEVER_SELECTED};
use crate::import::pattern::{Piece, render};
use crate::import::{Dialect, FileLine};

pub(super) struct Converter<'a> {
    keyed: &'a Keyed,
    dialect: Dialect,
    source: &'a str,
    plurals: PluralKeys,
}

/// One language's texts, and those that the old library falls back to.
pub(super) struct Language<'a> {
    converter: &'a Converter<'a>,
    pub(super) dialect: Dialect,
    pub(super) categories: Categories,
    /// The language's own texts, followed by those of its parents, such as `de` for `de-AT`.
    pub(super) chain: Vec<&'a Texts>,
    pub(super) source: &'a Texts,
    pub(super) is_source: bool,
}

/// The keys that make up one message.
pub(super) struct Group<'a> {
    /// The key without its ending.
    pub(super) key: &'a str,
    pub(super) members: Vec<GroupMember<'a>>,
}

pub(super) struct GroupMember<'a> {
    pub(super) ending: Ending,
    pub(super) key: &'a str,
    /// The text is empty if the key is there but not translated.
    pub(super) text: &'a str,
}

impl<'a> Converter<'a> {
    pub(super) fn new(keyed: &'a Keyed, dialect: Dialect, source: &'a str) -> Self {
        Self { keyed, dialect, source, plurals: endings::find(&keyed.languages, source, dialect) }
    }

    /// A tag and its shorter forms, without those that have no catalog.
    fn tags_from<'t>(&self, tag: &'t str) -> impl Iterator<Item = &'t str> {
        let tags = std::iter::successors(Some(tag), |tag| Some(tag.rsplit_once('-')?.0));
        tags.filter(|tag| self.keyed.languages.contains_key(*tag))
    }

    /// `tag` must be one of the catalogs' languages.
    pub(super) fn language(&'a self, tag: &str) -> Language<'a> {
        let languages = &self.keyed.languages;
        Language {
            converter: self,
            dialect: self.dialect,
            categories: Categories::of(tag),
            chain: self.tags_from(tag).map(|tag| &languages[tag]).collect(),
            source: &languages[self.source],
            is_source: tag == self.source,
        }
    }
}

impl Group<'_> {
    fn is_plural(&self) -> bool {
        self.members.iter().any(|member| member.ending != Ending::Bare)
    }
}

impl<'a> Language<'a> {
    fn place_of(&self, key: &str) -> Option<&'a FileLine> {
        self.converter.keyed.places.get(&self.categories.tag)?.get(key)
    }

    pub(super) fn place(&self, group: &Group<'_>) -> Option<&'a FileLine> {
        group.members.iter().filter_map(|member| self.place_of(member.key)).min()
    }

    /// The language's messages. Every key that has a text is in exactly one of them.
    pub(super) fn groups(&self) -> Vec<Group<'a>> {
        let own = self.chain[0];
        let blank = self.converter.keyed.blank.get(&self.categories.tag).into_iter().flatten();
        let blank = blank.filter(|key| !own.contains_key(*key)).map(|key| (key, ""));
        let mut groups: BTreeMap<&str, Vec<GroupMember<'_>>> = BTreeMap::new();
        for (key, text) in own.iter().map(|(key, text)| (key, text.as_str())).chain(blank) {
            // A translation may have forms where the source language needs only one text.
            let is_form = |(base, _): &(&str, Ending)| {
                self.converter.plurals.all.contains(*base)
                    || (!self.is_source
                        && !self.source.contains_key(key)
                        && self.source.get(*base).is_some_and(|text| endings::shows_count(text)))
            };
            let (base, ending) = endings::split(key, self.dialect).filter(is_form).unwrap_or((key, Ending::Bare));
            groups.entry(base).or_default().push(GroupMember { ending, key, text });
        }
        groups.retain(|_, members| members.iter().any(|member| !member.text.is_empty()));
        groups.into_iter().map(|(key, members)| Group { key, members }).collect()
    }

    /// The inherited messages whose text differs from the parent's, each with its place.
    ///
    /// `de-AT` inherits a message from `de`, but i18next looks the message's references up in `de-AT`, so the text may
    /// differ. `sentence_of` finds a key's converted source text.
    pub(super) fn inherited<'s>(
        &self,
        sentence_of: impl Fn(&str) -> Option<&'s str>,
    ) -> Vec<(&'a str, String, Option<&'a FileLine>)> {
        let mut inherited = Vec::new();
        if self.dialect != Dialect::I18next || self.is_source || self.chain.len() < 2 {
            return inherited;
        }
        let mut seen: BTreeSet<&str> = self.groups().iter().map(|group| group.key).collect();
        let parents = self.converter.tags_from(&self.categories.tag).skip(1).map(|tag| self.converter.language(tag));
        for parent in parents {
            for group in parent.groups().into_iter().filter(|group| seen.insert(group.key)) {
                let Some(sentence) = sentence_of(group.key) else { continue };
                // The problems of these texts are listed for the parent.
                let [own, theirs] =
                    [self, &parent].map(|language| language.convert(&group, Some(sentence), &mut |_| {}));
                if let (Ok(own), Ok(theirs)) = (own, theirs)
                    && own != theirs
                {
                    inherited.push((group.key, own, parent.place(&group)));
                }
            }
        }
        inherited
    }

    /// The text that a reference in the message `from` names.
    fn referenced(&self, name: &str, from: &str) -> Result<&'a str, String> {
        let in_namespace = from.split_once(':').map(|(namespace, _)| format!("{namespace}:{name}"));
        let keys: Vec<&str> =
            in_namespace.as_deref().into_iter().chain([name.trim_start_matches("translation:")]).collect();
        if keys.iter().any(|key| self.converter.plurals.all.contains(*key)) {
            return Err(format!("it refers to `{name}`, which is a plural"));
        }
        let text_of = |key: &&str| self.chain.iter().chain([&self.source]).find_map(|texts| texts.get(*key));
        match keys.iter().filter_map(text_of).collect::<Vec<_>>()[..] {
            [] => Err(format!("it refers to `{name}`, which is not a key")),
            [own, default] if own != default => Err(format!(
                "it refers to `{name}`, which both its own namespace and the default one have; the call decides which \
                 is meant"
            )),
            [text, ..] => Ok(text),
        }
    }

    /// The forms between the pipes of a vue-i18n text, with the name of their count.
    fn vue_forms(&self, reader: &mut Reader<'_>, key: &str, text: &str) -> Result<vue::Forms, String> {
        let own = vue::forms(reader, text)?;
        let find = |name: &str| self.referenced(name, key);
        let source = self.source.get(key).and_then(|text| vue::forms(&mut Reader::new(self.dialect, &find), text).ok());
        Ok(vue::Forms::new(own, &source.unwrap_or_default()))
    }

    /// `sentence` is `None` for the source text itself. `report` is called for anything that is not converted exactly.
    pub(super) fn convert(
        &self,
        group: &Group<'a>,
        sentence: Option<&str>,
        report: &mut dyn FnMut(String),
    ) -> Result<String, String> {
        let find = |name: &str| self.referenced(name, group.key);
        let (mut reader, text) = (Reader::new(self.dialect, &find), group.members[0].text);
        let pieces = match self.dialect {
            Dialect::Icu | Dialect::Fluent | Dialect::Gettext => return icu::convert(text, report),
            Dialect::VueI18n => self.vue_forms(&mut reader, group.key, text)?.into_pieces(&self.categories, report)?,
            _ if group.is_plural() => {
                if self.is_source && self.converter.plurals.doubtful.contains(group.key) {
                    report("its keys are converted as one plural because of their endings, but they may be separate messages".into());
                }
                let read = |(key, text)| Ok((key, reader.pieces(text)?));
                let branches =
                    plurals::branches(group, self, report)?.into_iter().map(read).collect::<Result<_, String>>()?;
                let kind = if endings::is_ordinal(group.key) { "selectordinal" } else { "plural" };
                vec![Piece::Choice { name: "count".into(), kind, branches }]
            }
            _ => reader.pieces(text)?,
        };
        reader.inexact.into_iter().for_each(report);
        render(&pieces, sentence)
    }

    /// An entry for each key of the group that has a text.
    pub(super) fn entries(&self, group: &Group<'a>) -> Vec<Entry> {
        let find = |name: &str| self.referenced(name, group.key);
        let entry = |GroupMember { ending, key, text }: &GroupMember<'_>| {
            let mut reader = Reader::new(self.dialect, &find);
            let forms = match self.dialect {
                Dialect::Icu | Dialect::Fluent | Dialect::Gettext => MessageForm::all_in(&icu::requote(text)),
                Dialect::VueI18n => match self.vue_forms(&mut reader, key, text) {
                    Ok(forms) => (1..)
                        .zip(&forms.own)
                        .map(|(n, form)| MessageForm::of(format!("its form number {n}"), Some(form)))
                        .collect(),
                    Err(_) => vec![MessageForm::of("its text", None)],
                },
                _ => {
                    let cause = match ending {
                        Ending::Bare if group.is_plural() => {
                            Some("the old library shows it only when no count is passed")
                        }
                        Ending::Category(Category::Other) | Ending::Bare => None,
                        _ => Some(NEVER_SELECTED),
                    };
                    vec![
                        MessageForm::of(format!("the text of `{key}`"), reader.pieces(text).ok().as_deref())
                            .unused_because(cause),
                    ]
                }
            };
            let (language, place) = (self.categories.tag.clone(), self.place_of(key).cloned());
            Entry { language, is_source: self.is_source, key: group.key.to_owned(), place, forms }
        };
        group.members.iter().filter(|member| !member.text.is_empty()).map(entry).collect()
    }
}
