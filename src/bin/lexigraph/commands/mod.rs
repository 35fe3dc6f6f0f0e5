//! One file for each command.

use crate::outcome::Outcome;

/// Gives each command its place in the help, and its dispatch.
macro_rules! commands {
    ($($module:ident::$name:ident),* $(,)?) => {
        #[derive(clap::Subcommand)]
        pub enum Command {
            $($name($module::$name),)*
        }

        impl Command {
            pub fn run(self) -> Outcome {
                match self {
                    $(Self::$name(command) => command.run(),)*
                }
            }
        }
    };
}

mod build;
mod compare;
mod complete;
mod completions;
mod cover;
mod equiv;
mod export;
mod fuzzy;
mod get;
mod id;
mod info;
mod list;
mod lookup;
mod man;
mod merge;
mod minimize;
mod neighbour;
mod prefixes;
mod scan;
mod verify;
mod word;

commands![
    build::Build,
    lookup::Lookup,
    list::List,
    prefixes::Prefixes,
    neighbour::Before,
    neighbour::After,
    id::Id,
    word::Word,
    get::Get,
    complete::Complete,
    fuzzy::Fuzzy,
    scan::Scan,
    merge::Merge,
    info::Info,
    verify::Verify,
    compare::Compare,
    cover::Cover,
    minimize::Minimize,
    equiv::Equiv,
    export::Export,
    completions::Completions,
    man::Man,
];
