"""The store, the choice of a schema, and how findings are shown. The schemas here are small stand-ins."""

from xml.etree import ElementTree

from support.schema_store import StoreTest, exchange

AP203_PATH = "/stepcode/stepcode/c0d3fac5f73b4ee8cea9c893c26a1f4d1d932aab/data/ap203/ap203.exp"
AP203E2 = "ap203_configuration_controlled_3d_design_of_mechanical_parts_and_assemblies_mim_lf"
AP242 = "ap242_managed_model_based_3d_engineering_mim_lf"


def schema(name, *entities, remark=""):
    return f"(* {remark} *) SCHEMA {name};\n" + "".join(f"ENTITY {text}; END_ENTITY;\n" for text in entities) + "END_SCHEMA;\n"


class Store(StoreTest):
    def test_what_is_added_is_listed_and_used_after_the_path(self):
        self.write("in/pins.exp", schema("pins", "pin"))
        self.write("in/module.exp", "SCHEMA module; USE FROM elsewhere; END_SCHEMA;")
        self.write("a.stp", exchange("PINS", "PIN()"))
        self.assertIn("not added: in/module.exp", self.plib31("schemas", "add", "in").stderr)
        self.assertEqual(self.stored(), ["pins.exp"])
        listed = self.plib31("schemas", "list").stdout
        self.assertRegex(listed, r"(?m)^pins +pins +/.*/data/plib31/schemas/pins.exp$")
        self.assertRegex(listed, r"(?m)^ap214e3 +AP214, edition 3 +not at hand$")
        self.assertEqual(self.validate("a.stp")[0]["schema_file"], str(self.dir / "data/plib31/schemas/pins.exp"))
        self.assertEqual(self.validate("a.stp", env={"PLIB31_SCHEMA_PATH": "in"})[0]["schema_file"], "in/pins.exp")

    def test_only_a_later_text_of_the_same_schema_replaces_a_file(self):
        self.plib31("schemas", "add", self.write("x.exp", schema("pins", "pin")))
        self.assertIn("is already in", self.plib31("schemas", "add", "x.exp").stdout)
        self.assertIn("replaces", self.plib31("schemas", "add", self.write("x.exp", schema("pins", "peg"))).stdout)
        self.plib31("schemas", "add", self.write("x.exp", schema("nuts", "nut")))
        self.plib31("schemas", "add", self.write("x.exp", "SCHEMA broken; ENTITY"), status=1)
        self.assertEqual((len(self.stored()), self.read("data/plib31/schemas/x.exp")), (2, schema("pins", "peg")))

    def test_without_xdg_data_home_the_store_is_in_the_home(self):
        self.plib31("schemas", "add", self.write("x.exp", schema("pins", "pin")), env={"XDG_DATA_HOME": "", "HOME": self.dir})
        self.assertEqual(self.names(".local"), ["share/plib31/schemas/x.exp"])


class Fetch(StoreTest):
    def assert_fails(self, answer, cause, **options):
        result = self.plib31("schemas", "fetch", "ap203", "--from", self.serve(answer) + "/", status=2, **options)
        self.assertRegex(result.stderr, cause)
        self.assertIn("plib31 schemas add FILE", result.stderr)
        self.assertEqual(self.stored(), [])

    def test_a_wrong_sum(self):
        self.assert_fails(lambda path: (200, {}, b"SCHEMA x; END_SCHEMA;"), "SHA-256 is .*, and should be 020b4d25")
        self.assertEqual(self.asked, [AP203_PATH])

    def test_a_cut_transfer(self):
        self.assert_fails(lambda path: (200, {"Content-Length": 5000}, b"SCHEMA"), r"curl: \(18\)")

    def test_a_missing_file(self):
        self.assert_fails(lambda path: (404, {}, b""), f"{AP203_PATH}: .*404")

    def test_what_a_redirect_leads_to_is_checked_too(self):
        self.assert_fails(lambda path: (200, {}, b"x") if path == "/moved" else (302, {"Location": "/moved"}, b""), "SHA-256")
        self.assertEqual(self.asked, [AP203_PATH, "/moved"])

    def test_without_curl(self):
        self.assert_fails(lambda path: (404, {}, b""), "curl is needed", env={"PATH": self.dir})

    def test_an_unknown_name_downloads_nothing(self):
        result = self.plib31("schemas", "fetch", "ap203", "ap999", "--from", self.serve(lambda path: (404, {}, b"")), status=2)
        self.assertIn("'ap999'; the names are ap203, ", result.stderr)
        self.assertEqual(self.asked, [])


