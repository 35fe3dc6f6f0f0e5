"""A spaCy component that marks the entries of a dictionary as entities.

python python/examples/spacy_entities.py data/places.tsv "From NEW YORK to Łódź"
"""

import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import spacy
from spacy.language import Language
from spacy.tokens import Doc
from spacy.util import filter_spans

import lexigraph


def gazetteer(nlp: Language, name: str, path: str) -> Callable[[Doc], Doc]:
    """The label of an entity is the first field of its first record."""
    entries = lexigraph.open(path)

    def mark(doc: Doc) -> Doc:
        spans = list(doc.ents)
        for start, end, word in entries.scan(doc.text, boundaries="letters", any_space=True):
            # A match that is only part of a token gives no span.
            span = doc.char_span(start, end, label=entries.records(word)[0][0])
            if span is not None:
                spans.append(span)
        doc.ents = tuple(filter_spans(spans))
        return doc

    return mark


Language.factory("gazetteer", func=gazetteer)

if __name__ == "__main__":
    table, text = sys.argv[1:]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "places.lxg")
        lexigraph.build_from_files(table, fields=["kind"], fold_all=True).save(path)
        nlp = spacy.blank("en")
        nlp.add_pipe("gazetteer", config={"path": str(path)})
        for entity in nlp(text).ents:
            print(entity.text, entity.label_, sep="\t")
