//! Reads the [table](super::table).
//!
//! A program that looks at a row at run time links every algorithm that the table names. So what the
//! page needs to know of a row, and the rows that its first view runs, are copied out at compile time.

use std::sync::LazyLock;

use super::empty::EMPTY_IF_A_WORD;
use super::pass::{Pass, Run};
use super::table::TABLE;
use super::{Book, Method, Options, OptionsError, PassName};
use crate::analysis::Form;
use crate::grammar::Names;
use crate::trace::{PassKind, Workspace};

/// Whose routes a row has.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum By {
    /// The forms with only one way to them.
    Default,
    Method(Method),
    Book(Book),
}

/// Lists of passes, each with the forms that it reaches.
type Routes = &'static [(&'static [Form], &'static [Pass])];

#[derive(Clone, Copy)]
struct Traits {
    carries_trees: bool,
    drops_empty_word: bool,
    frees_start: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Row {
    by: By,
    routes: Routes,
    is_classical: bool,
    traits: Traits,
    lead: fn(&mut Run, &mut Workspace, &[Pass]),
}

impl Row {
    /// A row that [`convert_classically`](super::convert_classically) runs too.
    pub const fn classical(by: By, routes: Routes) -> Row {
        let traits = Traits { carries_trees: true, drops_empty_word: false, frees_start: false };
        Row { by, routes, is_classical: true, traits, lead: Run::follow }
    }

    pub const fn direct(method: Method, routes: Routes) -> Row {
        Row { is_classical: false, ..Row::classical(By::Method(method), routes) }
    }

    pub const fn book(book: Book, routes: Routes) -> Row {
        Row { is_classical: false, ..Row::classical(By::Book(book), routes) }
    }

    /// Its rules do not say where a node of a tree goes.
    pub const fn merging_states(mut self) -> Row {
        self.traits.carries_trees = false;
        self
    }

    /// The book converts the language without ε, also where it has no route of its own.
    pub const fn dropping_empty_word(mut self) -> Row {
        self.traits.drops_empty_word = true;
        self
    }

    /// The book's Chomsky form has the start symbol in no body.
    pub const fn freeing_start(mut self) -> Row {
        self.traits.frees_start = true;
        self
    }

    /// `lead` runs the passes, and may look at the grammar first and take others.
    pub const fn led_by(self, lead: fn(&mut Run, &mut Workspace, &[Pass])) -> Row {
        Row { lead, ..self }
    }

    /// Empty if the row does not reach the form.
    pub fn passes(&self, form: Form) -> &'static [Pass] {
        self.routes.iter().find(|route| route.0.contains(&form)).map_or(&[], |route| route.1)
    }

    pub fn follow(&self, run: &mut Run, work: &mut Workspace) {
        let passes = self.passes(run.options.form);
        drop_empty_word_before(run, work, passes);
        (self.lead)(run, work, passes);
    }

    const fn outline(&self) -> Outline {
        let mut kinds = [0; FORMS];
        let mut route = 0;
        while route < self.routes.len() {
            let (mut forms, mut passes) = self.routes[route];
            let mut set = 0;
            while let [pass, rest @ ..] = passes {
                (set, passes) = (set | 1 << pass.kind as u32, rest);
            }
            while let [form, rest @ ..] = forms {
                (kinds[*form as usize], forms) = (set, rest);
            }
            route += 1;
        }
        Outline { by: self.by, kinds, traits: self.traits }
    }
}

/// Where ε is to be dropped and `passes` would not do that, it goes first.
pub(super) fn drop_empty_word_before(run: &mut Run, work: &mut Workspace, passes: &[Pass]) {
    let removes = |pass: &Pass| pass.kind == PassKind::Empty && pass.applies.is_none();
    if run.options.drop_empty_word && !passes.iter().any(removes) {
        run.follow(work, &[EMPTY_IF_A_WORD]);
    }
}

const FORMS: usize = Form::GOALS.len();

/// A row without its code.
#[derive(Clone, Copy)]
struct Outline {
    by: By,
    /// For each form, a bit for each kind of pass on the route to it.
    kinds: [u64; FORMS],
    traits: Traits,
}

impl Outline {
    fn reaches(&self, form: Form) -> bool {
        self.kinds[form as usize] != 0
    }

    fn has(&self, form: Form, kind: PassKind) -> bool {
        self.kinds[form as usize] >> kind as u32 & 1 == 1
    }

    fn method(&self) -> Option<Method> {
        if let By::Method(method) = self.by { Some(method) } else { None }
    }
}

static OUTLINES: [Outline; TABLE.len()] = {
    let mut outlines = [TABLE[0].outline(); TABLE.len()];
    let mut row = 0;
    while row < TABLE.len() {
        outlines[row] = TABLE[row].outline();
        row += 1;
    }
    outlines
};

static CLASSICAL: [Option<Row>; TABLE.len()] = {
    let mut rows = [None; TABLE.len()];
    let mut row = 0;
    while row < TABLE.len() {
        if TABLE[row].is_classical {
            rows[row] = Some(TABLE[row]);
        }
        row += 1;
    }
    rows
};

