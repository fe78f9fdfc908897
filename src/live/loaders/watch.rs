//! Hot reload.

use std::collections::BTreeSet;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Weak, mpsc};
use std::time::Duration;

use icu_locale::Locale;
use notify::event::{AccessKind, AccessMode, ModifyKind};
use notify::{Event, EventKind, RecursiveMode, Watcher as _};
use phrasal_catalog::{CatalogFile, Format};

use crate::catalog::Catalog;
use crate::diagnostic::Error;
use crate::live::files::io_error;
use crate::live::{Live, Shared};
use crate::locale::tags::parse_tag;

/// How long the folder must be quiet before it is read, since one save is several events.
const QUIET: Duration = Duration::from_millis(50);

/// Keeps a folder watched until it is dropped; made by [`Live::watch`].
#[must_use = "dropping a watcher stops it"]
pub struct Watcher {
    _watcher: notify::RecommendedWatcher,
}

impl Live {
    /// Reads a folder of catalogs now, and again whenever one is saved. They replace the bundled ones of their languages.
    ///
    /// A language whose file is half-written, broken or deleted keeps its old text.
    ///
    /// ```
    /// let live = phrasal::live::Live::new(phrasal::embed!("locales"));
    /// let _watcher = live.watch("locales")?;
    /// # Ok::<(), phrasal::Error>(())
    /// ```
    ///
    /// # Errors
    /// The folder cannot be watched. A catalog that cannot be read is reported instead.
    pub fn watch(&self, dir: impl AsRef<Path>) -> Result<Watcher, Error> {
        let dir = dir.as_ref().canonicalize().map_err(|error| io_error(dir.as_ref(), error))?;
        let (sender, events) = mpsc::channel();
        let mut watcher = notify::recommended_watcher(sender).map_err(|error| io_error(&dir, error))?;
        watcher.watch(&dir, RecursiveMode::Recursive).map_err(|error| io_error(&dir, error))?;
        let reloader = Reloader { shared: Arc::downgrade(&self.0), dir: dir.clone(), being_written: BTreeSet::new() };
        reloader.apply(reloader.read());
        let thread = std::thread::Builder::new().name("phrasal-watch".into());
        thread.spawn(move || reloader.run(&events)).map_err(|error| io_error(&dir, error))?;
        Ok(Watcher { _watcher: watcher })
    }
}

impl fmt::Debug for Watcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Watcher").finish_non_exhaustive()
    }
}

struct Reloader {
    shared: Weak<Shared>,
    dir: PathBuf,
    /// Files that have been changed and not yet closed. Half a PO file can be well-formed.
    being_written: BTreeSet<PathBuf>,
}

#[derive(Default)]
struct Reading {
    catalogs: Vec<(Locale, Catalog)>,
    errors: Vec<(String, Error)>,
}

impl Reloader {
    /// Runs until the watcher is dropped.
    fn run(mut self, events: &mpsc::Receiver<notify::Result<Event>>) {
        let mut is_stale = false;
        loop {
            let event = if is_stale { events.recv_timeout(QUIET) } else { events.recv().map_err(Into::into) };
            match event {
                Ok(event) => is_stale |= self.note(event),
                Err(mpsc::RecvTimeoutError::Disconnected) => return,
                Err(mpsc::RecvTimeoutError::Timeout) => {
                    let reading = self.read();
                    // A save that began meanwhile may have been read in part.
                    is_stale = events.try_iter().fold(false, |changed, event| self.note(event) | changed);
                    if !is_stale {
                        self.apply(reading);
                    }
                }
            }
        }
    }

    /// Says whether the event may have changed a catalog.
    fn note(&mut self, event: notify::Result<Event>) -> bool {
        let Some(event) = event.ok().filter(|event| !event.need_rescan()) else {
            self.being_written.clear();
            return true;
        };
        match event.kind {
            // Only Linux says when a file is closed.
            EventKind::Modify(ModifyKind::Data(_)) if cfg!(target_os = "linux") => {
                self.being_written.extend(event.paths.iter().cloned())
            }
            EventKind::Access(AccessKind::Close(AccessMode::Write))
            | EventKind::Remove(_)
            | EventKind::Modify(ModifyKind::Name(_)) => {
                self.being_written.retain(|path| !event.paths.contains(path));
            }
            EventKind::Access(_) => return false,
            _ => {}
        }
        event.paths.iter().any(|path| Format::of(path).is_some() || !path.is_file())
    }

    fn read(&self) -> Reading {
        let mut reading = Reading::default();
        let languages = phrasal_catalog::discover(&self.dir).map(|listing| listing.languages).unwrap_or_else(|error| {
            reading.errors.push((String::new(), error));
            Vec::new()
        });
        for (locale, files) in
            languages.into_iter().filter_map(|language| Some((parse_tag(&language.tag)?, language.files)))
        {
            if !files.iter().any(|file| self.being_written.contains(&file.path)) {
                match read_whole(&files) {
                    Ok(catalog) => reading.catalogs.push((locale, catalog)),
                    Err(error) => reading.errors.push((locale.to_string(), error)),
                }
            }
        }
        reading
    }

    fn apply(&self, Reading { catalogs, errors }: Reading) {
        if let Some(shared) = self.shared.upgrade() {
            Live(shared).update(|state| {
                state.errors.extend(errors);
                state.replace_bundled(catalogs);
            });
        }
    }
}

fn read_whole(files: &[CatalogFile]) -> Result<Catalog, Error> {
    match files.iter().find(|file| file.path.metadata().is_ok_and(|metadata| metadata.len() == 0)) {
        Some(file) => Err(io_error(&file.path, "the file is empty")),
        None => Catalog::from_files(files),
    }
}
