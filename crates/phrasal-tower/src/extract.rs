//! The axum extractor.

use std::ops::Deref;

use axum::extract::FromRequestParts;
use http::StatusCode;
use http::request::Parts;
use phrasal::Translator;

/// Extracts the translator that [`LocaleLayer`](crate::LocaleLayer) picked. Without the layer the answer is a 500.
///
/// ```
/// use phrasal_tower::RequestTranslator;
///
/// async fn direction(RequestTranslator(translator): RequestTranslator) -> &'static str {
///     translator.direction().as_str()
/// }
/// let app: axum::Router = axum::Router::new().route("/", axum::routing::get(direction));
/// ```
#[derive(Clone, Debug)]
pub struct RequestTranslator(pub Translator);

impl<S: Sync> FromRequestParts<S> for RequestTranslator {
    type Rejection = (StatusCode, &'static str);

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Self::Rejection> {
        let missing =
            (StatusCode::INTERNAL_SERVER_ERROR, "RequestTranslator needs phrasal_tower::LocaleLayer on its route");
        parts.extensions.get().cloned().map(Self).ok_or(missing)
    }
}

impl Deref for RequestTranslator {
    type Target = Translator;

    fn deref(&self) -> &Translator {
        &self.0
    }
}