class Choice(StoreTest):
    def chosen(self, declared, *instances):
        self.write("a.stp", exchange(declared, *instances or ["PIN()"]))
        return self.validate("a.stp", env={"PLIB31_SCHEMA_PATH": "s"})[0]["schema_file"]

    def test_unusual_names(self):
        for name in ("automotive_design", AP203E2, AP242):
            self.write(f"s/{name}.exp", schema(name, "pin"))
        cases = {
            "AUTOMOTIVE_DESIGN_CC1 { 1 2 10303 214 -1 1 3 2}": "automotive_design",
            "automotive_design_cc2": "automotive_design",
            "AP214IS": "automotive_design",
            "CARS { 1 0 10303 214 1 1 1 1 }": "automotive_design",
            "CONFIGURATION_CONTROL_3D_DESIGN_ED2_MIM_LF { 1 0 10303 403 1 1 4}": AP203E2,
            f"{AP242.upper()}. {{1 0 10303 442 1 1 4 }}": AP242,
        }
        self.assertEqual({name: self.chosen(name) for name in cases}, {name: f"s/{file}.exp" for name, file in cases.items()})
        self.assertIsNone(self.chosen("AUTOMOTIVE"))
        self.write("s/own.exp", schema("ap214is", "pin"))
        self.assertEqual(self.chosen("AP214IS"), "s/own.exp")

    def test_the_identifier_chooses_and_then_the_entities(self):
        self.write("s/1.exp", schema(AP242, "pin", remark="N8324 - "))
        self.write("s/2.exp", schema(AP242, "pin", "peg", remark="N10517 - "))
        self.assertEqual(self.chosen(AP242 + " { 1 0 10303 442 3 1 4 }"), "s/2.exp")
        self.assertEqual(self.chosen(AP242 + " { 1 0 10303 442 1 1 4 }", "PEG()"), "s/1.exp")
        self.assertEqual((self.chosen(AP242), self.chosen(AP242, "PEG()")), ("s/1.exp", "s/2.exp"))
        self.assertEqual(self.chosen(AP242 + " { 1 0 10303 442 4 1 4 }", "PEG()"), "s/2.exp")
        verdict = self.plib31("validate", "a.stp", env={"PLIB31_SCHEMA_PATH": "s"}).stdout
        self.assertIn("against 2.exp, though it asks for AP242, edition 3; run `plib31 schemas fetch ap242e3`", verdict)

    def test_a_schema_may_state_its_own_version(self):
        for version in (1, 2):
            self.write(f"s/{version}.exp", schema(f"pins '{{iso standard 10303 part(999) version({version})}}'", "pin"))
        self.assertEqual(self.chosen("PINS { 1 0 10303 999 2 1 1 }"), "s/2.exp")

    def test_ifc4_add2_goes_before_the_text_of_2013(self):
        self.write("s/1.exp", schema("IFC4", "pin", remark="February 28, 2013"))
        self.write("s/2.exp", schema("IFC4", "pin", remark="October 29, 2017"))
        self.assertEqual(self.chosen("IFC4"), "s/2.exp")

    def test_a_bag_keeps_both_editions_that_its_files_need(self):
        for name in ("pin", "peg"):
            self.plib31("schemas", "add", self.write(f"{name}.exp", schema("pins", name)))
            self.write(f"parts/{name}.stp", exchange("PINS", f"{name.upper()}()"))
        self.plib31("archive", "create", "bag", "parts")
        self.assertEqual(len([name for name in self.names("bag") if name.endswith(".exp")]), 2)
        self.plib31("archive", "verify", "bag")


class Unchecked(StoreTest):
    def test_it_is_never_taken_for_a_pass(self):
        self.write("a.stp", exchange("AUTOMOTIVE_DESIGN_CC2", "PIN()"))
        self.write("b.stp", exchange("PINS", "PIN()"))
        result = self.plib31("validate", "a.stp", "b.stp", "--junit", "r.xml")
        self.assertRegex(result.stderr, "a.stp: .*`plib31 schemas fetch ap214e3`\nb.stp: .*`plib31 schemas add FILE.exp`")
        self.assertTrue(result.stdout.endswith("2 files, 0 with errors, 2 not checked for lack of a schema\n"))
        suite = ElementTree.parse(self.dir / "r.xml").find("testsuite")
        self.assertEqual((suite.get("skipped"), len(suite.findall("testcase/skipped"))), ("2", 2))
        self.assertFalse(self.validate("a.stp")[0]["checked"])
        self.plib31("validate", "a.stp", "--require-schema", "--only", "where", "--junit", "r.xml", status=1)
        suite = ElementTree.parse(self.dir / "r.xml").find("testsuite")
        self.assertEqual((suite.get("skipped"), suite.get("failures")), ("0", "1"))


