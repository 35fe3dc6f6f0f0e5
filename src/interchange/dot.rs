//! Graphviz's DOT language.

use std::fmt::Write;

use super::automaton::{Alphabet, Automaton};
use super::numbering::writing_order;

impl Automaton {
    /// The automaton in Graphviz's DOT language, which `dot -Tsvg` turns into a drawing.
    pub fn to_dot(&self) -> String {
        let letters = matches!(self.alphabet, Alphabet::Bytes).then(|| self.by_characters());
        let dfa = letters.as_ref().map_or(&self.dfa, |(dfa, _)| dfa);
        let caption = |label: u32| match (&letters, &self.alphabet) {
            (Some((_, letters)), _) => escaped(&letters[label as usize]),
            (_, Alphabet::Names { names, .. }) => escaped(names[label as usize].as_bytes()),
            _ => label.to_string(),
        };
        let (order, numbers) = writing_order(dfa);
        let mut dot = String::from(
            "digraph automaton {\n  rankdir=LR;\n  node [shape=circle];\n  0 [style=bold];\n",
        );
        // Writing to a string cannot fail.
        for (number, &state) in order.iter().enumerate() {
            if dfa.is_final(state) {
                let _ = writeln!(dot, "  {number} [shape=doublecircle];");
            }
            for t in dfa.transitions(state) {
                let _ = writeln!(
                    dot,
                    "  {number} -> {} [label=\"{}\"];",
                    numbers[t.target.index()],
                    caption(t.label)
                );
            }
        }
        dot + "}\n"
    }
}

/// `bytes` as visible text inside a quoted string.
fn escaped(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c {
                '"' | '\\' => text.extend(['\\', c]),
                // Graphviz reads HTML entities in labels.
                '&' => text.push_str("&amp;"),
                ' ' => text.push('␣'),
                _ if c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}') => {
                    text += &format!("U+{:04X}", u32::from(c))
                }
                _ => text.push(c),
            }
        }
        text.extend(chunk.invalid().iter().map(|byte| format!("0x{byte:02X}")));
    }
    text
}
