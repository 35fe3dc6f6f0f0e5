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
mod cover;
mod equiv;
mod export;
mod info;
mod list;
mod lookup;
mod minimize;
mod verify;

commands![
    build::Build,
    lookup::Lookup,
    list::List,
    info::Info,
    verify::Verify,
    compare::Compare,
    cover::Cover,
    minimize::Minimize,
    equiv::Equiv,
    export::Export,
];
