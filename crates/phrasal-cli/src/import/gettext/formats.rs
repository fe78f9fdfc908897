//! Reads the options of printf's conversions and of `format!`'s placeholders, and finds the style that does the same.

/// A placeholder at the start of a text.
pub(super) struct Found<'a> {
    /// The name is empty if the placeholder takes the next value.
    pub(super) name: String,
    /// `None` if no style shows the value in the same way.
    pub(super) style: Option<String>,
    /// How many other values the placeholder takes before its own. For example, `%*d` first takes a width.
    pub(super) skipped: usize,
    pub(super) rest: &'a str,
}

/// A format that asks for more digits than this gets no style.
const MAX_DIGITS: usize = 20;

#[derive(Default)]
struct Number {
    always_signed: bool,
    grouped: bool,
    /// The least number of digits before the point.
    digits: usize,
    decimals: Option<usize>,
}

impl Number {
    /// Pads with zeros to a width. The width includes the sign, the point and the decimals.
    fn padded_to(self, width: usize) -> Self {
        let fraction = self.decimals.filter(|decimals| *decimals > 0).map_or(0, |decimals| decimals.saturating_add(1));
        Self { digits: width.saturating_sub(fraction).saturating_sub(self.always_signed.into()), ..self }
    }

    fn style(&self) -> Option<String> {
        if self.digits.max(self.decimals.unwrap_or(0)) > MAX_DIGITS {
            return None;
        }
        let mut tokens = Vec::new();
        tokens.extend((self.digits > 1).then(|| "0".repeat(self.digits)));
        tokens.extend(
            self.decimals.map(|n| if n == 0 { "precision-integer".into() } else { format!(".{}", "0".repeat(n)) }),
        );
        tokens.extend(self.always_signed.then(|| "sign-always".into()));
        Some(match (tokens.is_empty(), self.grouped) {
            (true, false) => String::new(),
            (true, true) => "number".into(),
            (false, grouped) => format!("number, ::{}{}", tokens.join(" "), if grouped { "" } else { " group-off" }),
        })
    }
}

/// The number at the start of a text, and what follows it.
fn number(text: &str) -> (Option<usize>, &str) {
    let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    ((!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX)), rest)
}

/// Takes a prefix off the text, if it is there.
fn eat(text: &mut &str, prefix: &str) -> bool {
    text.strip_prefix(prefix).map(|rest| *text = rest).is_some()
}

pub(super) fn is_name(name: &str) -> bool {
    name.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-'))
}

/// Reads the conversion that follows a `%`.
pub(super) fn printf(text: &str) -> Option<Found<'_>> {
    let (name, rest) = match (number(text), text.strip_prefix('(')) {
        ((Some(position), rest), _) if rest.starts_with('$') => (position.checked_sub(1)?.to_string(), &rest[1..]),
        (_, Some(named)) => {
            let (name, rest) = named.split_once(')').filter(|(name, _)| !name.is_empty() && is_name(name))?;
            (name.replace('-', "_"), rest)
        }
        _ => (String::new(), text),
    };
    // A space is a flag too, but "50% done" is far more often text.
    let (flags, mut rest) = rest.split_at(rest.find(|c| !"'-+#0I".contains(c)).unwrap_or(rest.len()));
    let (mut skipped, mut is_computed) = (0, false);
    let mut amount = |rest: &mut &str| {
        let is_star = eat(rest, "*");
        let (amount, after) = number(rest);
        *rest = after;
        is_computed |= is_star;
        skipped += usize::from(is_star && !eat(rest, "$"));
        amount
    };
    let width = amount(&mut rest).unwrap_or(0);
    let precision = eat(&mut rest, ".").then(|| amount(&mut rest).unwrap_or(0));
    let (conversion, rest) = match rest.strip_prefix("<PRI") {
        Some(inside) => (inside.chars().next()?, inside.split_once('>')?.1),
        None => {
            let mut chars = rest.trim_start_matches(['l', 'h', 'z', 'j', 't', 'q', 'L']).chars();
            (chars.next()?, chars.as_str())
        }
    };
    let pads_with_zeros = flags.contains('0') && !flags.contains('-');
    let plain = Number {
        always_signed: flags.contains('+') && conversion != 'u',
        grouped: flags.contains('\''),
        ..Number::default()
    };
    let padded =
        |number: Number| if pads_with_zeros { Some(number.padded_to(width)) } else { (width <= 1).then_some(number) };
    let style = match (conversion, precision) {
        ('f' | 'F', _) => {
            padded(Number { decimals: Some(precision.unwrap_or(6)), ..plain }).and_then(|number| number.style())
        }
        ('d' | 'i' | 'u', None) => padded(plain).and_then(|number| number.style()),
        // With a precision of 0, the number 0 shows as nothing.
        ('d' | 'i' | 'u', Some(digits)) => Number { digits, ..plain }.style().filter(|_| digits >= width.max(1)),
        ('s' | 'S' | 'c' | 'C' | '@', _) => (width == 0 && precision.is_none()).then(String::new),
        ('x' | 'X' | 'o' | 'b' | 'e' | 'E' | 'g' | 'G' | 'a' | 'A' | 'p' | 'r', _) => None,
        _ => return None,
    };
    Some(Found { name, style: style.filter(|_| !is_computed && !flags.contains('#')), skipped, rest })
}

/// Reads the placeholder that follows a `{`, as Rust's `format!` or Python's `str.format` does.
pub(super) fn format(text: &str) -> Option<Found<'_>> {
    let (inside, rest) = text.split_once('}').filter(|(inside, _)| !inside.contains('{'))?;
    let inside = inside.trim_end();
    let (name, options) = inside.split_at(inside.find([':', '!']).unwrap_or(inside.len()));
    let skipped = usize::from(options.contains(".*"));
    is_name(name).then(|| Found { name: name.replace('-', "_"), style: format_style(options), skipped, rest })
}

fn format_style(mut options: &str) -> Option<String> {
    if matches!(options, "" | "!s" | ":s") {
        return Some(String::new());
    }
    options = options.strip_prefix(':')?;
    let always_signed = eat(&mut options, "+");
    let pads_with_zeros = eat(&mut options, "0");
    let (width, mut options) = number(options);
    let grouped = eat(&mut options, ",");
    let (decimals, kind) = match options.strip_prefix('.').map(number) {
        Some((decimals, kind)) => (Some(decimals?), kind),
        None => ((options == "f").then_some(6), options),
    };
    let number = Number { always_signed, grouped, decimals, digits: 0 };
    let is_exact = matches!(kind, "" | "d" | "f") && (pads_with_zeros || width.is_none());
    number.padded_to(width.unwrap_or(0)).style().filter(|_| is_exact)
}
