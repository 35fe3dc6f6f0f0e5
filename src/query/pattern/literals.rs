//! Normalizing the literals of a pattern in the way that the dictionary's words were normalized.
//!
//! The pattern cannot be normalized as plain text. Folding its case would turn `\W` into `\w`, and
//! NFC would move the ends of a range such as U+F900 to U+FAFF. So the pattern is parsed, and only
//! the parts of its text that stand for letters are replaced:
//!
//! | in the pattern | with case folded |
//! |---|---|
//! | `Stra\x{df}e` | `(?:strasse)` |
//! | `e◌́+`, where the letter and its accent are two characters | `(?:é)+` |
//! | `[a-zß]` | `(?:[a-zß]\|ss)` |
//!
//! A class gains the normal forms of the members that are written in it. `.`, `\w` and `[^a]` gain
//! nothing, and still match exactly one character.

use std::collections::BTreeSet;
use std::ops::Range;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, Flag, Literal, LiteralKind};
use regex_syntax::hir::{Class, HirKind};

use crate::text::Normalization;

/// `pattern`, rewritten for words that are stored in `normalization`. An invalid pattern is
/// returned unchanged, and compiling it then reports the error.
pub(super) fn normalized(pattern: &str, normalization: Normalization) -> String {
    if normalization == Normalization::None {
        return pattern.to_owned();
    }
    // In `[à-é]`, an `à` that was typed as `a` and an accent makes the range start at the accent,
    // which is invalid. So a pattern that does not parse gets a second try in NFC.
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

/// A range of bytes in the pattern's text, and the text that replaces them.
type Replacement = (Range<usize>, String);

/// `text[part]` with `replacements` applied. They must lie within `part`, in rising order.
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

/// A pattern that matches `text`. Every character is escaped, so that no flag can change its
/// meaning, as `(?x)` would for a space.
fn escaped(text: &str) -> String {
    text.chars().map(|c| format!("\\x{{{:x}}}", u32::from(c))).collect()
}

/// The single character that `letter` and the combining `mark` make together. A mark that was
/// written as an escape, such as `\x{301}`, is taken to be meant on its own.
fn composition(letter: char, mark: &Literal) -> Option<char> {
    let composed = unicode_normalization::char::compose(letter, mark.c);
    composed.filter(|_| mark.kind == LiteralKind::Verbatim)
}

/// Walks the syntax tree of the pattern `text`, and collects the replacements for it.
struct LiteralNormalizer<'a> {
    text: &'a str,
    normalization: Normalization,
    /// Whether the flag `u` is on at the current point. Under `(?-u)`, `\xDF` is a byte and not the
    /// letter `ß`, and must be left alone.
    is_unicode: bool,
    replacements: Vec<Replacement>,
}

impl LiteralNormalizer<'_> {
    /// Collects the replacements for `ast`. The parser limits how deeply a pattern can nest, and so
    /// also how deeply this function recurses.
    fn visit(&mut self, ast: &Ast) {
        match ast {
            Ast::Flags(set) => self.note_flags(&set.flags),
            Ast::Group(group) => {
                // Flags that are set inside a group end with the group.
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

    /// `ast` as a literal, if it stands for one character rather than a raw byte.
    fn letter<'t>(&self, ast: &'t Ast) -> Option<&'t Literal> {
        let Ast::Literal(literal) = ast else { return None };
        (self.is_unicode || literal.byte().is_none()).then_some(literal)
    }

    /// Collects the replacements for `asts`, which follow each other in the pattern.
    ///
    /// Neighbouring letters are normalized together, since a letter and its accent may combine.
    fn visit_sequence(&mut self, mut asts: &[Ast]) {
        while let Some(first) = asts.first() {
            let run: Vec<&Literal> = asts.iter().map_while(|ast| self.letter(ast)).collect();
            if run.is_empty() {
                // A literal that is no letter is a raw byte, and stays as it is.
                if !matches!(first, Ast::Literal(_)) {
                    self.visit(first);
                }
                asts = &asts[1..];
                continue;
            }
            asts = &asts[run.len()..];
            let mut letters: String = run.iter().map(|literal| literal.c).collect();
            let mut replaced = run[0].span.start.offset..run[run.len() - 1].span.end.offset;

            // If the accent of `é+` was typed separately, the parser repeats the accent alone. The
            // user means the whole letter, so it gets a group of its own in front of the `+`.
            let mut repeated_letter = String::new();
            if let Some(Ast::Repetition(repetition)) = asts.first()
                && let Some(mark) = self.letter(&repetition.ast)
            {
                let mut composed = Normalization::Nfc.apply(&letters).into_owned();
                if let Some(whole) = composed.pop().and_then(|letter| composition(letter, mark)) {
                    letters = composed;
                    repeated_letter = self.group(&whole.to_string());
                    replaced.end = mark.span.end.offset;
                    asts = &asts[1..];
                }
            }
            if !repeated_letter.is_empty() || self.normalization.apply(&letters) != letters {
                self.replacements.push((replaced, self.group(&letters) + &repeated_letter));
            }
        }
    }

    /// A group that matches the normal form of `letters`.
    fn group(&self, letters: &str) -> String {
        format!("(?u:{})", escaped(&self.normalization.apply(letters)))
    }

    /// Replaces a class such as `[a-zß]` by an alternation of the class and the normal forms of its
    /// members.
    fn rewrite_class(&mut self, class: &ast::ClassBracketed) {
        let mut members = ClassMembers::default();
        members.visit_set(&class.kind);
        let text = apply(self.text, range_of(&class.span), &members.compositions);
        let matched = matched_ranges(&text);
        let mut forms = BTreeSet::new();
        for written in members.written.into_iter().flatten() {
            // A member that is negated or subtracted, as in `[^ß]`, must not add its normal form.
            let next_range = matched.get(matched.partition_point(|&(_, last)| last < written));
            let is_matched = next_range.is_some_and(|&(first, _)| first <= written);
            if !is_matched {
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

/// The characters that the class `text` matches after any negation or subtraction, as the first and
/// last character of each range, in rising order.
fn matched_ranges(text: &str) -> Vec<(char, char)> {
    match regex_syntax::parse(text).map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => {
            class.iter().map(|range| (range.start(), range.end())).collect()
        }
        // The parser simplifies a class of one character to a literal.
        Ok(HirKind::Literal(only)) => {
            String::from_utf8_lossy(&only.0).chars().map(|c| (c, c)).collect()
        }
        _ => Vec::new(),
    }
}

/// The characters that are written in a class, singly or as ranges.
#[derive(Default)]
struct ClassMembers {
    written: Vec<std::ops::RangeInclusive<char>>,
    /// Replacements that join each letter with any accents that were typed after it. Without them,
    /// the letter and the accent would be two members of the class.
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