/// Whose route some [`Options`] take, and which of their settings have a say in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Route {
    /// The method, unless the route is a book's or the only one to its form.
    pub method: Option<Method>,
    /// The book, if it has a route to the form and no method overrules it.
    pub book: Option<Book>,
    /// Whether [`Options::order`] applies.
    pub uses_order: bool,
    /// Whether [`search_orders`](super::search_orders) can find the best one.
    pub searches_orders: bool,
    /// Whether [`Options::keep_unreachable`] applies.
    pub drops_unreachable: bool,
}

impl Options {
    /// The route that these options take. With [`Options::passes`] no method or book has one.
    pub fn route(&self) -> Result<Route, OptionsError> {
        let row = &OUTLINES[self.row_index()?];
        let has = |kind| row.has(self.form, kind);
        Ok(match &self.passes {
            Some(passes) => Route {
                method: None,
                book: None,
                uses_order: passes.contains(&PassName::LeftRecursion)
                    || passes.contains(&PassName::Rename),
                searches_orders: false,
                drops_unreachable: false,
            },
            None => Route {
                method: row.method(),
                book: self.book.filter(|&book| row.by == By::Book(book)),
                uses_order: has(PassKind::Ordering) || has(PassKind::LeftRecursion),
                searches_orders: has(PassKind::Ordering) && !has(PassKind::Lead),
                drops_unreachable: has(PassKind::Unreachable),
            },
        })
    }

    /// The same options, with all that their method and their book imply spelled out.
    pub(super) fn settled(&self) -> Result<Options, OptionsError> {
        let route = self.route()?;
        let has_own_names = route.book.is_some() || self.book.is_some() && self.passes.is_some();
        Ok(Options {
            method: route.method,
            unminimised: self.unminimised && route.method == Some(Method::Regular),
            drop_empty_word: self.drop_empty_word || self.book.is_some_and(Book::drops_empty_word),
            free_start: self.free_start || self.book.is_some_and(Book::frees_start),
            names: self.names.filter(|&names| names != Names::Automatic || !has_own_names),
            ..self.clone()
        })
    }

    fn row_index(&self) -> Result<usize, OptionsError> {
        let find = |by: Option<By>| {
            (OUTLINES.iter())
                .position(|row| row.reaches(self.form) && by.is_none_or(|by| row.by == by))
        };
        match self.method.filter(|_| self.passes.is_none()) {
            Some(method) => {
                find(Some(By::Method(method))).ok_or(OptionsError::WrongMethod(method, self.form))
            }
            None => Ok(find(self.book.map(By::Book)).or_else(|| find(None)).unwrap_or(0)),
        }
    }

    pub(super) fn row(&self) -> Result<Row, OptionsError> {
        Ok(TABLE[self.row_index()?])
    }

    pub(super) fn classical_row(&self) -> Result<Option<Row>, OptionsError> {
        Ok(CLASSICAL[self.row_index()?])
    }
}

impl Book {
    /// Whether the book has a route to the form. Where it has none, the default one runs.
    pub fn reaches(self, form: Form) -> bool {
        self.is(|row| row.reaches(form))
    }

    /// Whether it implies [`Options::drop_empty_word`].
    pub fn drops_empty_word(self) -> bool {
        self.is(|row| row.traits.drops_empty_word)
    }

    /// Whether it implies [`Options::free_start`].
    pub fn frees_start(self) -> bool {
        self.is(|row| row.traits.frees_start)
    }

    /// The book's own way to do the job of `pass`.
    pub(super) fn way_of(self, pass: Pass) -> Pass {
        let rows = TABLE.iter().filter(|row| row.by == By::Book(self));
        let mut own = rows.flat_map(|row| row.routes).flat_map(|route| route.1);
        own.find(|own| own.kind == pass.kind && own.applies.is_none()).copied().unwrap_or(pass)
    }

    fn is(self, such: impl Fn(&Outline) -> bool) -> bool {
        OUTLINES.iter().any(|row| row.by == By::Book(self) && such(row))
    }
}

impl Method {
    /// The methods for a form, with the default first. A form with only one way to it has none.
    pub fn for_form(form: Form) -> &'static [Method] {
        static METHODS: LazyLock<Vec<Vec<Method>>> = LazyLock::new(|| {
            let reaching = |form| OUTLINES.iter().filter(move |row| row.kinds[form] != 0);
            (0..FORMS).map(|form| reaching(form).filter_map(Outline::method).collect()).collect()
        });
        &METHODS[form as usize]
    }

    /// The strongest form that the method reaches.
    pub fn form(self) -> Form {
        let forms = [Form::DoubleGreibach, Form::TwoGreibach, Form::Greibach];
        forms
            .into_iter()
            .find(|&form| self.is(|row| row.reaches(form)))
            .unwrap_or(Form::NoLeftRecursion)
    }

    /// Whether [`Trace::carry`](crate::trace::Trace::carry) takes a tree through all its steps.
    pub fn carries_trees(self) -> bool {
        self.is(|row| row.traits.carries_trees)
    }

    /// Whether [`Options::factor`] applies.
    pub fn can_factor(self) -> bool {
        self.is(|row| row.has(self.form(), PassKind::Factor))
    }

    /// Whether the result depends on the order of the nonterminals.
    pub fn uses_order(self) -> bool {
        self.is(|row| row.has(self.form(), PassKind::Ordering))
    }

    fn is(self, such: impl Fn(&Outline) -> bool) -> bool {
        OUTLINES.iter().any(|row| row.method() == Some(self) && such(row))
    }
}
