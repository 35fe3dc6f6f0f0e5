"""A PySpark job that ships a dictionary to its workers, and tags a column with its entries.

python python/examples/spark_tags.py data/places.tsv "From NEW YORK to Łódź" "Nowhere"

On a cluster, change the master and install lexigraph on the workers.
"""

import sys
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path

from pyspark import SparkFiles
from pyspark.sql import Row, SparkSession

import lexigraph

FILE = "places.lxg"


def tag(rows: Iterable[Row]) -> Iterator[tuple[str, list[str]]]:
    # Spark copies the file once to each executor, whose workers then share one map.
    places = lexigraph.open(SparkFiles.get(FILE))
    for row in rows:
        yield row.text, [found.word for found in places.scan(row.text)]


if __name__ == "__main__":
    table, *texts = sys.argv[1:]
    spark = SparkSession.builder.master("local[2]").getOrCreate()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, FILE)
        lexigraph.build_from_files(table, column="name", fold_all=True).save(path)
        spark.sparkContext.addFile(str(path))
        frame = spark.createDataFrame([(text,) for text in texts], "text string")
        tagged = frame.rdd.mapPartitions(tag).toDF("text string, places array<string>")
        for row in tagged.collect():
            print(row.text, *row.places, sep="\t")
    spark.stop()
