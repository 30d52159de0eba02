//! The names of the methods. They stand here because a step can name one.

named_enum! {
    /// A way to reach a form.
    pub enum Method {
        /// Ordering, Greibach and final pass on the grammar as written, less its ε-rules and
        /// unproductive rules (Bals, Algorithm 2.1).
        Classic = "classic",
        /// The same passes on the Chomsky form (COT 4420, Lecture 12).
        ViaCnf = "via-cnf",
        /// Pairs of a left corner and a goal: `const` of Ehrenfeucht and Rozenberg, Greibach Normal Form
        /// Seen as a Transformation of Trees.
        Pairs = "pairs",
        /// The same on a grammar whose bodies have two symbols: `const′` of that paper.
        BinaryPairs = "binary-pairs",
        /// By way of regular sets (Ehrenfeucht and Rozenberg, An Easy Proof of Greibach Normal Form).
        Regular = "regular",
        /// τ1 of Hotz, Normal-form transformations of context-free grammars.
        Tau1 = "tau1",
        /// His τ2, with at most two nonterminals in a body.
        Tau2 = "tau2",
        /// His τ3, with at most three.
        Tau3 = "tau3",
        /// The smallest result that several constructions and savings reach.
        Smallest = "smallest",
        /// Removes left recursion, and leaves every other rule as it is.
        InPlace = "in-place",
    }
}
