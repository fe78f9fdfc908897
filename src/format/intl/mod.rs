//! The back end for browsers, which asks JavaScript's `Intl`. The formatters are kept in `locale/browser.js`.

#[cfg(feature = "datetime-lean")]
mod date;
mod number;
#[cfg(any(feature = "bytes", feature = "duration", feature = "units"))]
mod unit;

use std::borrow::Cow;

use phrasal_syntax::style;

use super::{Backend, Formats, Symbols};
use crate::diagnostic::Fault;
use crate::locale::Locale;
use crate::locale::data::intl;
use crate::value::Value;
use crate::value::digits::Digits;

const REFUSED: Fault = Fault::Expected("a value and a style that this browser can format");

#[derive(Default)]
pub(super) struct Intl {
    #[cfg(any(feature = "bytes", feature = "duration", feature = "units"))]
    units: crate::text::Cache<super::unit::UnitName, super::unit::UnitPatterns>,
}

/// The options of a formatter, as in `style=percent,useGrouping=false`.
#[derive(Default)]
struct Options(String);

impl Options {
    #[inline(never)]
    fn set(&mut self, name: &str, value: &str) -> &mut Self {
        self.0.extend([",", name, "=", value]);
        self
    }

    fn set_count(&mut self, name: &str, count: usize) -> &mut Self {
        crate::value::plain::write_plain_integer(false, count as u64, &mut self.set(name, "").0);
        self
    }

    fn run(&self, operation: &str, formats: &Formats, value: &str) -> Result<String, Fault> {
        Some(intl(operation, &formats.tag, &self.0, value)).filter(|text| !text.is_empty()).ok_or(REFUSED)
    }

    fn write(&self, operation: &str, formats: &Formats, value: &str, out: &mut String) -> Result<(), Fault> {
        self.run(operation, formats, value).map(|text| out.push_str(&text))
    }
}

#[allow(dead_code, reason = "only optional formats have widths")]
fn width_name(width: style::Width) -> &'static str {
    match width {
        style::Width::Long => "long",
        style::Width::Short => "short",
        style::Width::Narrow => "narrow",
    }
}

impl Backend for Intl {
    fn symbols(locale: &Locale) -> Option<Symbols> {
        let answer = intl("symbols", &locale.tag(), "", "");
        let mut fields = answer.split('\0');
        let mut next = || fields.next().unwrap_or_default().to_owned();
        let (decimal, group, written) = (next(), next(), next());
        let (minus, plus, mut digits) = ([next(), next()], [next(), next()], ['0'; 10]);
        digits.iter_mut().zip(written.chars()).for_each(|(slot, digit)| *slot = digit);
        let mut size = || next().bytes().next().map_or(usize::MAX, |digit| usize::from(digit & 0xf));
        let symbols = Symbols {
            decimal,
            group,
            digits,
            minus,
            plus,
            group_sizes: (size(), size()),
            grouped_from: size(),
            least_grouped: 0,
            plain_below: 0,
        };
        (!answer.is_empty()).then(|| symbols.finished())
    }

    fn write_number(
        formats: &Formats,
        value: Value<'_>,
        style: &style::NumberStyle,
        out: &mut String,
    ) -> Result<(), Fault> {
        number::write(formats, value, style, out)
    }

    fn shown_number(formats: &Formats, value: Value<'_>, style: &style::NumberStyle) -> Option<(Digits, u8)> {
        cfg!(any(feature = "compact", feature = "currency-lean")).then(|| number::shown(formats, value, style))?
    }

    fn exponent_symbol(formats: &Formats) -> Cow<'static, str> {
        intl("exponent", &formats.tag, "", "").into()
    }

    #[cfg(any(feature = "bytes", feature = "duration", feature = "units"))]
    fn with_unit<R>(
        formats: &Formats,
        unit: super::unit::UnitName,
        then: impl FnOnce(&super::unit::UnitPatterns) -> R,
    ) -> R {
        formats.backend.units.with(&unit, || unit::patterns(formats, unit), then)
    }

    #[cfg(feature = "duration")]
    fn join_units(formats: &Formats, fields: &[&str], width: style::Width, out: &mut String) -> Result<(), Fault> {
        let items = fields.iter().fold(String::new(), |items, field| items + "\0" + field);
        let words = Options::default().set("type", "unit").set("style", width_name(width)).run(
            "list",
            formats,
            items.get(1..).unwrap_or_default(),
        )?;
        words.split('\0').zip(fields.iter().chain([&""])).for_each(|(words, field)| out.extend([words, field]));
        Ok(())
    }

    #[cfg(feature = "duration")]
    fn clock_separator(formats: &Formats) -> Cow<'static, str> {
        Options::default().run("separator", formats, "").map_or(":".into(), Cow::Owned)
    }

    #[cfg(feature = "datetime-lean")]
    fn write_date(
        formats: &Formats,
        moment: crate::value::date::Moment<'_>,
        style: &style::DateStyle,
        zone: &crate::value::TimeZone,
        out: &mut String,
    ) -> Result<(), Fault> {
        date::write(formats, &[moment], style, zone, out)
    }

    #[cfg(feature = "daterange")]
    fn write_date_range(
        formats: &Formats,
        ends: [crate::value::date::Moment<'_>; 2],
        style: &style::DateStyle,
        zone: &crate::value::TimeZone,
        out: &mut String,
    ) -> Result<(), Fault> {
        date::write(formats, &ends, style, zone, out)
    }

    #[cfg(feature = "list")]
    fn write_list(
        formats: &Formats,
        list: &dyn crate::value::List,
        style: style::ListStyle,
        sink: &mut dyn super::ListSink,
    ) -> Result<(), Fault> {
        // A conjunction may depend on how the next item starts, as Spanish "y" and "e" do.
        let (mut items, mut count) = (String::new(), 0);
        while let Some(item) = list.item(count) {
            let mut text = String::new();
            _ = crate::value::plain::write_as_text(item, &mut text);
            items.extend(
                (count > 0).then_some('\0').into_iter().chain(text.chars().filter(|c| *c != '\0')).chain([' ']),
            );
            count += 1;
        }
        if count == 0 {
            return Ok(());
        }
        let kind = match style {
            style::ListStyle::And => "conjunction",
            style::ListStyle::Or => "disjunction",
            style::ListStyle::Unit => "unit",
        };
        for (index, words) in Options::default().set("type", kind).run("list", formats, &items)?.split('\0').enumerate()
        {
            sink.words(words);
            list.item(index).map_or(Ok(()), |item| sink.item(item))?;
        }
        Ok(())
    }

    #[cfg(feature = "relative")]
    fn write_relative(formats: &Formats, time: super::relative::RelativeTime, out: &mut String) -> Result<(), Fault> {
        let unit =
            "second minute hour day week month quarter year".split(' ').nth(time.unit as usize).unwrap_or_default();
        let numeric = if time.is_numeric { "always" } else { "auto" };
        let mut value = String::new();
        time.count.write_plain(&mut value);
        value.extend([" ", unit]);
        Options::default()
            .set("style", width_name(time.width))
            .set("numeric", numeric)
            .write("relative", formats, &value, out)
    }
}
