//! Locale tags, negotiation and direction.

mod direction;
mod negotiate;
mod pseudo;
mod system;
mod tags;

pub(crate) use direction::has_rtl_letter;
pub use direction::{Bidi, Direction, Side};
pub(crate) use negotiate::{Negotiation, family, negotiate};
pub(crate) use pseudo::Pseudo;
pub use system::system_locales;
pub use tags::Locales;
pub(crate) use tags::{maximized, parse_list, parse_name, parse_tag};