class Wording(StoreTest):
    SCHEMA = """SCHEMA automotive_design;
    ENTITY founded_item; END_ENTITY; ENTITY style SUBTYPE OF (founded_item); END_ENTITY;
    ENTITY product; id : STRING; END_ENTITY;
    ENTITY kit; name : STRING; parts : SET OF product; count : INTEGER;
    WHERE wr1 : SIZEOF(QUERY(p <* parts | SIZEOF(QUERY(k <* USEDIN(p, '') | TRUE)) < 5)) = 0; wr2 : SELF.count > 0; END_ENTITY;
    FUNCTION allowed(item : founded_item) : BOOLEAN; RETURN (FALSE); END_FUNCTION;
    RULE subtype_mandatory_founded_item FOR (founded_item);
    WHERE wr1 : SIZEOF(QUERY(fi <* founded_item | NOT allowed(fi))) = 0; END_RULE;
    RULE product_requires_id_owner FOR (product); WHERE wr1 : SIZEOF(QUERY(p <* product | p.id = 'M8')) = 0; END_RULE;
    END_SCHEMA;"""

    def setUp(self):
        super().setUp()
        self.plib31("schemas", "add", self.write("ap.exp", self.SCHEMA))

    def severities(self, *options):
        return [finding["severity"] for finding in self.validate("a.stp", *options)[0]["findings"]]

    def test_a_defective_rule_gives_one_warning_unless_strict(self):
        self.write("a.stp", exchange("AUTOMOTIVE_DESIGN", "STYLE()", "STYLE()", "STYLE()"))
        self.assertRegex(self.plib31("validate", "a.stp").stderr, r"^[^\n]*warning.*\(3 cases\). No styled file can keep it.*\n$")
        self.assertEqual(self.severities("--strict"), ["error"] * 3)
        self.write("a.stp", exchange("AUTOMOTIVE_DESIGN", "STYLE()", "FOUNDED_ITEM()"))
        self.assertEqual(self.severities(), ["warning", "error"])

    def test_another_schema_is_not_excused(self):
        self.write("a.stp", exchange("CARS", "STYLE()"))
        self.write("cars.exp", self.SCHEMA.replace("automotive_design", "cars"))
        self.assertEqual(self.severities("--schema", "cars.exp"), ["error"])

    def test_the_text_of_a_rule_is_kept_for_explain_and_json(self):
        self.write("a.stp", exchange("AUTOMOTIVE_DESIGN", "PRODUCT('M8')", "KIT('box',(#1),0)"))
        self.assertEqual(
            [line.split(": ", 3)[3] for line in self.plib31("validate", "a.stp", status=1).stderr.splitlines()],
            [
                "product 'M8' needs exactly one organisation or person in the role 'id owner'",
                "kit 'box' breaks this rule at #1 product; --explain shows how",
                "count (0) must exceed 0",
            ],
        )
        self.assertIn("; rule: SIZEOF(QUERY(p <* parts", self.plib31("validate", "--explain", "a.stp", status=1).stderr)
        self.assertIn("; rule: SIZEOF(QUERY(p <* parts", self.validate("a.stp")[0]["findings"][1]["message"])

    def test_many_files_end_in_a_table_of_rules(self):
        self.write("a.stp", exchange("AUTOMOTIVE_DESIGN", "PRODUCT('M8')", "PRODUCT('M8')", "STYLE()"))
        self.write("b.stp", exchange("AUTOMOTIVE_DESIGN", "PRODUCT('M8')", "KIT('box',(),0)"))
        lines = self.plib31("validate", "a.stp", "b.stp", status=1).stdout.splitlines()
        self.assertEqual(
            [" ".join(line.split()) for line in lines[4:7]],
            ["2 3 error product_requires_id_owner.wr1", "1 1 error kit.wr2", "1 1 warning subtype_mandatory_founded_item.wr1"],
        )
