//! The names of the option enums, which the command, Python and `FromStr` all use.

use crate::error::Error;

/// An enum of options that users choose from by name, such as a [`Layout`](crate::Layout).
///
/// `Display` prints a variant's name, and `FromStr` parses it. The names are those that the
/// command's flags and Python's keywords take.
///
/// ```
/// use lexigraph::Layout;
/// use lexigraph::frontend::Choice;
///
/// assert_eq!("compact".parse::<Layout>()?, Layout::Compact);
/// assert_eq!(Layout::Fast.to_string(), "fast");
/// assert_eq!(Layout::NAMES, ["fast", "compact"]);
/// # Ok::<(), lexigraph::Error>(())
/// ```
pub trait Choice: Copy + std::fmt::Display + std::str::FromStr<Err = Error> {
    /// The names to offer to a user.
    const NAMES: &'static [&'static str];
}

/// The error for a `name` that is none of the `names` of the option called `option`.
pub(crate) fn unknown_name(option: &str, name: &str, names: &[&str]) -> Error {
    Error::request(format!("there is no {option} {name:?}"), format!("choose one of {names:?}"))
}

/// Implements [`Choice`], `Display` and `FromStr` for an enum, from one table of names.
///
/// The string after the type is what an error calls the option. Variants after `not offered` are
/// printed and parsed, but left out of [`Choice::NAMES`].
macro_rules! impl_choice {
    (
        $type:ty, $option:literal, { $($variant:ident => $name:literal),+ $(,)? }
        $(, not offered { $($hidden:ident => $hidden_name:literal),+ })?
    ) => {
        impl $crate::choice::Choice for $type {
            const NAMES: &'static [&'static str] = &[$($name),+];
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(match self {
                    $(Self::$variant => $name,)+
                    $($(Self::$hidden => $hidden_name,)+)?
                })
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::error::Error;

            fn from_str(name: &str) -> std::result::Result<Self, Self::Err> {
                match name {
                    $($name => Ok(Self::$variant),)+
                    $($($hidden_name => Ok(Self::$hidden),)+)?
                    _ => Err($crate::choice::unknown_name($option, name, &[$($name),+])),
                }
            }
        }
    };
}
pub(crate) use impl_choice;
