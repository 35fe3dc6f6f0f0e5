//! Putting a pattern's literals in the form in which the words are stored.
//!
//! The pattern cannot be normalized as plain text. That would turn `\W` into `\w`, and move the
//! ends of a range such as U+F900 to U+FAFF. So it is parsed, and parts of its text are replaced:
//!
//! | in the pattern | with case folded |
//! |---|---|
//! | `Stra\x{df}e` | `(?:strasse)` |
//! | `e◌́+`, typed in two characters | `(?:é)+` |
//! | `[a-zß]` | `(?:[a-zß]\|ss)` |
//!
//! A class gains the normal forms of the members that it spells out. `.`, `\w` and `[^a]` gain
//! none, and go on matching one character.

use std::collections::BTreeSet;
use std::ops::Range;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, Flag, Literal, LiteralKind};
use regex_syntax::hir::{Class, HirKind};

use crate::text::Normalization;

/// `pattern` for words in `normalization`. One that is not valid comes back so.
pub(super) fn normalized(pattern: &str, normalization: Normalization) -> String {
    if normalization == Normalization::None {
        return pattern.to_owned();
    }
    // The end of a range that is typed with a separate accent parses only once it is composed.
    let composed = Normalization::Nfc.apply(pattern);
    let parse = |text| Some((text, ast::parse::Parser::new().parse(text).ok()?));
    let Some((text, ast)) = parse(pattern).or_else(|| parse(&composed)) else {
        return pattern.to_owned();
    };
    let mut normalizer =
        LiteralNormalizer { text, normalization, is_unicode: true, replacements: Vec::new() };
    normalizer.visit(&ast);
    apply(text, 0..text.len(), &normalizer.replacements)
}

/// A part of the pattern's text, and what replaces it.
type Replacement = (Range<usize>, String);

/// `text[part]` with `replacements`, which lie within it in rising order.
fn apply(text: &str, part: Range<usize>, replacements: &[Replacement]) -> String {
    let mut result = String::new();
    let mut copied = part.start;
    for (replaced, replacement) in replacements {
        result += &text[copied..replaced.start];
        result += replacement;
        copied = replaced.end;
    }
    result + &text[copied..part.end]
}

fn range_of(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// `text` as a pattern that means the same under any flags.
fn escaped(text: &str) -> String {
    text.chars().map(|c| format!("\\x{{{:x}}}", u32::from(c))).collect()
}

/// The one character that `letter` and `mark` make, if the mark was typed as such.
fn composition(letter: char, mark: &Literal) -> Option<char> {
    let composed = unicode_normalization::char::compose(letter, mark.c);
    composed.filter(|_| mark.kind == LiteralKind::Verbatim)
}

struct LiteralNormalizer<'a> {
    text: &'a str,
    normalization: Normalization,
    /// Under `(?-u)`, `\xDF` is a byte and no letter.
    is_unicode: bool,
    replacements: Vec<Replacement>,
}

