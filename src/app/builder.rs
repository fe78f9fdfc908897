//! The builder for `I18n`.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use super::I18n;
use super::i18n::Settings;
use crate::catalog::{Catalog, CatalogSet};
use crate::diagnostic::{Error, Problem, Report, Reporter};
use crate::locale::bidi::Bidi;
use crate::locale::tags::{parse_name, parse_tag};
use crate::text::Text;
use crate::value::TimeZone;

/// Builds an [`I18n`]. Start with [`I18n::builder`] or, after [`embed!`](crate::embed), [`I18n::to_builder`].
///
/// If a locale has several catalogs, a later catalog's translation replaces an earlier one. Other translations stay.
///
/// ```
/// use phrasal::{I18n, t};
/// let i18n = I18n::builder().dir("locales").json("fr", r#"{"Hello {name}": "Salut {name}"}"#).build()?;
/// let fr = i18n.translator("fr");
/// assert_eq!(t!(fr, "Hello {name}", name = "Ada"), "Salut Ada");
/// assert_eq!(t!(fr, context: "verb", "Open"), "Ouvrir");
/// # Ok::<(), phrasal::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Builder {
    pub(crate) catalogs: CatalogSet,
    pub(crate) settings: Settings,
    pub(crate) error: Option<Error>,
    pub(crate) skipped: Vec<Error>,
    /// The problems in the catalogs that were passed to `add_to_library`.
    pub(super) faults: Vec<Report>,
}

impl Builder {
    fn attempt(mut self, step: impl FnOnce(&mut Self) -> Result<(), Error>) -> Self {
        if self.error.is_none() {
            self.error = step(&mut self).err();
        }
        self
    }

    /// Reads the catalogs in a folder: `fr.json`, `messages.fr.po`, such files in `fr/`, and so on.
    pub fn dir(self, path: impl AsRef<Path>) -> Self {
        self.attempt(|builder| {
            let listing = phrasal_catalog::discover(path.as_ref())?;
            builder.skipped.extend(listing.warnings);
            for language in listing.languages {
                if let Some(locale) = parse_tag(&language.tag) {
                    builder.catalogs.add(locale, Catalog::from_files(&language.tag, &language.files)?);
                }
            }
            Ok(())
        })
    }

    /// Adds a catalog from the contents of a JSON file.
    pub fn json(self, locale: &str, contents: impl AsRef<[u8]>) -> Self {
        self.add(locale, || Catalog::from_json(&format!("{locale}.json"), contents))
    }

    /// Adds a catalog from the contents of a PO file.
    pub fn po(self, locale: &str, contents: impl AsRef<[u8]>) -> Self {
        self.add(locale, || {
            let tag = phrasal_catalog::normalize_tag(locale).unwrap_or_default();
            Catalog::from_bytes(&format!("{locale}.po"), &tag, contents.as_ref(), &phrasal_catalog::po::Po)
        })
    }

    /// Adds a catalog that has been read already.
    pub fn catalog(self, locale: &str, catalog: Catalog) -> Self {
        self.add(locale, || Ok(catalog))
    }

    fn add(self, locale: &str, read: impl FnOnce() -> Result<Catalog, Error>) -> Self {
        self.attempt(|builder| {
            let (named, catalog) = (parse_name(locale)?, read()?);
            let by_letters = phrasal_catalog::serbian_by_letters(locale, || catalog.0.all_text().to_owned());
            builder.catalogs.add(by_letters.and_then(parse_tag).unwrap_or(named), catalog);
            Ok(())
        })
    }

    /// Sets the language that the sentences in the code are written in. The default is `en`.
    pub fn source_locale(self, locale: &str) -> Self {
        self.attempt(|builder| parse_name(locale).map(|locale| builder.settings.source = locale))
    }

    /// Sets when values are isolated from the text around them.
    pub fn bidi(mut self, bidi: Bidi) -> Self {
        self.settings.bidi = Some(bidi);
        self
    }

    /// Sets the time zone in which instants are shown. The default is UTC.
    pub fn time_zone(mut self, zone: TimeZone) -> Self {
        self.settings.time_zone = Some(zone);
        self
    }

    /// Sets whether `en-XA` and `ar-XB` are pseudo-locales, as they are by default. A public server may not want them.
    ///
    /// ```
    /// let i18n = phrasal::I18n::builder().pseudo_locales(false).build()?;
    /// assert_eq!(phrasal::t!(i18n.translator("en-XA"), "Save"), "Save");
    /// # Ok::<(), phrasal::Error>(())
    /// ```
    pub fn pseudo_locales(mut self, allowed: bool) -> Self {
        self.settings.allows_pseudo = allowed;
        self
    }

    /// Sends every report to `hook`, each time it happens, on the thread where it happens. The hook may translate, but
    /// problems in those calls are not reported. The hook also gets the reports of libraries that follow a translator
    /// of this `I18n`.
    ///
    /// Without a hook each report goes to the `log` crate once, up to 500 of each level: missing
    /// translations as `info`, the rest as `warn`.
    ///
    /// ```
    /// use phrasal::{I18n, Problem};
    /// let (sender, reports) = std::sync::mpsc::channel();
    /// let i18n = I18n::builder().json("fr", "{}").on_report(move |report| _ = sender.send(report.clone())).build()?;
    ///
    /// phrasal::t!(i18n.translator("fr"), "Save");
    /// assert_eq!(reports.recv().unwrap().problem(), &Problem::MissingTranslation);
    /// # Ok::<(), phrasal::Error>(())
    /// ```
    pub fn on_report(mut self, hook: impl Fn(&Report) + Send + Sync + 'static) -> Self {
        self.settings.reporter = Reporter(Some(Arc::new(hook)));
        self
    }

    /// Makes the `I18n`.
    ///
    /// # Errors
    /// Returns the first error: a catalog could not be read, or a locale was not a valid tag.
    pub fn build(mut self) -> Result<I18n, Error> {
        if let Some(error) = self.error {
            return Err(error);
        }
        for warning in self.skipped {
            self.settings.reporter.report("", Text::default(), Problem::SkippedFiles(warning));
        }
        self.faults.extend(self.catalogs.reset_faults());
        self.faults.iter().for_each(|fault| self.settings.reporter.send(fault));
        Ok(I18n::new(self.catalogs, self.settings))
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").field("catalogs", &self.catalogs).field("error", &self.error).finish_non_exhaustive()
    }
}
