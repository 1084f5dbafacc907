"""Files at ten times the size."""

from typing import Iterator

from inputs import file_with_schema, repeated
from measure import Bench, Cost, Row, growth_row


def rows(bench: Bench) -> Iterator[Row]:
    small = file_with_schema(bench)
    large = repeated(bench.scratch / "tenfold.stp", [small], 9.5 * small.stat().st_size)
    factor = large.stat().st_size / small.stat().st_size
    copy = bench.scratch / "copy.p21"
    schema = [f"--schema={bench.schema}"] if bench.schema else []

    def costs(name: str, *words: str, with_output: bool = False) -> Row:
        both: list[Cost] = [bench.best([bench.plib31, *words, file, *([copy] if with_output else [])], findings=True, output=copy)
                            for file in (small, large)]
        return growth_row(f"Ten times the file: {name}", both[0], both[1], factor)

    yield costs("read", "validate", "--syntax-only")
    yield costs("convert", "convert", *schema, with_output=True)
    yield costs("all rules", "validate", *schema)
    large.unlink()
