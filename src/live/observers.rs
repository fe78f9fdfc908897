//! Tells subscribers of changes, in order, and under no lock.

use std::collections::VecDeque;
use std::fmt;
use std::sync::{Arc, Mutex, Weak};

use super::update::Callbacks;
use super::{Shared, Status, lock};

type Subscriber = Arc<dyn Fn(&Status) + Send + Sync>;

#[derive(Default)]
pub(super) struct Observers(Mutex<Queue>);

#[derive(Default)]
struct Queue {
    subscribers: Vec<Subscriber>,
    pending: VecDeque<Arc<Status>>,
    is_delivering: bool,
}

impl Observers {
    pub(super) fn enqueue(&self, status: Arc<Status>) {
        lock(&self.0).pending.push_back(status);
    }

    /// Delivers what is pending, unless a call further up this stack, or on another thread, is doing so.
    pub(super) fn deliver(&self, callbacks: &mut Callbacks) {
        let mut queue = lock(&self.0);
        if std::mem::replace(&mut queue.is_delivering, true) {
            return;
        }
        while let Some(status) = queue.pending.pop_front() {
            let subscribers = queue.subscribers.clone();
            drop(queue);
            subscribers.into_iter().for_each(|subscriber| _ = callbacks.run(|| subscriber(&status)));
            queue = lock(&self.0);
        }
        queue.is_delivering = false;
    }
}

/// Keeps a subscriber of a [`Live`](super::Live) subscribed until it is dropped.
#[must_use = "dropping a subscription ends it"]
pub struct Subscription {
    shared: Weak<Shared>,
    subscriber: Subscriber,
}

impl Subscription {
    pub(super) fn new(shared: &Arc<Shared>, subscriber: Subscriber) -> Self {
        lock(&shared.observers.0).subscribers.push(Arc::clone(&subscriber));
        Self { shared: Arc::downgrade(shared), subscriber }
    }
}

impl Drop for Subscription {
    fn drop(&mut self) {
        if let Some(shared) = self.shared.upgrade() {
            lock(&shared.observers.0).subscribers.retain(|other| !Arc::ptr_eq(other, &self.subscriber));
        }
    }
}

impl fmt::Debug for Subscription {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Subscription").finish_non_exhaustive()
    }
}
