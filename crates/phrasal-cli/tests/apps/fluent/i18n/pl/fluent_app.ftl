-app = { $case ->
   *[nominative] Półka
    [locative] Półce
}
open-action = Otwórz
open-state = Otwarte
welcome = Witaj w { -app(case: "locative") }, { $user-name }!
books = { $count ->
    [one] Jedna książka
    [few] { $count } książki
   *[many] { $count } książek
}
returned = { $gender ->
    [female] { $name } ją oddała
   *[male] { $name } ją oddał
}
search = Szukaj
    .hint = Wpisz tytuł
not-found = Nie ma książki „{ $title }”
