// All calls from Rust to `Intl`. Several results are joined by "\0". Options are written as "style=percent,digits=2".

const cache = new Map();

function remembered(key, make) {
  if (!cache.has(key)) {
    if (cache.size > 500) cache.clear();
    cache.set(key, make());
  }
  return cache.get(key);
}

// Without "en", a locale that the browser lacks would get the user's own.
const formatter = (kind, tag, options) => remembered([kind, tag, options].join(), () => {
  const pairs = options.split(",").map((pair) => pair.split("="));
  const make = (digits) => new Intl[kind]([tag, "en"], Object.fromEntries(pairs.map(([name, value]) =>
    [name, /FractionDigits/.test(name) ? Math.min(value, digits) : value !== "false" && value])));
  try {
    return make(100);
  } catch {
    return make(20);
  }
});
const parts = (tag, options, value) => formatter("NumberFormat", tag, options).formatToParts(value);
const text = (list) => list.map((part) => part.value).join("");
const valuesOf = (list, type) => list.filter((part) => part.type === type).map((part) => part.value);
const isDigits = (part) => /integer|group|decimal|fraction/.test(part.type);
// The text around the number, which is "@".
const pattern = (list) => list.map((part) => (isDigits(part) ? "@" : part.value)).join("").replace(/@+/, "@");
const resolved = (tag) => formatter("DateTimeFormat", tag, "hour=numeric").resolvedOptions();

const plural = (type) => (tag, _, operands) => {
  const [i, v, f, c] = operands.split(" ").map(Number);
  // A double holds 15 digits, and no rule reads more than the last six on each side.
  const shortened = (n) => (n < 1e6 ? n : 1e6 + (n % 1e6));
  const digits = Math.min(v, 7);
  // Older browsers ignore the exponent.
  if (c > 5 && type === "cardinal" && /^(ca|es|fr|gl|it|lld|pt|scn|vec)\b/.test(tag)) return "many";
  const rules = formatter("PluralRules", tag, `type=${type},minimumFractionDigits=${digits},maximumFractionDigits=${digits}`);
  const isKnown = remembered(tag, () => Intl.PluralRules.supportedLocalesOf(tag).length);
  return isKnown ? rules.select(+`${shortened(i)}.${`${shortened(f)}`.padStart(digits, 0)}`) : "";
};

const operations = {
  canonical: (tag) => Intl.getCanonicalLocales(tag)[0],
  maximize: (tag) => remembered(`+${tag}`, () => new Intl.Locale(tag).maximize()),
  letter: (text) => text.match(/\p{Alpha}/u) ?? "",
  cardinal: plural("cardinal"),
  ordinal: plural("ordinal"),
  name: (tag) => formatter("DisplayNames", tag, "type=language,languageDisplay=standard").of(tag),
  clock: (tag) => resolved(tag).hourCycle,
  calendar: (tag) => resolved(tag).calendar,
  symbols(tag) {
    const large = parts(tag, "", 1e9 + 0.5);
    const sizes = valuesOf(large, "integer").map((group) => [...group].length).reverse();
    const signed = (n) => pattern(parts(tag, "signDisplay=always", n)).split("@");
    const digits = [...text(parts(tag, "useGrouping=false", 9876543210))].reverse().join("");
    const groupedFrom = [4, 5, 6, 7].find((length) => valuesOf(parts(tag, "", 10 ** (length - 1)), "group")[0]);
    const [point, group] = ["decimal", "group"].map((type) => valuesOf(large, type)[0]);
    return [point, group, digits, ...signed(-1), ...signed(1), sizes[0], sizes[1], groupedFrom].join("\0");
  },
  exponent: (tag) => valuesOf(parts(tag, "notation=scientific", 1), "exponentSeparator"),
  number: (tag, options, value) => formatter("NumberFormat", tag, options).format(value),
  amount: (...all) => text(parts(...all).filter((part) => part.type !== "currency")).replace(/^\W+|\W+$/g, (text) => text.replace(/\s/g, "")),
  // The digits that show, and the power of ten that a suffix stands for.
  shown(tag, options, value) {
    const list = parts(tag, `${options},numberingSystem=latn,useGrouping=false`, value);
    const digits = `${valuesOf(list, "integer")}.${valuesOf(list, "fraction")}`;
    return `${digits}\0${valuesOf(list, "compact")[0] ? Math.round(Math.log10(Math.abs(value / digits))) : 0}`;
  },
  // A unit's pattern for each plural category.
  unit(tag, options) {
    const samples = [...Array(102).keys(), 0.5, 1e6];
    const rules = formatter("PluralRules", tag, "");
    const sample = (category) => samples.find((n) => rules.select(n) === category) ?? 100;
    return ["zero", "one", "two", "few", "many", "other"].map((name) => pattern(parts(tag, options, sample(name)))).join("\0");
  },
  separator: (tag) => formatter("DurationFormat", tag, "style=digital").formatToParts({ hours: 1 })[1].value,
  date(tag, options, value) {
    let dates, shift = 0, offset;
    try {
      dates = formatter("DateTimeFormat", tag, options);
    } catch {
      // Older browsers have no offsets.
      const [, sign, hours, minutes] = options.match(/([+-])(\d\d)(\d\d)$/);
      dates = formatter("DateTimeFormat", tag, `${options},timeZone=UTC`);
      shift = `${sign}60000` * (hours * 60 + +minutes);
      offset = `GMT${sign}${hours}:${minutes}`;
    }
    const [start, end] = value.split(" ").map((n) => +n + shift);
    const zone = (n) => valuesOf(dates.formatToParts(n), "timeZoneName")[0];
    // `Intl` would add a date.
    const shown = /^,timeZoneName/.test(options) ? [...new Set([start, end ?? start].map(zone))].join(" – ")
      : end === undefined ? dates.format(start) : dates.formatRange(start, end);
    return offset ? shown.replaceAll(zone(start), offset) : shown;
  },
  relative: (tag, options, value) => formatter("RelativeTimeFormat", tag, options).format(...value.split(" ")),
  // The words around the items.
  list: (tag, options, items) => formatter("ListFormat", tag, options).formatToParts(items.split("\0"))
    .map((part) => (part.type === "element" ? "\0" : part.value)).join(""),
};

export function intl(operation, tag, options, value) {
  try {
    return `${operations[operation](tag, options, value)}`;
  } catch {
    return "";
  }
}
