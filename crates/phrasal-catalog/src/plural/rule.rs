//! gettext's `Plural-Forms` expressions, and the branches that give the same forms under CLDR's rules.

use phrasal_syntax::Category;

/// How deep an expression may nest, and how long it may be. Together they bound the recursion.
const MAX_DEPTH: usize = 64;
const MAX_BYTES: usize = 2048;

/// Every count up to `COMPARED` is compared. At most `MAX_EXACT` counts get an `=N` branch.
const COMPARED: u64 = 1000;
const MAX_EXACT: usize = 24;

/// The operators from the loosest binding to the tightest.
const LEVELS: [&[&str]; 6] = [&["||"], &["&&"], &["==", "!="], &["<=", ">=", "<", ">"], &["+", "-"], &["*", "/", "%"]];

/// A C expression in `n`, whose value is the position of a plural form.
#[derive(Debug)]
pub struct Rule(Expression);

#[derive(Debug)]
enum Expression {
    Count,
    Number(u64),
    Not(Box<Self>),
    Binary(&'static str, Box<[Self; 2]>),
    Condition(Box<[Self; 3]>),
}

/// The branches of a plural that follow a rule.
pub struct Branches {
    /// Each key with the position of its form.
    pub keys: Vec<(String, usize)>,
    /// The first count for which the branches give a different form than the rule.
    pub first_wrong: Option<u64>,
    /// The counts that were compared, each with its category and form.
    pub(super) samples: Vec<(u64, Category, usize)>,
}

impl Rule {
    /// Parses an expression such as `n%10==1 && n%100!=11 ? 0 : 1`.
    ///
    /// # Errors
    /// Returns a description of what is wrong with the expression.
    pub fn parse(text: &str) -> Result<Self, String> {
        if text.len() > MAX_BYTES {
            return Err("it is too long".into());
        }
        let mut parser = Parser(text);
        let expression = parser.condition(0)?;
        if parser.0.trim().is_empty() { Ok(Self(expression)) } else { Err(parser.unexpected()) }
    }

    /// The rule that gettext uses where a catalog states none.
    pub fn english() -> Self {
        Self(Expression::Binary("!=", Box::new([Expression::Count, Expression::Number(1)])))
    }

    /// The position of the form for a count; `None` after a division by zero.
    pub fn form(&self, n: u64) -> Option<u64> {
        self.0.value(n)
    }

    /// Gives each of a language's categories its most common form, and `=N` to the counts that need another.
    pub fn branches<T: PartialEq>(&self, forms: &[T], category: &dyn Fn(u64) -> Category) -> Branches {
        // gettext takes the first form for a position that does not exist. Equal forms count as one.
        let first_equal: Vec<usize> =
            forms.iter().map(|form| forms.iter().position(|other| other == form).unwrap_or(0)).collect();
        let form_of =
            |n| self.form(n).and_then(|form| first_equal.get(usize::try_from(form).ok()?).copied()).unwrap_or(0);
        let mut named = Vec::new();
        self.0.add_numbers(&mut named);
        // An exception that repeats, such as `n % 100 == 11`, appears again among these larger counts.
        let larger = (3..=9).flat_map(|power| (0..=25).chain([100, 101, 111]).map(move |n| 10_u64.pow(power) + n));
        let beside_named =
            named.iter().flat_map(|n| [n.saturating_sub(1), *n, n.saturating_add(1), n.saturating_mul(2)]);
        // Inserting is much less code to download than a sort.
        let mut sorted: Vec<u64> = Vec::new();
        for n in (COMPARED..COMPARED + 100).chain(larger).chain(beside_named).filter(|n| *n > COMPARED) {
            _ = sorted.binary_search(&n).map_err(|at| sorted.insert(at, n));
        }
        let counts: Vec<_> = (0..=COMPARED).chain(sorted).map(|n| (n, category(n), form_of(n))).collect();
        let usual = |category: Category| {
            let members = || counts.iter().filter(move |(_, of, _)| *of == category);
            // In a tie, as between 0 and 1 in French `one`, the form of the larger count is used.
            let score = |form: &usize| {
                members().filter(|count| count.2 == *form).fold((0, 0), |(total, _), count| (total + 1, count.0))
            };
            (0..forms.len()).max_by_key(score).filter(|_| members().next().is_some())
        };
        let usual = Category::ALL.map(usual);
        let usual_of = |category: Category| usual.get(category as usize).copied().flatten();
        // Russian `other` is only for fractions, which gettext does not have.
        let other = usual.iter().rev().flatten().next().copied().unwrap_or(0);
        let mut wrong = counts.iter().filter(|(_, category, form)| usual_of(*category) != Some(*form)).peekable();
        let exact = std::iter::from_fn(|| wrong.next_if(|(n, ..)| *n <= COMPARED || named.contains(n)));
        let mut keys: Vec<_> = exact.take(MAX_EXACT).map(|(n, _, form)| (format!("={n}"), *form)).collect();
        for category in Category::ALL.into_iter().filter(|category| *category != Category::Other) {
            let is_ordinary = counts.iter().any(|(n, of, _)| *of == category && *n <= COMPARED);
            let form = usual_of(category).filter(|form| is_ordinary || *form != other);
            keys.extend(form.map(|form| (category.as_str().to_owned(), form)));
        }
        keys.push(("other".into(), other));
        Branches { keys, first_wrong: wrong.next().map(|(n, ..)| *n), samples: counts }
    }
}

impl Expression {
    fn add_numbers(&self, numbers: &mut Vec<u64>) {
        match self {
            Self::Count => {}
            Self::Number(number) => numbers.push(*number),
            Self::Not(inner) => inner.add_numbers(numbers),
            Self::Binary(_, sides) => sides.iter().for_each(|side| side.add_numbers(numbers)),
            Self::Condition(parts) => parts.iter().for_each(|part| part.add_numbers(numbers)),
        }
    }

