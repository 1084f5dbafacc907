"""Part 28 through the command, judged by xmllint."""

from support.harness import TESTDATA, CommandTest

FIXTURES = TESTDATA / "part28"
SCHEMA = FIXTURES / "workshop.exp"


class Part28Test(CommandTest):
    def setUp(self):
        super().setUp()
        self.plib31("convert", FIXTURES / "workshop.p21", "a.xml", "--schema", SCHEMA)

    def xmllint(self, document, status=0):
        return self.command("xmllint", "--nonet", "--noout", "--schema", "a.xsd", document, status=status)

    def test_the_derived_schema_accepts_every_kind_of_value(self):
        self.plib31("xsd", SCHEMA, "-o", "a.xsd")
        self.xmllint("a.xml")

    def test_the_derived_schema_rejects_what_the_express_schema_does(self):
        self.plib31("xsd", SCHEMA, "-o", "a.xsd")
        for right, wrong in [
            ("0 -0 1e-7", "0 0 0 0"),
            ("0 -0 1e-7", "0 zero"),
            ("hot_dipped", "polished"),
            ("<Name>forward</Name>", ""),
            ("<Name>forward</Name>", f"<Name>{'x' * 41}</Name>"),
            ('<t:Mark ref="i5"', '<t:Point ref="i1"'),
            ('ref="i5"', 'ref="i4"'),
            ('id="i2"', 'id="i1"'),
        ]:
            with self.subTest(wrong=wrong):
                self.assertIn(right, self.read("a.xml"))
                self.xmllint(self.write("wrong.xml", self.read("a.xml").replace(right, wrong)), status=3)

    def test_every_construct_of_express_gives_a_schema_that_compiles(self):
        namespace = {"drawing": "Drawing", "resources": "Resources"}
        text = (TESTDATA / "express" / "features.exp").read_text()
        for name, source in [("drawing", text), ("resources", text[: text.index("SCHEMA drawing")])]:
            self.plib31("xsd", self.write("a.exp", source), "-o", "a.xsd")
            self.xmllint(self.write("empty.xml", f'<uos xmlns="urn:iso10303-28:schema/{namespace[name]}"/>'))

    def test_utf_32_is_refused_by_name(self):
        for mark, form in [("\ufeff", "utf-32-le"), ("\ufeff", "utf-32-be"), ("", "utf-32-le"), ("", "utf-32-be")]:
            wide = self.write("wide.xml", (mark + self.read("a.xml")).encode(form))
            self.assertIn("XML in UTF-32", self.plib31("validate", wide, status=1).stderr)

    def test_the_namespace_finds_the_schema(self):
        self.plib31("convert", "a.xml", "a.p21", env={"PLIB31_SCHEMA_PATH": FIXTURES})
        self.assertEqual(self.read("a.p21"), (FIXTURES / "workshop.p21").read_text())

    def test_without_its_schema_a_document_is_checked_for_references_only(self):
        unset = {"PLIB31_SCHEMA_PATH": ""}
        [sound] = self.validate("a.xml", status=0, env=unset)
        self.assertEqual((sound["instances"], [f["kind"] for f in sound["findings"]]), (28, ["unevaluated"]))
        self.write("b.xml", self.read("a.xml").replace('ref="i5"', 'ref="i4"'))
        self.assertRegex(self.plib31("validate", "b.xml", status=1, env=unset).stderr, r"b.xml:\d+: error: #7.*#4")
        self.assertIn("schema", self.plib31("convert", "a.xml", "a.p21", status=1, env=unset).stderr)

    def test_every_encoding_of_the_text_reads_the_same(self):
        text = self.read("a.xml")
        for name, content in {
            "byte-order mark": text.encode("utf-8-sig"),
            "UTF-16": text.replace("UTF-8", "UTF-16").encode("utf-16"),
            "UTF-16 that says UTF-8": text.encode("utf-16"),
            "ISO 8859-1": text.replace("UTF-8", "ISO-8859-1").encode("latin-1", "xmlcharrefreplace"),
            "CR LF": text.replace("\n", "\r\n").encode(),
            "CR": text.replace("\n", "\r").encode(),
            "DOS end mark": text.encode() + b"\x1a",
            "blank first line": b"\n" + text.encode(),
        }.items():
            with self.subTest(name):
                self.plib31("convert", self.write("b.xml", content), "b.p21", "--schema", SCHEMA)
                self.assertEqual(self.read("b.p21"), (FIXTURES / "workshop.p21").read_text())

    def test_lines_are_counted_right_however_far_into_the_file(self):
        text = self.read("a.xml").replace('ref="i5"', 'ref="i4"', 1)
        [near] = self.validate(self.write("near.xml", text), "--syntax-only", "--schema", SCHEMA, status=1)
        declaration, rest = text.split("\n", 1)
        # The blank shifts the two bytes of a line end, so that some buffer of the reader ends between them.
        for line_end, shift in [("\r\n", ""), ("\r\n", " "), ("\r", ""), ("\n", "")]:
            with self.subTest(line_end=line_end, shift=shift):
                far = "\n" * 3000 + declaration + shift + line_end * 100001 + rest
                [found] = self.validate(self.write("far.xml", far.encode()), "--syntax-only", "--schema", SCHEMA, status=1)
                self.assertEqual([f["line"] for f in found["findings"]], [1, near["findings"][0]["line"] + 103000])
