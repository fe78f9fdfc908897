//! What the language of a text decides: its plural rules and its direction.

use std::sync::{Arc, OnceLock};

use icu_locale::subtags::Language;
use phrasal_syntax::Category;

use crate::locale::direction::Direction;
use crate::locale::negotiate::family;
use crate::locale::plural::{Plurals, rules_locale};
use crate::locale::{LanguageId, Locale};
use crate::value::Value;
use crate::value::number::Number;
use crate::value::short::ShortNumber;

pub(crate) struct LanguageRules {
    pub(crate) id: LanguageId,
    pub(crate) tag: String,
    pub(crate) family: Language,
    pub(crate) direction: Direction,
    /// The locale whose plural rules apply.
    plural_locale: LanguageId,
    cardinal: OnceLock<Plurals>,
    ordinal: OnceLock<Plurals>,
    formats: OnceLock<Arc<crate::format::Formats>>,
}

impl LanguageRules {
    pub(crate) fn new(id: &LanguageId) -> Self {
        Self {
            id: id.clone(),
            tag: id.tag(),
            family: family(id.language),
            direction: Direction::of_id(id),
            plural_locale: rules_locale(id),
            cardinal: OnceLock::new(),
            ordinal: OnceLock::new(),
            formats: OnceLock::new(),
        }
    }

    /// These rules with the plurals of the reader's own region, as for `pt-PT` reading a `pt` catalog.
    pub(crate) fn for_reader(self: &Arc<Self>, requested: &[Locale]) -> Arc<Self> {
        let reader = requested.iter().find(|locale| locale.id.language == self.id.language);
        match reader.map(|locale| rules_locale(&locale.id)) {
            Some(plural_locale) if plural_locale.region.is_some() && plural_locale != self.plural_locale => {
                Arc::new(Self { plural_locale, ..Self::new(&self.id) })
            }
            _ => Arc::clone(self),
        }
    }

    /// Appends a string that identifies these rules.
    pub(crate) fn write_identity(&self, out: &mut String) {
        out.extend([
            self.tag.as_str(),
            "/",
            self.plural_locale.region.as_ref().map_or("", |region| region.as_str()),
            ",",
        ]);
    }

    #[inline]
    pub(super) fn plurals(&self, ordinal: bool) -> &Plurals {
        if ordinal { &self.ordinal } else { &self.cardinal }.get_or_init(|| Plurals::new(&self.plural_locale, ordinal))
    }

    #[inline(always)]
    pub(super) fn short_category(&self, number: ShortNumber, ordinal: bool) -> Category {
        let plurals = self.plurals(ordinal);
        if number.thousandths == 0 {
            plurals.category(number.whole)
        } else {
            plurals.of_fraction(number.whole, number.fraction())
        }
    }

    /// The plural category of `value` minus `offset`; `None` if the value is not a number.
    #[inline(never)]
    pub(super) fn category(&self, value: &Value<'_>, offset: u32, ordinal: bool) -> Option<Category> {
        Some(match value.to_number()?.shown(offset) {
            Number::Integer(_, magnitude) => self.plurals(ordinal).category(magnitude),
            Number::Exact(digits) | Number::Float(digits) => {
                self.plurals(ordinal).of_digits(digits.whole(), digits.fraction(), 0)
            }
            Number::Infinite { .. } | Number::NaN => Category::Other,
        })
    }

    /// The formats for words such as "and" and "yesterday". These are the user's formats, unless the user's formats are
    /// for another language than the text.
    pub(super) fn wording<'a>(&'a self, users: &'a crate::format::Formats) -> &'a crate::format::Formats {
        if family(users.locale.id.language) == self.family {
            return users;
        }
        self.formats.get_or_init(|| crate::format::Formats::of(&self.id.clone().into()))
    }
}