    fn value(&self, n: u64) -> Option<u64> {
        Some(match self {
            Self::Count => n,
            Self::Number(number) => *number,
            Self::Not(inner) => (inner.value(n)? == 0).into(),
            Self::Condition(parts) => {
                let [test, then, otherwise] = &**parts;
                if test.value(n)? != 0 { then } else { otherwise }.value(n)?
            }
            Self::Binary(operator, sides) => {
                let [left, right] = &**sides;
                let (left, right) = (left.value(n)?, || right.value(n));
                match *operator {
                    "||" => (left != 0 || right()? != 0).into(),
                    "&&" => (left != 0 && right()? != 0).into(),
                    "==" => (left == right()?).into(),
                    "!=" => (left != right()?).into(),
                    "<=" => (left <= right()?).into(),
                    ">=" => (left >= right()?).into(),
                    "<" => (left < right()?).into(),
                    ">" => (left > right()?).into(),
                    "+" => left.wrapping_add(right()?),
                    "-" => left.wrapping_sub(right()?),
                    "*" => left.wrapping_mul(right()?),
                    "/" => left.checked_div(right()?)?,
                    _ => left.checked_rem(right()?)?,
                }
            }
        })
    }
}

/// The text that is yet to be read.
struct Parser<'a>(&'a str);

impl Parser<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.0.trim_start().strip_prefix(token).map(|rest| self.0 = rest).is_some()
    }

    fn expect(&mut self, token: &str) -> Result<(), String> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected()) }
    }

    fn unexpected(&self) -> String {
        self.0.trim_start().chars().next().map_or("it ends too soon".into(), |c| format!("`{c}` is out of place"))
    }

    fn condition(&mut self, depth: usize) -> Result<Expression, String> {
        let test = self.binary(0, depth)?;
        if !self.eat("?") {
            return Ok(test);
        }
        let then = self.condition(depth + 1)?;
        self.expect(":")?;
        Ok(Expression::Condition(Box::new([test, then, self.condition(depth + 1)?])))
    }

    fn binary(&mut self, level: usize, depth: usize) -> Result<Expression, String> {
        let Some(operators) = LEVELS.get(level) else { return self.operand(depth) };
        let mut left = self.binary(level + 1, depth)?;
        while let Some(operator) = operators.iter().find(|operator| self.eat(operator)) {
            left = Expression::Binary(operator, Box::new([left, self.binary(level + 1, depth)?]));
        }
        Ok(left)
    }

    fn operand(&mut self, depth: usize) -> Result<Expression, String> {
        if depth > MAX_DEPTH {
            Err(format!("it nests more than {MAX_DEPTH} deep"))
        } else if self.eat("n") {
            Ok(Expression::Count)
        } else if self.eat("!") {
            Ok(Expression::Not(Box::new(self.operand(depth + 1)?)))
        } else if self.eat("(") {
            let inner = self.condition(depth + 1)?;
            self.expect(")").map(|()| inner)
        } else {
            let text = self.0.trim_start();
            let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
            let number = digits.parse().map_err(|_| self.unexpected())?;
            self.0 = rest;
            Ok(Expression::Number(number))
        }
    }
}
