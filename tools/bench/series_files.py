"""Reading, writing and checking one large file, and the whole process on a small one."""

from pathlib import Path
from typing import Iterator

from inputs import native_nut, step_file
from measure import Bench, Row, memory_row, speed_row

SMALL_FILE_REPEATS = 30
CORPUS = Path(__file__).resolve().parents[3] / "shared" / "corpus"


def small_ap242_row(bench: Bench) -> Row:
    work = "Validate a small AP242 file, whole process"
    schema, file = CORPUS / "schemas" / "ap242.exp", CORPUS / "step" / "onshape-standoff-242.stp"
    if not (schema.is_file() and file.is_file()):
        return Row(work, "not run: needs the folder `shared`", "", "", "", None)
    return speed_row(work, bench.best([bench.plib31, "validate", "--schema", schema, file], repeats=SMALL_FILE_REPEATS),
                     "plib31 --version", bench.best([bench.plib31, "--version"], repeats=SMALL_FILE_REPEATS), 1 / 3)


def rows(bench: Bench) -> Iterator[Row]:
    file, copy = step_file(bench), bench.scratch / "copy.stp"
    size = file.stat().st_size
    parse = bench.best([bench.peer, "parse", file])
    syntax_only = (bench.plib31, "validate", "--syntax-only", file)
    read = bench.best(syntax_only, findings=True, repeats=3)
    yield speed_row("Read and resolve", read, "Open CASCADE", parse, 120, size)
    yield speed_row("Read and resolve, one core", bench.best(syntax_only, findings=True, one_core=True, repeats=3),
                    "Open CASCADE", parse, 40, size)
    yield memory_row("Read and resolve, peak memory", read, parse, size, 3)

    write = bench.best([bench.build / "bench" / "time_write", file, copy, "p21"], repeats=3, output=copy)
    yield speed_row("Write Part 21", write, "Open CASCADE", bench.best([bench.peer, "write", file, copy], output=copy), 10, size)

    if bench.schema:
        all_rules = (bench.plib31, "validate", "--schema", bench.schema, file)
        check = bench.best(all_rules, findings=True)
        yield speed_row("Load the schema, read, check all rules", check, "Open CASCADE's parse", parse, 12, size)
        yield speed_row("The same with --json", bench.best((*all_rules, "--json"), findings=True),
                        "Open CASCADE's parse", parse, 12, size)
        yield memory_row("All rules, peak memory", check, parse, size, 5)
    else:
        yield Row("Load the schema, read, check all rules", "not run: give the file's schema", "", "", "", None)

    tiny = bench.scratch / "tiny.xml"
    tiny.write_text("<a/>\n", encoding="ascii")
    yield speed_row("Validate a small native file, whole process",
                    bench.best([bench.plib31, "validate", native_nut(bench)], repeats=SMALL_FILE_REPEATS),
                    "xmllint, tiny file", bench.best(["xmllint", "--noout", tiny], repeats=SMALL_FILE_REPEATS), 1 / 3)
    yield small_ap242_row(bench)
