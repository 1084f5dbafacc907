"""Derived elements against the long forms, the module's own schema and cad-measure."""

import re

from support.derived import DECLARED, ELEMENTS, FLAT, FLAT_DECLARED, SOLIDS, DerivedTest
from support.harness import SHARED

SCHEMAS = SHARED / "corpus" / "schemas"


class Derived(DerivedTest):
    def test_every_element_of_the_module_is_tried(self):
        declared = re.findall(
            r"^ENTITY (\w+)\s+(?!\s|ABSTRACT)", (SCHEMAS / "derived_shape_element_arm_2015.exp").read_text(), re.MULTILINE
        )
        self.assertEqual(sorted(name.lower() for name in declared), [element for _, element, *_ in ELEMENTS])

    def test_exports_break_no_rule_and_import_the_same(self):
        self.scene(SOLIDS, "plain.step")
        self.scene(SOLIDS + DECLARED, "214.step")
        self.scene(SOLIDS + DECLARED, "242.step", "--protocol", "ap242")
        self.scene(SOLIDS + DECLARED, "inch.step", "--protocol", "ap242", "--procedural", "--length-unit", "in")
        self.scene(f"{FLAT} {FLAT_DECLARED}", "flat.step", "--protocol", "ap242", "--power", "1")
        files = self.validate(*self.names(), env={"PLIB31_SCHEMA_PATH": SCHEMAS})
        self.assertEqual([file["checked"] for file in files], [True] * 5)
        found = {(file["path"], f["severity"], f["rule"]) for file in files for f in file["findings"]}
        self.assertEqual(found, {(name, "warning", "subtype_mandatory_founded_item.wr1") for name in ("214.step", "plain.step")})
        plain, *others = (
            self.command(SHARED / "tools" / "cad-measure", f"{name}.step").stdout for name in ("plain", "214", "242")
        )
        self.assertIn("solids=4 valid=1", plain)
        self.assertEqual(others, [plain] * 2)
