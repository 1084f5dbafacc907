"""Fetching the true long forms from a mirror on loopback."""

from support.published import published
from support.schema_store import StoreTest

NAMES = {
    "ap203.exp": "ap203",
    "ap203e2_mim_lf.exp": "ap203e2",
    "AP214E3_2010.exp": "ap214e3",
    "242_n8324_mim_lf.exp": "ap242",
    "ap242e2.exp": "ap242e2",
    "ap242e3.exp": "ap242e3",
    "IFC2X3_TC1.exp": "ifc2x3",
    "ifc4/IFC4.exp": "ifc4",
    "schema-generator/IFC4.exp": "ifc4add2",
    "IFC4X3.exp": "ifc4x3",
}


def mirror(path):
    if not path.startswith("/moved"):
        return 302, {"Location": "/moved" + path}, b""
    [name] = [name for end, name in NAMES.items() if path.endswith("/" + end)]
    return 200, {}, published(name).read_bytes()


class Fetch(StoreTest):
    def test_all_are_fetched_through_a_redirect_and_only_once(self):
        base = self.serve(mirror)
        self.assertIn("belongs to buildingSMART", self.plib31("schemas", "fetch", "--from", base).stdout)
        self.assertEqual(self.stored(), sorted(f"{name}.exp" for name in NAMES.values()))
        self.assertNotIn("not at hand", self.plib31("schemas", "list").stdout)
        self.write("data/plib31/schemas/ap203.exp", "damaged")
        self.plib31("schemas", "fetch", "--from", base)
        self.assertEqual(len(self.asked), 2 * (len(NAMES) + 1))
        self.assertEqual((self.dir / "data/plib31/schemas/ap203.exp").read_bytes(), published("ap203").read_bytes())

    def test_one_failure_does_not_stop_the_others(self):
        base = self.serve(lambda path: (404, {}, b"") if "ap203" in path else mirror(path))
        self.plib31("schemas", "fetch", "ap203", "ap214", "--from", base, status=2)
        self.assertEqual(self.stored(), ["ap214e3.exp"])
