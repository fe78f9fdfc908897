//! Hot reload.
//!
//! The system's file events make a saved file take effect at once. But the events stop when a folder is replaced, and
//! they do not follow symbolic links. So the files' sizes and times are also compared a few times a second. When those
//! have changed, the folders that really contain the files are watched again.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::fs::Metadata;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Weak, mpsc};
use std::time::{Duration, Instant, SystemTime};

use notify::event::{AccessKind, AccessMode, ModifyKind};
use notify::{Event, EventKind, RecursiveMode, Watcher as _};
use phrasal_catalog::{CatalogFile, Format, discover};

use crate::catalog::Catalog;
use crate::diagnostic::{Error, ErrorKind};
use crate::live::{Live, Shared};
use crate::locale::Locale;
use crate::locale::tags::parse_tag;

/// How long there must be no events before the folder is read, since one save causes several events.
const QUIET: Duration = Duration::from_millis(50);
const POLL: Duration = Duration::from_millis(300);
/// A file that is still open this long after its last change is read anyway.
const LONGEST_WRITE: Duration = Duration::from_secs(10);

/// Keeps a folder watched until it is dropped; made by [`Live::watch`].
#[must_use = "dropping a watcher stops it"]
pub struct Watcher(mpsc::Sender<Signal>);

enum Signal {
    Event(notify::Result<Event>),
    Stop,
}

impl Drop for Watcher {
    fn drop(&mut self) {
        _ = self.0.send(Signal::Stop);
    }
}

impl Live {
    /// Reads a folder of catalogs now, and again whenever a catalog is saved. Each catalog replaces the bundled
    /// catalogs of its language.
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
    /// Fails if the folder cannot be watched. A catalog that cannot be read is reported instead.
    pub fn watch(&self, dir: impl AsRef<Path>) -> Result<Watcher, Error> {
        let dir = dir.as_ref();
        let dir = dir.metadata().and_then(|_| std::path::absolute(dir)).map_err(|error| Error::io(dir, error))?;
        let (sender, signals) = mpsc::channel();
        let events = sender.clone();
        let watcher = notify::recommended_watcher(move |event| _ = events.send(Signal::Event(event)));
        let mut reloader = Reloader {
            shared: Arc::downgrade(&self.0),
            dir: dir.clone(),
            watcher: watcher.map_err(|error| Error::io(&dir, error))?,
            watched: BTreeSet::new(),
            unclosed: BTreeMap::new(),
            seen: Vec::new(),
        };
        reloader.has_changed();
        reloader.apply(reloader.read());
        let thread = std::thread::Builder::new().name("phrasal-watch".into());
        thread.spawn(move || reloader.run(&signals)).map_err(|error| Error::io(&dir, error))?;
        Ok(Watcher(sender))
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
    watcher: notify::RecommendedWatcher,
    watched: BTreeSet<PathBuf>,
    /// The files that were changed and not yet closed, with the time of the change. They are not read yet, because a
    /// half-written PO file can be well-formed.
    unclosed: BTreeMap<PathBuf, Instant>,
    seen: Vec<FileState>,
}

#[derive(PartialEq)]
struct FileState {
    /// The path with symbolic links resolved.
    path: PathBuf,
    length: u64,
    times: [Option<SystemTime>; 2],
    is_being_written: bool,
}

#[derive(Default)]
struct Reading {
    catalogs: Vec<(Locale, Catalog)>,
    errors: Vec<(String, Error)>,
}

impl Reloader {
    /// Runs until the watcher is dropped.
    fn run(mut self, signals: &mpsc::Receiver<Signal>) {
        let (mut is_stale, mut deadline) = (false, Instant::now() + POLL);
        loop {
            // An event that changes nothing, such as this thread reading a file, does not restart the wait.
            match signals.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
                Ok(Signal::Stop) | Err(mpsc::RecvTimeoutError::Disconnected) => return,
                Ok(Signal::Event(event)) if !self.note(&event) => continue,
                Ok(Signal::Event(_)) => is_stale = true,
                Err(mpsc::RecvTimeoutError::Timeout) if self.has_changed() => is_stale = true,
                Err(mpsc::RecvTimeoutError::Timeout) if is_stale => {
                    let reading = self.read();
                    // If a save began during the read, only a part of the file may have been read.
                    is_stale = self.has_changed();
                    if !is_stale {
                        self.apply(reading);
                    }
                }
                Err(mpsc::RecvTimeoutError::Timeout) => {}
            }
            deadline = Instant::now() + if is_stale { QUIET } else { POLL };
        }
    }

