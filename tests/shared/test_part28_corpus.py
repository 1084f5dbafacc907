"""Part 28 against other people's schemas, files and base schema."""

import re
import shutil

from support.harness import SHARED, TESTDATA, CommandTest

CORPUS = SHARED / "corpus"
SEARCH = {"PLIB31_SCHEMA_PATH": CORPUS / "schemas"}


class Part28CorpusTest(CommandTest):
    def check_with_both_base_schemas(self, schema_words, *documents):
        self.plib31("xsd", *schema_words, "-o", "a.xsd")
        self.command("xmllint", "--nonet", "--noout", "--schema", "a.xsd", *documents)
        shutil.copyfile(CORPUS / "part28" / "exp.xsd", self.dir / "exp.xsd")
        self.command("xmllint", "--nonet", "--noout", "--schema", "a.xsd", *documents)

    def test_every_kind_of_value_is_valid(self):
        schema = TESTDATA / "part28" / "workshop.exp"
        self.plib31("convert", TESTDATA / "part28" / "workshop.p21", "a.xml", "--schema", schema)
        self.check_with_both_base_schemas([schema], "a.xml")

    def test_a_native_part_is_valid(self):
        self.plib31("run", SHARED / "cases" / "hex_nut.f", "D=10", "S=16", "M=8.4", "-o", "nut.xml")
        self.check_with_both_base_schemas([], "nut.xml")

    def test_a_real_ap214_file_is_valid(self):
        self.plib31("convert", CORPUS / "step" / "fusion-cone.stp", "a.xml", env=SEARCH)
        self.check_with_both_base_schemas([CORPUS / "schemas" / "ap214e3.exp"], "a.xml")

    def test_every_step_file_comes_back_from_xml_byte_for_byte(self):
        files = sorted((CORPUS / "step").iterdir())
        self.assertEqual(len(files), 27)
        for path in files:
            with self.subTest(path.name):
                misnamed = b"CONFIGURATION_CONTROL_3D_DESIGN_ED2" in path.read_bytes()
                schema = ["--schema", CORPUS / "schemas" / "ap203e2.exp"] if misnamed else []
                for source, target in [(path, "direct.p21"), (path, "a.xml"), ("a.xml", "back.p21")]:
                    self.plib31("convert", source, target, *schema, env=SEARCH)
                self.assertTrue(self.read("direct.p21") == self.read("back.p21"))

    def test_ifcxml_holds_the_instances_of_its_ifc(self):
        def instances(extension):
            self.plib31("convert", CORPUS / "part28" / f"4walls1floorSite.{extension}", "a.p21", env=SEARCH)
            # The writer of the XML dropped the sign of one zero.
            return sorted(re.findall(r"^#.*", self.read("a.p21").replace("(-0.,", "(0.,"), re.MULTILINE))

        from_xml = instances("ifcxml")
        self.assertEqual(len(from_xml), 579)
        self.assertEqual(from_xml, instances("ifc"))
