// Runs src/locale/browser.js against an `Intl` that lacks what the oldest supported browsers lack.
// Run it through scripts/browser-test. The options are written as src/format/intl writes them.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const acorn = require("acorn");

const read = (file) => fs.readFileSync(path.join(__dirname, "../..", file), "utf8");
const source = read("src/locale/browser.js");

/** A constructor of `Intl` whose options go through `change` first. */
const limited = (kind, change) => class extends Intl[kind] {
  constructor(tags, options) {
    super(tags, change(options));
  }
};

function refuse(isRefused, options) {
  if (isRefused) throw new RangeError("this browser is too old");
  return options;
}

const oldIntl = Object.create(Intl, Object.getOwnPropertyDescriptors({
  DateTimeFormat: limited("DateTimeFormat", (options) => refuse(/^[+-]|Kyiv/.test(options.timeZone), options)),
  NumberFormat: limited("NumberFormat", (options) =>
    refuse(options.minimumFractionDigits > 20 || options.maximumFractionDigits > 20, options)),
  PluralRules: limited("PluralRules", ({ notation, compactDisplay, ...options }) => options),
  DurationFormat: undefined,
}));

function load(Intl) {
  const intl = new Function("Intl", `${source.replace("export ", "")}; return intl;`)(Intl);
  return (...all) => intl(...all).replace(/[\u00a0\u2009\u202f]/g, " ");
}

const [old, current] = [load(oldIntl), load(Intl)];
const NOON = Date.UTC(2026, 2, 8, 12);
const DAY = 86_400_000;

test("the syntax is that of ES2020, without lookbehind", () => {
  const tokens = [];
  acorn.parse(source, { ecmaVersion: 2020, sourceType: "module", onToken: tokens });
  const patterns = tokens.filter((token) => token.type === acorn.tokTypes.regexp).map((token) => token.value.pattern);
  assert.deepEqual(patterns.filter((pattern) => /\(\?<[=!]/.test(pattern)), []);
});

test("nothing asks the browser about weeks", () => {
  assert.doesNotMatch(source, /weekInfo/i);
});

test("an amount without its currency loses only the spaces at its ends", () => {
  const amount = (tag, value, more = "") => old("amount", tag, `,style=currency,currency=CHF${more}`, value);
  assert.equal(amount("fr", "-1234.5"), "-1 234,50");
  assert.equal(amount("en", "-1234.5"), "-1,234.50");
  assert.equal(amount("nl", "-5"), "-5,00");
  assert.equal(amount("en", "-5", ",currencySign=accounting"), "(5.00)");
});

test("a zone that is an offset gives the right time", () => {
  const date = (tag, options, value) => old("date", tag, options, `${value}`);
  assert.equal(date("en", ",timeStyle=long,timeZone=+0530", NOON), "5:30:00 PM GMT+05:30");
  assert.equal(date("de", ",timeStyle=full,timeZone=-0030", NOON), "11:30:00 GMT-00:30");
  assert.equal(date("en", ",day=numeric,timeZoneName=short,timeZone=+1300", NOON).replace(",", ""), "9 GMT+13:00");
  const range = date("de", ",hour=numeric,minute=numeric,timeZoneName=short,timeZone=+0100", `${NOON} ${NOON + DAY}`);
  assert.match(range, /^0?8\.\S+ 13:00 GMT\+01:00 – 0?9\.\S+ 13:00 GMT\+01:00$/);
});

test("a zone whose name is unknown is refused, and its offset is then accepted", () => {
  assert.equal(old("date", "de", ",timeStyle=long,timeZone=Europe/Kyiv", `${NOON}`), "");
  assert.equal(old("date", "de", ",timeStyle=long,timeZone=Europe/Kyiv,timeZone=+0200", `${NOON}`), "14:00:00 GMT+02:00");
});

test("a zone alone has no date", () => {
  for (const intl of [old, current]) {
    const zone = (tag, name, value = NOON) => intl("date", tag, `,timeZoneName=${name},timeZone=Europe/Paris`, `${value}`);
    assert.deepEqual(
      [zone("en", "short"), zone("de", "short"), zone("en", "long"), zone("en", "longOffset"), zone("de", "shortGeneric")],
      ["GMT+1", "MEZ", "Central European Standard Time", "GMT+01:00", "MEZ"],
    );
    assert.equal(zone("de", "short", `${NOON} ${NOON + DAY}`), "MEZ");
    assert.equal(zone("de", "short", `${NOON} ${NOON + 60 * DAY}`), "MEZ – MESZ");
  }
  assert.equal(old("date", "en", ",timeZoneName=short,timeZone=-0800", `${NOON}`), "GMT-08:00");
});

test("more than 20 decimals are rounded to 20", () => {
  const options = ",minimumFractionDigits=25,maximumFractionDigits=25,style=percent";
  assert.equal(old("number", "en", options, "0.5"), `50.${"0".repeat(20)}%`);
  assert.equal(old("shown", "en", options, "0.5"), `50.${"0".repeat(20)}\x000`);
});

test("a compact number has the plural form of its exponent", () => {
  // The rules of the other back end, each after the languages that have it. The ordinal rules do not read the exponent.
  const rules = [...read("src/locale/generated/plurals.rs").matchAll(/\("([^"]+)",\s+\|x\|(.*)/g)];
  const reading = rules.filter(([, , rule]) => rule.includes("x.c")).flatMap(([, tags]) => tags.split(" "));
  assert.ok(reading.includes("fr"));
  for (const intl of [old, current]) {
    for (const tag of reading) assert.equal(intl("cardinal", tag, "", "2500000 0 0 6 "), "many", tag);
    const others = rules.flatMap(([, tags]) => tags.split(" ")).filter((tag) => !reading.includes(tag));
    for (const tag of others) assert.equal(intl("cardinal", tag, "", "2500000 0 0 6 "), intl("cardinal", tag, "", "2500000 0 0 0 "), tag);
    assert.equal(intl("cardinal", "fr", "", "2500 0 0 3 "), "other");
    assert.equal(intl("ordinal", "fr", "", "2500000 0 0 6 "), "other");
  }
});
