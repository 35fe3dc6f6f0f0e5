//! The tests that need nothing but cargo. They are one program, so that it is linked once.

mod advice;
mod architecture;
mod building;
mod cli_basics;
mod cli_queries;
mod cli_records;
mod cli_scan;
mod command;
mod compressed;
mod covers;
mod damage;
mod encodings;
#[cfg(target_os = "linux")]
mod endless;
mod exercise;
#[cfg(unix)]
mod faults;
mod golden;
mod handmade;
mod hunspell;
mod interchange;
mod json;
mod lexicons;
mod library;
mod manual;
mod minimization;
mod model;
mod oracle;
mod plain_hunspell;
mod plain_scan;
mod queries;
mod quotes;
mod reading;
mod records;
mod samples;
mod scanning;
mod spelling;
mod standard_traits;
mod verifying;
mod weights_and_ids;
