-app = Shelf
# A verb, on a button.
open-action = Open
open-state = Open
welcome = Welcome to { -app }, { $user-name }!
books = { $count ->
    [0] No books
    [one] One book
   *[other] { $count } books
}
returned = { $name } returned it
search = Search
    .hint = Type a title, or {"{"}author{"}"} in <brackets>
help = Lends books, and reminds whoever has one for longer than the "loan period".
    Options:
      --all   also lists the books that are on the shelf, with the day that each came back
not-found = No book is called '{ $title }'