    /// Returns whether the files have changed since the last call. If they have, their folders are watched again.
    fn has_changed(&mut self) -> bool {
        let files = discover(&self.dir).unwrap_or_default().languages.into_iter().flat_map(|language| language.files);
        let now: Vec<FileState> = files.filter_map(|file| self.state_of(&file.path)).collect();
        let changed = now != self.seen;
        if changed || self.watched.is_empty() {
            let parents = now.iter().filter_map(|file| Some(file.path.parent()?.to_owned()));
            let folders: BTreeSet<PathBuf> = parents.chain(self.dir.canonicalize()).collect();
            self.watched.difference(&folders).for_each(|folder| _ = self.watcher.unwatch(folder));
            // If watching fails, polling still finds each change.
            folders.iter().for_each(|folder| _ = self.watcher.watch(folder, RecursiveMode::NonRecursive));
            (self.watched, self.seen) = (folders, now);
        }
        changed
    }

    fn state_of(&self, path: &Path) -> Option<FileState> {
        let (path, metadata) = (path.canonicalize().ok()?, path.metadata().ok()?);
        let is_unclosed = self.unclosed.get(&path).is_some_and(|since| since.elapsed() < LONGEST_WRITE);
        let times = [metadata.modified().ok(), metadata.created().ok()];
        Some(FileState {
            length: metadata.len(),
            times,
            is_being_written: is_unclosed && !has_set_time(&metadata),
            path,
        })
    }

    /// Records the event, and returns whether it may have changed a catalog.
    fn note(&mut self, event: &notify::Result<Event>) -> bool {
        let Some(event) = event.as_ref().ok().filter(|event| !event.need_rescan()) else {
            self.unclosed.clear();
            return true;
        };
        match event.kind {
            // Only Linux says when a file is closed.
            EventKind::Modify(ModifyKind::Data(_)) if cfg!(target_os = "linux") => {
                self.unclosed.extend(event.paths.iter().map(|path| (path.clone(), Instant::now())));
            }
            EventKind::Access(AccessKind::Close(AccessMode::Write))
            | EventKind::Remove(_)
            | EventKind::Modify(ModifyKind::Name(_)) => self.unclosed.retain(|path, _| !event.paths.contains(path)),
            EventKind::Access(_) => return false,
            _ => {}
        }
        event.paths.iter().any(|path| Format::of(path).is_some() || path.is_dir())
    }

    fn read(&self) -> Reading {
        let mut reading = Reading::default();
        let listing = discover(&self.dir)
            .unwrap_or_else(|error| phrasal_catalog::Listing { warnings: vec![error], ..Default::default() });
        reading.errors.extend(listing.warnings.into_iter().map(|error| (String::new(), error)));
        for language in listing.languages {
            let is_being_written =
                |file: &CatalogFile| self.state_of(&file.path).is_some_and(|state| state.is_being_written);
            if let Some(locale) = parse_tag(&language.tag).filter(|_| !language.files.iter().any(is_being_written)) {
                match read_whole(&language.tag, &language.files) {
                    Ok(catalog) => reading.catalogs.push((locale, catalog)),
                    Err(error) => reading.errors.push((locale.tag(), error)),
                }
            }
        }
        reading
    }

    fn apply(&self, Reading { catalogs, errors }: Reading) {
        if let Some(shared) = self.shared.upgrade() {
            let update = || {
                Live(shared).update(|state| {
                    errors.into_iter().for_each(|(locale, error)| state.report(&locale, error));
                    state.replace_bundled(catalogs);
                })
            };
            // A subscriber's panic has been printed, and must not end the watching.
            _ = std::panic::catch_unwind(std::panic::AssertUnwindSafe(update));
        }
    }
}

/// Whether a file's time was set explicitly after its last write. Linux reports that as a change, but sends no close
/// event after it.
fn has_set_time(metadata: &Metadata) -> bool {
    #[cfg(unix)]
    {
        use std::os::unix::fs::MetadataExt;
        (metadata.mtime(), metadata.mtime_nsec()) != (metadata.ctime(), metadata.ctime_nsec())
    }
    #[cfg(not(unix))]
    {
        _ = metadata;
        false
    }
}

fn read_whole(tag: &str, files: &[CatalogFile]) -> Result<Catalog, Error> {
    match files.iter().find(|file| file.path.metadata().is_ok_and(|metadata| metadata.len() == 0)) {
        Some(file) => Err(Error::new(ErrorKind::Io, file.path.display(), "the file is empty")),
        None => Catalog::from_files(tag, files),
    }
}
