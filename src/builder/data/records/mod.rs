//! Collecting the words' records, and choosing how the file stores them.
//!
//! A word has a set of records, all with the same fields. Kept spellings take the same route, as
//! records of one field. The aim at every step is that many words end up with *the same* set, so
//! that the set is stored once.
//!
//! 1. Each field's value becomes a *code*. The code is an edit of the word if the value resembles
//!    the word, and is otherwise the literal value.
//! 2. The codes of one record are a *row*. The distinct rows are numbered.
//! 3. The rows of one word are its *set*. The distinct sets are numbered too.
//!
//! | word | record | codes | row | set |
//! |---|---|---|--:|---|
//! | `talked` | `talk`, `PST` | cut 2 bytes, `PST` | 0 | 0 = {0} |
//! | `walked` | `walk`, `PST` | cut 2 bytes, `PST` | 0 | 0 |
//! | `walks` | `walk`, `PL` | cut 1 byte, `PL` | 1 | 1 = {1, 2} |
//! | `walks` | `walk`, `PRS` | cut 1 byte, `PRS` | 2 | |
//!
//! A lookup then has to get from a word to its set, and the file has two ways to do that:
//!
//! - **By state.** The set belongs to the final state in which the word ends. This costs nothing
//!   for each word, but words with different sets can no longer share a final state.
//! - **By rank.** An array has the set of each word. The automaton stays minimal, but needs ids.
//!
//! Some fields may go by state and the others by rank. Each of the two groups is called a *part*.
//! `docs/format.md` describes the bytes.
//!
//! | when | step | file |
//! |---|---|---|
//! | on insertion | encode each value, as an edit or as a literal | `encoder.rs` |
//! | | number the distinct rows, so that only a number is sorted with the word | `rows.rs` |
//! | at the end | find the fields that resemble their words, and encode again | `reencode.rs` |
//! | | put each word's rows in order, and number the distinct sets | `row_sets.rs` |
//! | | choose the fields that go by state | `placement.rs` |
//! | | split the states whose words have different sets | `split_states.rs` |

mod encoder;
mod placement;
mod reencode;
mod row_sets;
mod rows;
mod split_states;

pub(crate) use placement::FieldPlacer;
pub(crate) use row_sets::RowSets;
pub(crate) use rows::RowInterner;