impl LiteralNormalizer<'_> {
    /// The parser limits how deeply a pattern nests, and so how deeply this recurses.
    fn visit(&mut self, ast: &Ast) {
        match ast {
            Ast::Flags(set) => self.note_flags(&set.flags),
            Ast::Group(group) => {
                let outside = self.is_unicode;
                if let Some(flags) = group.flags() {
                    self.note_flags(flags);
                }
                self.visit(&group.ast);
                self.is_unicode = outside;
            }
            Ast::Repetition(repetition) => self.visit(&repetition.ast),
            Ast::Alternation(alternation) => {
                for alternative in &alternation.asts {
                    self.visit(alternative);
                }
            }
            Ast::Concat(concat) => self.visit_sequence(&concat.asts),
            Ast::Literal(_) => self.visit_sequence(std::slice::from_ref(ast)),
            Ast::ClassBracketed(class) if self.is_unicode => self.rewrite_class(class),
            _ => {}
        }
    }

    fn note_flags(&mut self, flags: &ast::Flags) {
        self.is_unicode = flags.flag_state(Flag::Unicode).unwrap_or(self.is_unicode);
    }

    fn letter<'t>(&self, ast: &'t Ast) -> Option<&'t Literal> {
        let Ast::Literal(literal) = ast else { return None };
        (self.is_unicode || literal.byte().is_none()).then_some(literal)
    }

    fn visit_sequence(&mut self, mut asts: &[Ast]) {
        while let Some(first) = asts.first() {
            let run: Vec<&Literal> = asts.iter().map_while(|ast| self.letter(ast)).collect();
            if run.is_empty() && !matches!(first, Ast::Literal(_)) {
                self.visit(first);
            }
            asts = &asts[run.len().max(1)..];
            let Some((first, last)) = run.first().zip(run.last()) else { continue };
            let mut letters: String = run.iter().map(|literal| literal.c).collect();
            let mut end = last.span.end.offset;
            let mut repeated = String::new();
            // Whoever types `é+` with a separate accent means the whole letter to repeat.
            if let Some(Ast::Repetition(repetition)) = asts.first()
                && let Some(mark) = self.letter(&repetition.ast)
                && let mut before = Normalization::Nfc.apply(&letters).into_owned()
                && let Some(whole) = before.pop().and_then(|letter| composition(letter, mark))
            {
                letters = before;
                repeated = self.group(&whole.to_string());
                end = mark.span.end.offset;
                asts = &asts[1..];
            }
            if !repeated.is_empty() || self.normalization.apply(&letters) != letters {
                self.replacements
                    .push((first.span.start.offset..end, self.group(&letters) + &repeated));
            }
        }
    }

    /// A group that matches the normal form of `letters`.
    fn group(&self, letters: &str) -> String {
        format!("(?u:{})", escaped(&self.normalization.apply(letters)))
    }

    fn rewrite_class(&mut self, class: &ast::ClassBracketed) {
        let mut members = ClassMembers::default();
        members.visit_set(&class.kind);
        let text = apply(self.text, range_of(&class.span), &members.compositions);
        let matched = matched_ranges(&text);
        let mut forms = BTreeSet::new();
        for written in members.written.into_iter().flatten() {
            let is_matched = matched.get(matched.partition_point(|range| range.1 < written));
            if is_matched.is_none_or(|range| range.0 > written) {
                continue;
            }
            let letter = written.to_string();
            let form = self.normalization.apply(&letter);
            if form != letter {
                forms.insert(escaped(&form));
            }
        }
        let alternatives: String = forms.iter().map(|form| format!("|{form}")).collect();
        self.replacements.push((range_of(&class.span), format!("(?:{text}{alternatives})")));
    }
}

/// The characters that the class `text` matches, after any negation or subtraction.
fn matched_ranges(text: &str) -> Vec<(char, char)> {
    match regex_syntax::parse(text).map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => {
            class.iter().map(|range| (range.start(), range.end())).collect()
        }
        Ok(HirKind::Literal(only)) => {
            String::from_utf8_lossy(&only.0).chars().map(|c| (c, c)).collect()
        }
        _ => Vec::new(),
    }
}

/// What a class spells out.
#[derive(Default)]
struct ClassMembers {
    written: Vec<std::ops::RangeInclusive<char>>,
    /// For letters that were typed with a separate accent.
    compositions: Vec<Replacement>,
}

impl ClassMembers {
    fn visit_set(&mut self, set: &ClassSet) {
        match set {
            ClassSet::Item(item) => self.visit_items(std::slice::from_ref(item)),
            ClassSet::BinaryOp(operation) => {
                self.visit_set(&operation.lhs);
                self.visit_set(&operation.rhs);
            }
        }
    }

    fn visit_items(&mut self, mut items: &[ClassSetItem]) {
        while let Some(item) = items.split_off_first() {
            match item {
                ClassSetItem::Literal(literal) => {
                    let mut letter = literal.c;
                    let mut typed = range_of(&literal.span);
                    while let Some(ClassSetItem::Literal(mark)) = items.first()
                        && let Some(whole) = composition(letter, mark)
                    {
                        letter = whole;
                        typed.end = mark.span.end.offset;
                        items = &items[1..];
                    }
                    if letter != literal.c {
                        self.compositions.push((typed, escaped(&letter.to_string())));
                    }
                    self.written.push(letter..=letter);
                }
                ClassSetItem::Range(range) => self.written.push(range.start.c..=range.end.c),
                ClassSetItem::Bracketed(inner) => self.visit_set(&inner.kind),
                ClassSetItem::Union(union) => self.visit_items(&union.items),
                _ => {}
            }
        }
    }
}
