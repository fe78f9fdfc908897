//! Runs a request in its translator's scope.

use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll, ready};

use http::header::{CONTENT_LANGUAGE, VARY};
use http::{HeaderMap, HeaderValue, Request, Response};
use phrasal::Translator;
use tower_service::Service;

use crate::LocaleLayer;

/// The service that [`LocaleLayer`] makes. It also puts the `Translator` in the request's extensions.
#[derive(Clone, Debug)]
pub struct LocaleService<S> {
    pub(crate) inner: S,
    pub(crate) layer: Arc<LocaleLayer>,
}

impl<S, In, Out> Service<Request<In>> for LocaleService<S>
where
    S: Service<Request<In>, Response = Response<Out>>,
{
    type Response = S::Response;
    type Error = S::Error;
    type Future = LocaleFuture<S::Future>;

    fn poll_ready(&mut self, context: &mut Context<'_>) -> Poll<Result<(), S::Error>> {
        self.inner.poll_ready(context)
    }

    fn call(&mut self, mut request: Request<In>) -> Self::Future {
        let translator = self.layer.translator(request.uri(), request.extensions(), request.headers());
        request.extensions_mut().insert(translator.clone());
        let inner = translator.scope(|| self.inner.call(request));
        LocaleFuture { inner: Some(inner), translator, layer: Arc::clone(&self.layer) }
    }
}

pin_project_lite::pin_project! {
    /// The future of a [`LocaleService`]. A body that streams after this future has finished is outside the scope.
    #[derive(Debug)]
    pub struct LocaleFuture<F> {
        #[pin]
        // `None` only while the `LocaleFuture` is being dropped.
        inner: Option<F>,
        translator: Translator,
        layer: Arc<LocaleLayer>,
    }

    // The destructors of a cancelled request may translate too.
    impl<F> PinnedDrop for LocaleFuture<F> {
        fn drop(this: Pin<&mut Self>) {
            let mut this = this.project();
            this.translator.scope(|| this.inner.set(None));
        }
    }
}

impl<F: Future<Output = Result<Response<Out>, E>>, Out, E> Future for LocaleFuture<F> {
    type Output = F::Output;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<F::Output> {
        let this = self.project();
        let Some(inner) = this.inner.as_pin_mut() else { return Poll::Pending };
        let mut response = ready!(this.translator.scope(|| inner.poll(context)))?;
        let headers = response.headers_mut();
        if let Ok(language) = HeaderValue::from_str(this.translator.locale()) {
            headers.entry(CONTENT_LANGUAGE).or_insert(language);
        }
        this.layer.varies_by().for_each(|name| add_vary(headers, name));
        Poll::Ready(Ok(response))
    }
}

fn add_vary(headers: &mut HeaderMap, name: &'static str) {
    let mut listed = headers
        .get_all(VARY)
        .iter()
        .filter_map(|line| line.to_str().ok())
        .flat_map(|line| line.split(','))
        .map(str::trim);
    if !listed.any(|other| other == "*" || other.eq_ignore_ascii_case(name)) {
        headers.append(VARY, HeaderValue::from_static(name));
    }
}
