//! One file for each command.
//!
//! A command is a struct whose fields are its arguments, with a method `run`. To add one, declare
//! its module here and list it under a heading in the `commands!` call.

use crate::outcome::Outcome;

/// Makes the `Command` enum, its `run`, and the table `JOBS`, from a list of headings with their
/// commands.
macro_rules! commands {
    ($($job:literal: $($module:ident::$name:ident),+;)+) => {
        #[derive(clap::Subcommand)]
        pub enum Command {
            $($($name($module::$name),)+)+
        }

        impl Command {
            pub fn run(self) -> Outcome {
                match self {
                    $($(Self::$name(command) => command.run(),)+)+
                }
            }
        }

        /// Each heading of the help, with the names of its commands' types.
        const JOBS: &[(&str, &[&str])] = &[$(($job, &[$(stringify!($name)),+])),+];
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
mod spell;
mod verify;
mod word;

commands! {
    "Make a dictionary": build::Build, merge::Merge;
    "Look words up": lookup::Lookup, get::Get, id::Id, word::Word;
    "Find words": complete::Complete, fuzzy::Fuzzy, list::List, prefixes::Prefixes,
        neighbour::Before, neighbour::After;
    "Search running text": scan::Scan, spell::Spell;
    "Inspect and measure": info::Info, verify::Verify, compare::Compare;
    "Work with automata": minimize::Minimize, cover::Cover, equiv::Equiv, export::Export;
    "Set up your shell": completions::Completions, man::Man;
}

/// `cli` with a help text that lists its commands under headings, which clap cannot do by itself.
pub fn grouped_by_job(cli: clap::Command) -> clap::Command {
    let width = cli.get_subcommands().map(|command| command.get_name().len()).max().unwrap_or(0);
    let heading = cli.get_styles().get_header();
    let literal = cli.get_styles().get_literal();
    let mut listing = String::new();
    for (job, names) in JOBS {
        listing += &format!("{heading}{job}:{heading:#}\n");
        for command in names.iter().filter_map(|name| cli.find_subcommand(name.to_lowercase())) {
            let about = command.get_about().unwrap_or_default();
            listing += &format!("  {literal}{:width$}{literal:#}  {about}\n", command.get_name());
        }
        listing.push('\n');
    }
    let template = format!(
        "{{about}}\n\n{{usage-heading}} {{usage}}\n\n{listing}\
         {heading}Options:{heading:#}\n{{options}}{{after-help}}"
    );
    cli.help_template(template)
}
