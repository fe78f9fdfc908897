//! The shop's components.

use std::time::SystemTime;

use leptos::prelude::*;
use phrasal::live::{Live, State};
use phrasal::{Message, Money, msg};
use phrasal_leptos::{I18nProvider, node, rich, t, use_i18n};

struct Product {
    picture: &'static str,
    name: Message,
    cents: u32,
}

static PRODUCTS: [Product; 6] = [
    Product { picture: "🍎", name: msg!("Apples"), cents: 249 },
    Product { picture: "🥖", name: msg!("Bread"), cents: 320 },
    Product { picture: "🧀", name: msg!("Cheese"), cents: 675 },
    Product { picture: "🍅", name: msg!("Tomatoes"), cents: 189 },
    Product { picture: "🍯", name: msg!("Honey"), cents: 850 },
    Product { picture: "🍵", name: msg!("Green tea"), cents: 410 },
];

/// How many of each product are in the cart.
type Counts = RwSignal<[u32; PRODUCTS.len()]>;

fn euros(cents: u32) -> Money {
    Money::new(f64::from(cents) / 100.0, "EUR")
}

#[component]
pub fn App(live: Live, today: SystemTime, #[prop(into, default = "Noor".into())] visitor: String) -> impl IntoView {
    let cart = Counts::default();
    view! {
        <I18nProvider live>
            <header>
                <div>
                    <h1>{t!("Corner Grocer")}</h1>
                    <p id="today">{t!("Fresh today, {today, date, full}")}</p>
                </div>
                <Picker/>
            </header>
            <main>
                <ul class="products">{(0..PRODUCTS.len()).map(|index| view! { <Card index cart/> }).collect_view()}</ul>
                <aside><Cart cart/><Feed visitor=visitor.clone()/></aside>
            </main>
        </I18nProvider>
    }
}

#[component]
fn Picker() -> impl IntoView {
    let i18n = use_i18n();
    let languages = i18n.live().languages().into_iter().map(|language| (language.tag().to_owned(), language.name()));
    let pseudo_locales =
        [("en-XA", "[Åççéñţéð]"), ("ar-XB", "derorriM")].map(|(tag, name)| (tag.to_owned(), name.to_owned()));
    let options =
        languages.chain(pseudo_locales).map(|(tag, name)| view! { <option value=tag.clone() lang=tag>{name}</option> });
    let choose = move |event| match event_target_value(&event).as_str() {
        "" => i18n.live().follow_system(),
        tag => i18n.live().choose(tag),
    };
    let select = NodeRef::<leptos::html::Select>::new();
    Effect::new(move || {
        // While a language loads the picker shows it, and after a failure it goes back.
        let status = i18n.status();
        if let Some(select) = select.get().filter(|_| *status.state() != State::Loading) {
            select.set_value(status.choice().unwrap_or_default());
        }
    });
    view! {
        <label>
            {t!("Language")}
            <select id="language" node_ref=select on:change=choose>
                <option value="">{t!("Same as the browser")}</option>
                {options.collect_view()}
            </select>
            <Show when=move || matches!(i18n.status().state(), State::Failed(_))>
                <span role="alert">{t!("That language could not be loaded")}</span>
            </Show>
        </label>
    }
}

#[component]
fn Card(index: usize, cart: Counts) -> impl IntoView {
    let (i18n, product) = (use_i18n(), &PRODUCTS[index]);
    view! {
        <li>
            <span class="picture">{product.picture}</span>
            <h3>{t!(product.name)}</h3>
            <p>{move || i18n.translator().number(euros(product.cents), "currency").to_string()}</p>
            <button class="add" on:click=move |_| cart.write()[index] += 1>{t!("Add to cart")}</button>
        </li>
    }
}

#[component]
fn Cart(cart: Counts) -> impl IntoView {
    let i18n = use_i18n();
    let count = move || cart.get().iter().sum::<u32>();
    let total = move || euros(cart.get().iter().zip(&PRODUCTS).map(|(count, product)| count * product.cents).sum());
    view! {
        <section>
            <h2>{t!("Your cart")}</h2>
            <p id="count">{t!("{n, plural, one {# item} other {# items}}", n = count())}</p>
            <p id="total">{rich!("Total: <b>{total, number, currency}</b>", total = total(), b = |children| view! { <b>{children}</b> })}</p>
            <button class="primary" disabled=move || count() == 0 on:click=move |_| cart.set(Default::default())>
                {t!("Check out")}
                <span id="arrow" style:transform=move || format!("scaleX({})", i18n.translator().direction().sign())>"→"</span>
            </button>
        </section>
    }
}

#[component]
fn Feed(visitor: String) -> impl IntoView {
    let (i18n, stars) = (use_i18n(), RwSignal::new(0));
    let ago = move |n: i32, unit: &'static str| view! { <small>{move || i18n.translator().relative(-n, unit).to_string()}</small> };
    let person = |name: &'static str| node(view! { <a href=format!("#{name}")><bdi>{name}</bdi></a> });
    let star = move || {
        node(view! { <button id="star" dir="ltr" on:click=move |_| *stars.write() += 1>"★ grocer/recipes"</button> })
    };
    view! {
        <section class="feed">
            <h2>{t!("Activity")}</h2>
            <p id="public">{rich!("{user} made {repository} public", user = person("Ada"), repository = star())}</p>
            <div>{ago(3, "day")}<small id="stars">{t!("{n, plural, one {# star} other {# stars}}", n = stars.get())}</small></div>
            <p>{rich!("{people, list} liked the honey", people = ["Ada", "Eva", "Sam"].map(person))}</p>
            {ago(1, "day")}
            <p id="terms">{rich!(
                "{user} accepted <link>the terms</link>",
                user = visitor,
                link = |children| view! { <a href="#terms">{children}</a> },
            )}</p>
            {ago(22, "minute")}
        </section>
    }
}
