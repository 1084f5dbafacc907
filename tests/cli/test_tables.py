"""Tables as engineers keep them. The expected values follow from the units' definitions."""

import io
import json
import math
import zipfile

from support.harness import PROGRAMS, CommandTest

ECHO = PROGRAMS / "echo.c"
BLOCK = PROGRAMS / "block.f"


def zipped(members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return out.getvalue()


def xlsx(sheets, strings="", hidden=()):
    """The styles are: 1 a date, 2 inches, 3 five digits, 4 a fraction."""
    targets = [(f"s{i}", "worksheet", f"worksheets/{i}.xml") for i in range(len(sheets))]
    targets += [("t", "sharedStrings", "/xl/strings.xml"), ("y", "styles", "styles.xml")]
    relations = "".join(f'<Relationship Id="{i}" Type="urn:x/{kind}" Target="{path}"/>' for i, kind, path in targets)
    names = "".join(
        f'<sheet name="{name}" r:id="s{i}" state="{"hidden" if name in hidden else "visible"}"/>' for i, name in enumerate(sheets)
    )
    return zipped({
        "xl/workbook.xml": f'<workbook xmlns:r="urn:r"><sheets>{names}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f"<Relationships>{relations}</Relationships>",
        "xl/strings.xml": f"<sst>{strings}</sst>",
        "xl/styles.xml": '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.00&quot; in&quot;"/>'
        '<numFmt numFmtId="165" formatCode="00000"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>'
        + "".join(f'<xf numFmtId="{i}"/>' for i in (0, 16, 164, 165, 12)) + "</cellXfs></styleSheet>",
        **{f"xl/worksheets/{i}.xml": f"<worksheet>{body}</worksheet>" for i, body in enumerate(sheets.values())},
    })  # fmt: skip


def xlsx_row(*cells):
    inline = '<c t="inlineStr"><is><t>{}</t></is></c>'
    return "<row>" + "".join(cell if cell.startswith("<") else inline.format(cell) for cell in cells) + "</row>"


def ods(sheets):
    tables = "".join(f'<t:table t:name="{name}">{body}</t:table>' for name, body in sheets.items())
    return zipped({"content.xml": f'<o:document-content xmlns:o="urn:o" xmlns:t="urn:t">{tables}</o:document-content>'})


def ods_cell(shown, attributes=""):
    return f"<t:table-cell {attributes}><p>{shown}</p></t:table-cell>"


def ods_row(*cells, repeats=1):
    content = "".join(cell if cell.startswith("<") else ods_cell(cell) for cell in cells)
    return f'<t:table-row t:number-rows-repeated="{repeats}">{content}</t:table-row>'


class TableTest(CommandTest):
    def family(self, table, *words, program=ECHO, status=0):
        """Returns what was printed as warnings and errors."""
        self.write("t", table)
        quick = ("--format", "p21", "--pictures", "no", "--force", "--prune")
        return self.plib31("family", program, "t", "--out", "out", *quick, *words, status=status).stderr

    def parts(self):
        return json.loads(self.read("out/index.json"))["parts"]

    def values(self, name="d"):
        return [part["parameters"].get(name) for part in self.parts()]


class Headings(TableTest):
    def test_a_unit_in_the_heading_is_converted(self):
        headings = {"Length (mm)": 50, "LENGTH [in]": 1270, '"Length, cm"': 500, "length_mm": 50, "Length in m": 50000,
                    '"Length\n(inch)"': 1270, "Length / µm": 0.05, "Length*": 50, "Length（cm）": 500}  # fmt: skip
        for heading, length in headings.items():
            self.assertEqual(self.family(f"name,d,{heading}\nA,3,50\n"), "", heading)
            self.assertEqual(self.parts()[0]["parameters"], {"d": 3, "length": length}, heading)
            self.assertEqual(self.parts()[0]["properties"], {"name": "A"})
            self.assertEqual(self.info("out/A.p21")["parameters"]["length"], length)

    def test_the_target_is_the_unit_of_the_view(self):
        cases = [("mm", "127", ("--length-unit", "in"), 5), ("m", "12", ("--length-scale", "10"), 1200),
                 ("°", "90", ("--angle-unit", "rad"), math.pi / 2), ("gon", "100", (), 90), ("kg", "2", (), 2)]  # fmt: skip
        for unit, cell, words, value in cases:
            self.family(f"name,d ({unit})\nA,{cell}\n", *words)
            self.assertEqual(self.values(), [value], unit)

    def test_spaces_stand_for_underscores(self):
        self.family("name,d,length,Across flats\nA,3,5,13\n")
        self.assertEqual(self.values("ACROSS_FLATS"), [13])

    def test_a_row_of_units(self):
        self.assertEqual(self.family("Blocks\nname;A;B;C [mm]\n-;in;[cm];\nx;0,3;2;4\n", program=BLOCK), "")
        self.assertEqual([part["parameters"] for part in self.parts()], [{"A": 7.62, "B": 20, "C": 4}])

    def test_a_word_that_spells_a_unit_is_no_row_of_units(self):
        self.family("name,mood\nA,m\nB,s\n", program=PROGRAMS / "moods.c", status=1)
        self.assertEqual(self.values("mood"), ["m", "s"])

    def test_a_table_in_markdown(self):
        self.assertEqual(self.family("```\n| name | d [in] |\n|:---|---:|\n| A | 2 |\n```\n"), "")
        self.assertEqual([(part["name"], part["parameters"]["d"]) for part in self.parts()], [("A", 50.8)])

    def test_a_changed_unit_makes_the_part_again(self):
        for unit, value in (("mm", 2), ("in", 50.8)):
            self.write("t", f"name,d\n,{unit}\nA,2\n")
            self.plib31("family", ECHO, "t", "--out", "out", "--format", "p21", "--pictures", "no")
            self.assertEqual(self.values(), [value])

    def test_a_default_beside_an_unused_column_is_told_once(self):
        warnings = self.family("name,d,lenght,across_flats,note\nA,3,50,1,x\nB,4,60,1,y\n")
        self.assertRegex(warnings, r"\At:1: warning: the parameter length .* default of 10, .* column 'lenght' goes unused\n\Z")
        self.assertEqual([len(part["findings"]) for part in self.parts()], [1, 1])
        self.assertRegex(self.plib31("run", ECHO, "d=3", "lenght=5", "-o", "a.p21", status=1).stderr, "lenght.* length")

    def test_like_columns_are_separate_properties(self):
        self.family("name,d,H,h,Tol.,Tol.,Mass (kg)\nA,3,1,2,h6,H7,0.5\n")
        expected = {"name": "A", "H": "1", "h": "2", "Tol.": "h6", "Tol. (2)": "H7", "Mass (kg)": "0.5"}
        self.assertEqual(self.parts()[0]["properties"], expected)
        self.assertEqual(self.info("out/A.p21")["parameters"], {**expected, "d": 3, "length": 10})

    def test_a_unit_that_is_not_applied_gets_a_warning(self):
        self.assertRegex(self.family("All sizes in inches\nname,d\nA,3\n"), "t:1: warning: cell A1 names the unit 'in'")
        self.assertRegex(self.family("name,d,Unit\nA,3,mm\nB,3,in\n"), "t:3: warning: cell C3 names the unit 'in'")
        self.assertRegex(self.family(",Sizes (in)\nname,d\nA,3\n"), "t:1: warning: cell B1 names the unit 'in'")
        self.assertEqual(self.family("All sizes in mm\nname,d\nA,3\n"), "")


class Cells(TableTest):
    def test_units_and_fractions(self):
        cells = {"3 mm": 3, "1/4": 0.25, "1 1/2": 1.5, '0.5"': 12.7, "1-1/2 in": 38.1, "1½": 1.5, "-3/8": -0.375, "2,5cm": 25,
                 "1e-3 m": 1, "30°": 30, "¾″": 19.05, "1D1": 10, "１．６ｃｍ": 16}  # fmt: skip
        self.family("name;d\n" + "".join(f"x;{cell}\n" for cell in cells))
        self.assertEqual(self.values(), list(cells.values()))

    def test_run_reads_them_too(self):
        self.plib31("run", ECHO, "d=1/2in", "length=2 cm", "-o", "a.p21")
        self.assertEqual(self.info("a.p21")["parameters"], {"d": 12.7, "length": 20})

    def test_a_dash_is_no_value(self):
        self.assertEqual(self.family("name,d,length,across_flats\nA,3,-,n/a\nB,3,N/A,–\n"), "")
        self.assertEqual([part["parameters"] for part in self.parts()], [{"d": 3, "length": 10}] * 2)

    def test_notes_and_repeated_headers_make_no_part(self):
        warnings = self.family("name,d\nA,3\nname,d\n*B,4\nTotal,7\n\n* Not preferred, avoid\nSizes follow the standard,\n")
        self.assertEqual(self.values(), [3, 4])
        self.assertRegex(warnings, "t:3: .*header again.*\nt:5: .*totals.*\nt:7: .*a note.*\nt:8: .*a note")

    def test_dashes_and_notes_without_spaces(self):
        self.assertRegex(self.family("name,d\n-,-\nA,3\n※その他はお問い合わせ\n*\u00a0ask\n"), r"\At:4: .*a note.*\nt:5: .*a note")
        self.assertEqual(self.values(), [3])

    def test_a_fault_names_the_cell_and_the_choices(self):
        cases = {
            "name,d\nA,M10\n": "t:2: .*cell B2 .*'M10', which is not a number but a designation",
            "name,d\nA,3\nB,\n": "t:3: .*cell B3 .* is empty",
            "name,d\nA,-\n": "cell B2 .*no default",
            "name,d\nA,4-Jan\n": "cell B2 .*like a date",
            "name,d\nA,1/0\n": "cell B2 .*not a number",
            "name;d\nA;1,234 mm\n": "cell B2 .*1234 with --decimal point, or 1.234 with --decimal comma",
            "name,d (mm)\nA,3°\n": "cell B2 .*column's unit, mm",
            "name,d\nA,3 kg\n": "cell B2 .*neither a length nor an angle",
            "name,d,length\n,mm,cubit\nA,1,2\n": "cell C3 .*unknown unit 'cubit'",
            "name,d (mm)\n,in\nA,1\n": "cell B3 .*heading has the unit 'mm', and the row of units 'in'",
            "name,d,D\nA,1,2\n": "columns 2 and 3 .*'d' and 'D'",
        }
        for table, message in cases.items():
            self.assertRegex(self.family(table, status=1), message)


class Workbooks(TableTest):
    def test_xlsx(self):
        strings = "<si><r><t>na</t></r><r><t>me</t></r><rPh><t>x</t></rPh></si><si><t>A&amp;B_x0021_</t></si>"
        rows = (
            xlsx_row("Pins")
            + xlsx_row('<c t="s"><v>0</v></c>', "d", "Length (cm)", "made")
            + xlsx_row('<c t="s"><v>1</v></c>', "<c><v>1.2340000000000002</v></c>", "<c><f>2+3</f><v>5</v></c>",
                       '<c s="1"><v>45295</v></c>')
            + xlsx_row('<c s="3"><v>42</v></c>', '<c s="2"><v>0.5</v></c>')
            + '<row r="9"><c r="B9" s="4"><v>0.25</v></c><c r="XFD9" s="1"/></row>'
        )
        merges = '<mergeCells><mergeCell ref="A1:D1"/><mergeCell ref="C3:C4"/></mergeCells>'
        self.family(xlsx({"Pins": f"<sheetData>{rows}</sheetData>{merges}", "Empty": ""}, strings))
        found = [(part["name"], part["line"], part["parameters"]["d"], part["parameters"]["length"]) for part in self.parts()]
        self.assertEqual(found, [("A&B!", 3, 1.234, 50), ("00042", 4, 12.7, 50), ("", 9, 0.25, 10)])
        self.assertEqual(self.parts()[0]["properties"]["made"], "2024-01-04")

    def test_ods(self):
        rows = (
            ods_row("name", "d", "length", "Across<s/>flats")
            + ods_row('<t:table-cell t:number-columns-repeated="16384"/>', repeats=3)
            + ods_row("<t:table-cell><o:annotation><p>why</p></o:annotation><p>A</p></t:table-cell>",
                      ods_cell("1,23", 'o:value="1.234" t:number-columns-repeated="2"'),
                      ods_cell("7", 'o:value="7" t:formula="of:=3+4" t:number-rows-spanned="3"'))
            + ods_row("B", ods_cell("0,50 in", 'o:value="0.5"'), "<t:table-cell/>", "<t:covered-table-cell/>", repeats=2)
            + ods_row("<t:table-cell/>", repeats=1048000)
        )  # fmt: skip
        self.assertEqual(self.family(ods({"Pins": rows})), "")
        found = [(part["name"], part["line"], *part["parameters"].values()) for part in self.parts()]
        self.assertEqual(found, [("A", 5, 1.234, 1.234, 7), ("B", 6, 12.7, 10, 7), ("B", 7, 12.7, 10, 7)])

    def test_one_of_several_sheets_is_chosen(self):
        for book, row in ((xlsx, xlsx_row), (ods, ods_row)):
            sheets = {"Small": row("n", "d") + row("A", "1"), "Large": row("n", "d") + row("A", "2")}
            self.assertIn("--sheet: 'Small', 'Large'", self.family(book(sheets), status=1))
            self.assertIn("no sheet 'Huge'", self.family(book(sheets), "--sheet", "Huge", status=1))
            for sheet, value in (("large", 2), ("1", 1)):
                self.family(book(sheets), "--sheet", sheet)
                self.assertEqual(self.values(), [value])
        self.family(xlsx({"Lists": xlsx_row("x"), "Pins": xlsx_row("n", "d") + xlsx_row("A", "3")}, hidden=["Lists"]))
        self.assertEqual(self.values(), [3])
        self.assertIn("--sheet has no effect", self.family("n,d\nA,1\n", "--sheet", "1"))

    def test_what_is_no_number_in_a_sheet(self):
        cases = {
            '<c s="1"><v>45295</v></c>': "is a date: .* 1/4, 4/1",
            "<c><f>1+1</f><v/></c>": "formula whose value was not saved",
            '<c t="e"><f>1/0</f><v>#DIV/0!</v></c>': "'#DIV/0!', which is not a number",
            '<c t="s"><v>7</v></c>': "a text that the workbook lacks",
        }
        for cell, message in cases.items():
            self.assertRegex(self.family(xlsx({"S": xlsx_row("n", "d") + xlsx_row("A", cell)}), status=1), "cell B2 .*" + message)
        for cell, message in (('o:date-value="2024-01-04"', "is a date"), ('o:value="0"', "not a number")):
            shown = "04.01.24" if "date" in cell else "#DIV/0!"
            self.assertIn(message, self.family(ods({"S": ods_row("n", "d") + ods_row("A", ods_cell(shown, cell))}), status=1))

    def test_limits_and_damage(self):
        cases = [
            (ods({"S": ods_row("n", "d", repeats=4000000000)}), "more than 10000000 cells"),
            (ods({"S": ods_row(ods_cell("x", 't:number-columns-repeated="1001"'))}), "more than 1000 columns"),
            (zipped({"content.xml": b" " * (65 << 20)}), "past the limit"),
            (zipped({"content.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a/>'}), "DOCTYPE"),
            (zipped({"a.txt": "x"}), "no .xlsx or .ods"),
            (xlsx({"S": "<row>"}), "not well-formed"),
            (xlsx({"S": ""})[:200], "damaged"),
            (b"\xd0\xcf\x11\xe0", ".xls workbook"),
        ]
        for table, message in cases:
            self.assertIn(message, self.family(table, status=1))
