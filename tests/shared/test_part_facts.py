"""Assemblies, materials and units against the long forms of AP214 and AP242."""

from support.harness import SHARED
from support.part_facts import BEARING, PACKAGE, FactsTest


class Rules(FactsTest):
    def test_no_rule_is_broken(self):
        for protocol, defects in (("ap214", {"subtype_mandatory_founded_item.wr1"}), ("ap242", set())):
            with self.subTest(protocol):
                self.make(BEARING, "-o", "bearing.step", "--protocol", protocol)
                self.make(PACKAGE, "-o", "package.step", "--protocol", protocol)
                files = self.validate("bearing.step", "package.step", self.publish_columns(protocol),
                                      env={"PLIB31_SCHEMA_PATH": SHARED / "corpus" / "schemas"})
                self.assertTrue(all(file["schema"] for file in files))
                self.assertEqual({finding["rule"] for file in files for finding in file["findings"]}, defects)
