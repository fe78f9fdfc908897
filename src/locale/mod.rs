//! Locale tags, negotiation and direction.

mod direction;
mod likely;
mod negotiate;
mod pseudo;
mod system;
mod tags;

pub(crate) use direction::has_rtl_letter;
pub use direction::{Bidi, Direction, Side};
pub(crate) use likely::maximized;
pub(crate) use negotiate::{Negotiation, family, negotiate};
pub(crate) use pseudo::Pseudo;
pub use system::system_locales;
pub use tags::Locales;
pub(crate) use tags::{parse_list, parse_name, parse_tag};
