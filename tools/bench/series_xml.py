"""Part 28, beside a parser that only checks that the same XML is well formed."""

from typing import Iterator

from inputs import file_with_schema
from measure import Bench, Row, speed_row


def rows(bench: Bench) -> Iterator[Row]:
    xml = bench.scratch / "large.xml"
    schema = [bench.schema] if bench.schema else []
    write = bench.best([bench.build / "bench" / "time_write", file_with_schema(bench), xml, "xml", *schema], output=xml)
    size = xml.stat().st_size
    stream = bench.best(["xmllint", "--stream", "--noout", xml])
    read = bench.best([bench.plib31, "validate", "--syntax-only", *(f"--schema={path}" for path in schema), xml], findings=True)
    yield speed_row("Read Part 28", read, "xmllint --stream", stream, 1 / 2, size)
    yield speed_row("Write Part 28", write, "xmllint --stream", stream, 1 / 2, size)
    xml.unlink()
