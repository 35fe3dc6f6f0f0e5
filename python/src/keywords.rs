//! Converting keyword arguments to the library's options. Each keyword is named after a flag of the
//! command. A new keyword also needs its type in `package/lexigraph/_options.py`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use lexigraph::frontend::{Choice, Folding, parse_delimiter, parse_size, with_symbol_file};
use lexigraph::input::{Column, InputOptions};
use lexigraph::interchange::AttOptions;
use lexigraph::{BuildOptions, CoverLength};
use pyo3::conversion::FromPyObjectOwned;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyInt, PyString};

use crate::errors::{Outcome, request};

/// The variant of `T` that has this `name`, which the user gave for `keyword`.
pub fn choose<T: Choice>(keyword: &str, name: &str) -> Outcome<T> {
    check_name(keyword, name, T::NAMES)?;
    Ok(name.parse()?)
}

/// Fails unless `name` is one of the `names` that `keyword` takes.
fn check_name(keyword: &str, name: &str, names: &[&str]) -> Outcome<()> {
    if names.contains(&name) {
        return Ok(());
    }
    Err(request(format!("{keyword} is {name:?}; choose one of {names:?}")))
}

/// The keyword arguments that have not been taken yet. A value of `None` stands for the default.
pub struct Keywords<'py>(Bound<'py, PyDict>);

impl<'py> Keywords<'py> {
    /// Lets `read` take the keywords that it knows from `given`, and fails if any are left.
    pub fn read<T>(
        given: &Bound<'py, PyDict>,
        read: impl FnOnce(&Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let keywords = Self(given.copy()?);
        let result = read(&keywords)?;
        match keywords.0.keys().iter().next() {
            Some(name) => {
                Err(PyTypeError::new_err(format!("unexpected keyword argument '{name}'")).into())
            }
            None => Ok(result),
        }
    }

    /// Takes the value of the keyword `name`, unless it is absent or `None`.
    fn object(&self, name: &str) -> PyResult<Option<Bound<'py, PyAny>>> {
        let value = self.0.call_method1("pop", (name, self.0.py().None()))?;
        Ok((!value.is_none()).then_some(value))
    }

