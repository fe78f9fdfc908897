_version: 2
door.open:
  en: Open
  de: Öffnen
shop.open:
  en: Open
  de: Geöffnet
order:
  en: "Order %{number} for %{name} costs %{price} {net}"
  de: "Bestellung %{number} von %{name} kostet %{price} {netto}"
"Saved to '%{path}'":
  de: "In '%{path}' gespeichert"
