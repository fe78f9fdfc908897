// Drives the web examples in headless Chromium. Run it through scripts/browser-test.

const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { after, before, test } = require("node:test");
const { chromium } = require("playwright-core");

let server, browser, origin;

before(async () => {
  server = spawn("target/debug/shop", ["127.0.0.1:0"], { stdio: ["ignore", "pipe", "inherit"] });
  const [line] = await once(server.stdout, "data");
  origin = String(line).match(/http:\S+/)[0];
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args });
});

after(async () => {
  server?.kill();
  await browser?.close();
});

/** Runs `steps` in a fresh profile, and fails on any script error or dialog. */
function scenario(name, locale, steps) {
  test(name, async () => {
    const context = await browser.newContext({ locale, baseURL: origin, viewport: { width: 1080, height: 640 } });
    const page = await context.newPage();
    const [faults, fetched] = [[], []];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
    page.on("request", (request) => fetched.push(...(request.url().match(/\/locales\/(.*)\.json/)?.slice(1) ?? [])));
    await steps(page, fetched);
    assert.deepEqual(faults, []);
    await context.close();
  });
}

async function eventually(read, expected) {
  const deadline = Date.now() + 20_000;
  while ((await read()) !== expected && Date.now() < deadline) await new Promise((resolve) => setTimeout(resolve, 25));
  assert.equal(await read(), expected);
}

const withoutMarks = (text) => text.replace(/[\u2068\u2069]/g, "").replace(/[\u00a0\u202f]/g, " ");
const shows = (page, selector, text) => eventually(async () => withoutMarks(await page.textContent(selector)), text);
const isIn = (page, expected) => eventually(() => page.evaluate(() => `${document.documentElement.lang} ${document.dir}`), expected);
const leftEdge = async (page, selector) => (await page.locator(selector).boundingBox()).x;

async function changeBrowserLanguage(page, tag) {
  await page.evaluate((tag) => {
    Object.defineProperty(navigator, "languages", { value: [tag], configurable: true });
    dispatchEvent(new Event("languagechange"));
  }, tag);
}

scenario("shopping in Russian, then in Arabic", "ru-RU", async (page, fetched) => {
  await page.addInitScript(() => {
    window.headings = new Set();
    const note = () => document.querySelectorAll("h1").forEach((heading) => headings.add(heading.textContent));
    new MutationObserver(note).observe(document, { subtree: true, childList: true, characterData: true });
  });
  await page.goto(`/?visitor=${encodeURIComponent("<script>alert(1)</script>")}`);
  await isIn(page, "ru ltr");
  await shows(page, "h1", "Лавка на углу");
  assert.deepEqual(await page.evaluate(() => [...headings]), ["Лавка на углу"], "no other language flashed");

  let count = 0;
  for (const [wanted, text] of [[1, "1 товар"], [2, "2 товара"], [5, "5 товаров"], [21, "21 товар"]]) {
    for (; count < wanted; count++) await page.click(".add");
    await shows(page, "#count", text);
  }
  await shows(page, "#total", "Итого: 52,29 €");
  await page.click("#public #star");
  await shows(page, "#stars", "1 звезда");
  await shows(page, "#terms", "<script>alert(1)</script> принимает условия");
  assert.equal(await page.locator("body script").count(), 0);
  assert.ok((await leftEdge(page, "aside")) > (await leftEdge(page, ".products")));

  await page.selectOption("#language", "ar");
  await isIn(page, "ar rtl");
  await shows(page, "#count", "21 منتجًا");
  assert.ok((await leftEdge(page, "aside")) < (await leftEdge(page, ".products")), "the layout is mirrored");
  assert.equal(await page.locator("#arrow").evaluate((arrow) => arrow.style.transform), "scaleX(-1)");
  await shows(page, "#public", "أصبح ★ grocer/recipes عامًا بواسطة Ada");
  await page.click("#public #star");
  await shows(page, "#stars", "نجمتان");

  await page.reload();
  await isIn(page, "ar rtl");
  await eventually(() => page.inputValue("#language"), "ar");
  assert.deepEqual(fetched, ["ru", "ar", "ar"]);
});

scenario("the browser's language is followed until the user chooses", "de-DE", async (page) => {
  await page.goto("/");
  await isIn(page, "de ltr");
  await changeBrowserLanguage(page, "he");
  await isIn(page, "he rtl");
  await page.selectOption("#language", "en-XA");
  await shows(page, "#count", "[0 îţéɱš~]");
  await changeBrowserLanguage(page, "ja");
  await isIn(page, "en-XA ltr");
  await page.selectOption("#language", "");
  await isIn(page, "ja ltr");
});

scenario("a language that fails to load leaves the page as it was", "fr", async (page) => {
  await page.route("**/pl.json", (route) => route.fulfill({ status: 200, body: "<html>Bad gateway</html>" }));
  await page.goto("/");
  await page.selectOption("#language", "pl");
  await shows(page, "[role=alert]", "Cette langue n'a pas pu être chargée");
  await isIn(page, "fr ltr");
  await eventually(() => page.inputValue("#language"), "");
});

scenario("a refresh asks the server, though the browser may keep a copy", "fr", async (page) => {
  await page.addInitScript(() => {
    const realFetch = window.fetch;
    window.modes = [];
    window.fetch = (url, options) => (String(url).includes("/locales/") && modes.push(options.cache), realFetch(url, options));
  });
  await page.goto("/");
  await isIn(page, "fr ltr");
  await page.evaluate(() => dispatchEvent(new FocusEvent("focus")));
  await eventually(() => page.evaluate(() => modes.join(" ")), "default no-cache");
});

scenario("hydration starts in the server's language and keeps its nodes", "de-DE", async (page, fetched) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route("**/*.wasm", (route) => held.then(() => route.continue()));
  await page.goto("/ssr?lang=he", { waitUntil: "domcontentloaded" });
  await isIn(page, "he rtl");
  await shows(page, "#count", "0 פריטים");
  await page.evaluate(() => (document.querySelector("#star").fromServer = true));
  release();

  // Clicks do nothing until the page is hydrated.
  await eventually(() => page.click(".add").then(() => page.isEnabled(".primary")), true);
  await page.click("#star");
  await shows(page, "#stars", "כוכב אחד");
  assert.ok(await page.evaluate(() => document.querySelector("#star").fromServer));
  assert.deepEqual(fetched, ["he"]);

  await page.selectOption("#language", "pl");
  await shows(page, "#public", "Ada upublicznia ★ grocer/recipes");
  assert.match(await (await page.request.get("/ssr")).text(), /<html lang="pl" dir="ltr">/, "the server reads the saved choice");
});

scenario("the Dioxus example switches language", "fr-CA", async (page) => {
  await page.goto("/dioxus");
  await shows(page, "h1", "Bonjour Ada");
  await page.click("#public #star");
  await page.click("#he");
  await isIn(page, "he rtl");
  await shows(page, "#public", "★ acme/site הפך לציבורי על ידי Eva");
  await page.click("#public #star");
  await shows(page, "#stars", "שני כוכבים");
});

for (const [name, locale, text] of process.env.SCREENSHOTS ? [["de", "de-DE", "3 Artikel"], ["ar", "ar-EG", "٣ منتجات"]] : []) {
  scenario(`a picture of the shop in ${name}`, locale, async (page) => {
    await page.goto("/");
    for (const index of [0, 2, 4]) await page.locator(".add").nth(index).click();
    await shows(page, "#count", text);
    await page.mouse.move(0, 0);
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/shop-${name}.png`, fullPage: true });
  });
}