    pub fn take<T: FromPyObjectOwned<'py>>(&self, name: &str) -> Outcome<Option<T>> {
        self.object(name)?.map(|value| convert(name, &value)).transpose()
    }

    pub fn flag(&self, name: &str) -> Outcome<bool> {
        Ok(self.take(name)?.unwrap_or(false))
    }

    fn choice<T: Choice>(&self, name: &str) -> Outcome<Option<T>> {
        self.take::<String>(name)?.map(|value| choose(name, &value)).transpose()
    }

    /// Takes a value that is given as a string or an integer, and parses it as the command
    /// would.
    fn parsed<T>(&self, name: &str, parse: fn(&str) -> lexigraph::Result<T>) -> Outcome<Option<T>> {
        let Some(value) = self.object(name)? else { return Ok(None) };
        let text: String = if value.is_instance_of::<PyInt>() {
            value.to_string()
        } else {
            convert(name, &value)?
        };
        Ok(Some(
            parse(&text)
                .map_err(|error| request(format!("{name} is {text:?}; {}", error.remedy())))?,
        ))
    }

    fn column(&self, name: &str) -> Outcome<Option<Column>> {
        self.object(name)?.map(|value| column(name, &value)).transpose()
    }

    /// Takes one column, or an iterable of columns.
    fn columns(&self, name: &str) -> Outcome<Vec<Column>> {
        let Some(value) = self.object(name)? else { return Ok(Vec::new()) };
        if value.is_instance_of::<PyString>() || value.is_instance_of::<PyInt>() {
            return Ok(vec![column(name, &value)?]);
        }
        value.try_iter()?.map(|each| column(name, &each?)).collect()
    }

    /// Takes `fields` as [`columns`](Self::columns) does. A single string may also name several, as
    /// in `"lemma,tag"`.
    pub fn fields(&self) -> Outcome<Vec<Column>> {
        let is_one_string =
            self.0.get_item("fields")?.is_some_and(|value| value.is_instance_of::<PyString>());
        match self.columns("fields")?.as_slice() {
            [all] if is_one_string => Ok(all.to_string().split(',').map(Column::from).collect()),
            columns => Ok(columns.to_vec()),
        }
    }

    /// Takes `fields` as the names of a record's fields. They name no columns, so `"01"` stays as
    /// it is.
    pub fn field_names(&self) -> Outcome<Vec<String>> {
        let Some(value) = self.object("fields")? else { return Ok(Vec::new()) };
        if let Ok(all) = value.cast::<PyString>() {
            return Ok(all.to_str()?.split(',').map(str::to_owned).collect());
        }
        let name = |field: &Bound<'_, PyAny>| {
            if field.is_instance_of::<PyString>() {
                convert("fields", field)
            } else {
                Ok(column("fields", field)?.to_string())
            }
        };
        if value.is_instance_of::<PyInt>() {
            return Ok(vec![name(&value)?]);
        }
        value.try_iter()?.map(|field| name(&field?)).collect()
    }

    /// Takes the keywords that do not change the result: the algorithm, memory and threads.
    pub fn resources(&self) -> Outcome<BuildOptions> {
        let mut options = BuildOptions::new();
        options.algorithm = self.choice("algorithm")?.unwrap_or_default();
        options.memory = self.parsed("memory", parse_size)?.unwrap_or(options.memory);
        options.threads = self.take::<NonZeroUsize>("threads")?;
        options.temp_dir = self.take("temp_dir")?;
        Ok(options)
    }

    /// Takes the keywords for the file that is written, and the [`resources`](Self::resources).
    pub fn output(&self) -> Outcome<BuildOptions> {
        let mut options = self.resources()?;
        options.layout = self.choice("layout")?.unwrap_or_default();
        options.reversed = self.flag("reversed")?;
        // `ids` is `True`, `False` or `"input"`.
        if let Some(ids) = self.object("ids")? {
            if ids.is_instance_of::<PyString>() {
                check_name("ids", &convert::<String>("ids", &ids)?, &["input"])?;
                options.input_ids = true;
                options.ids = true;
            } else {
                options.ids = convert("ids", &ids)?;
            }
        }
        options.cover = match self.object("cover")? {
            Some(cover) if cover.is_instance_of::<PyBool>() => {
                cover.is_truthy()?.then_some(CoverLength::LongestWord)
            }
            Some(length) => Some(CoverLength::Bytes(convert("cover", &length)?)),
            None => None,
        };
        Ok(options)
    }

    /// Takes the keywords for normalizing the words, and those of [`output`](Self::output).
    pub fn building(&self) -> Outcome<BuildOptions> {
        let [raw, fold_case, fold_all] =
            [self.flag("raw")?, self.flag("fold_case")?, self.flag("fold_all")?];
        if raw && (fold_case || fold_all) {
            return Err(request(
                "a raw dictionary folds nothing; drop raw, or fold_case and fold_all",
            ));
        }
        let normalization = Folding { raw, fold_case, fold_all }.normalization();
        Ok(self.output()?.normalization(normalization).keep_spelling(self.flag("keep_spelling")?))
    }

    /// Takes the keywords for reading files, except `raw`. [`building`](Self::building) takes
    /// that one, and the caller copies it to these options.
    pub fn input(&self) -> Outcome<InputOptions> {
        let mut options = self.att_input()?;
        options.format = self.choice("format")?;
        options.column = self.column("column")?;
        options.weight_column = self.column("weight_column")?;
        options.value_columns = self.columns("value_column")?;
        options.fields = self.fields()?;
        options.delimiter_text = self.parsed("delimiter", parse_delimiter)?;
        options.header = self.flag("header")?;
        options.no_quotes = self.flag("no_quotes")?;
        options.comment = self.take("comment")?;
        options.stems = self.flag("stems")?;
        Ok(options)
    }

    /// Takes the keywords for reading AT&T text, and reads the symbol table.
    pub fn att_input(&self) -> Outcome<InputOptions> {
        let (att, path) = self.att()?;
        let mut options = InputOptions::new().att(with_symbol_file(att, path.as_deref())?);
        options.encoding = self.take::<String>("encoding")?.map(|name| name.parse()).transpose()?;
        Ok(options)
    }

    /// Takes the keywords for AT&T text. Returns the options without a symbol table, and the path
    /// of that table.
    pub fn att(&self) -> Outcome<(AttOptions, Option<PathBuf>)> {
        let mut options = AttOptions::new().acceptor(self.flag("acceptor")?);
        options.dialect = self.choice("dialect")?.unwrap_or_default();
        options.labels = self.choice("labels")?;
        Ok((options, self.take("symbols")?))
    }
}

fn column(name: &str, value: &Bound<'_, PyAny>) -> Outcome<Column> {
    if value.is_instance_of::<PyString>() {
        return Ok(convert::<String>(name, value)?.as_str().into());
    }
    Ok(Column::Number(convert(name, value)?))
}

/// Converts the `value` of the keyword `name`. If that fails, the error names the keyword.
fn convert<'py, T: FromPyObjectOwned<'py>>(name: &str, value: &Bound<'py, PyAny>) -> Outcome<T> {
    value.extract::<T>().map_err(|error| {
        let error: PyErr = error.into();
        let message = format!("{name}: {}", error.value(value.py()));
        if error.is_instance_of::<PyTypeError>(value.py()) {
            PyTypeError::new_err(message).into()
        } else {
            request(message)
        }
    })
}
