"""bmecat.xml against the schema of BMEcat 2005.2."""

import json
import re

from support.harness import PROGRAMS, SHARED, CommandTest

SCHEMA = SHARED / "corpus" / "bmecat" / "bmecat_2005_2.xsd"


class Bmecat(CommandTest):
    def valid_catalogue(self, family, **library):
        family |= {"program": str(PROGRAMS / "block.f"), "table": "t.csv"}
        self.write("l.yaml", json.dumps(library | {"families": [family]}, ensure_ascii=False))
        self.plib31("publish", "l.yaml", "--out", "out", "--force")
        self.command("xmllint", "--noout", "--schema", SCHEMA, "out/bmecat.xml")
        return self.read("out/bmecat.xml")

    def test_the_least_description_in_each_language(self):
        self.write("t.csv", "size,a,b,c\nS,1,2,3\n")
        for language in "eng ces dan deu fin fra hun ita jpn kor nld nor pol por rus spa swe tur ukr zho".split():
            self.assertIn(f">{language}<", self.valid_catalogue({"id": "b", "pictures": False}, language=language))

    def test_long_and_awkward_text(self):
        text = "Größe <&>\"'\x01\t]]> " * 30
        self.write("t.csv", "size,a,b,c,note\n" + "".join(f"{'ж' * 55}{i},1,2,3,<b>\x02\n" for i in range(3)))
        family = {
            "id": "f" * 48, "title": text, "description": text * 200, "material": {"name": text, "density": 1e-3},
            "columns": {"a": {"label": text, "unit": "in", "id": "i" * 60}, "b": {"label": text, "unit": "µ" * 20}},
            "views": {"one": {"title": text}, "v" * 48: {"formats": ["xml", "stpZ", "glb", "stl", "dxf", "bimjzip"]}},
        }
        catalogue = self.valid_catalogue(family, title=text, supplier=text)
        self.assertEqual(len(set(re.findall("<SUPPLIER_PID>(.*)</", catalogue))), 3)
        self.assertNotIn("ECLASS", catalogue)
