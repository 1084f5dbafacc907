"""A published schema compiles its code on first need. One more line end makes it a text that is compiled whole."""

from support.harness import SHARED, CommandTest

CORPUS = SHARED / "corpus"
CASES = {"schemas/ap203e2.exp": "proe-as1-203e2.stp", "schemas/ap214e3.exp": "cocreate-io1.stp",
         "schemas/ap242.exp": "nist-ctc01-242.stp", "schemas-later/ap242e3.exp": "fusion-horn-242.stp"}


class DeferredCode(CommandTest):
    def test_findings_are_those_of_the_whole_schema(self):
        for schema, name in CASES.items():
            with self.subTest(schema):
                (self.dir / "whole.exp").write_bytes((CORPUS / schema).read_bytes() + b"\n")
                deferred, whole = (self.validate("--schema", text, CORPUS / "step" / name)[0]["findings"]
                                   for text in (CORPUS / schema, "whole.exp"))
                self.assertEqual([(f.get("rule"), f.get("instance")) for f in deferred],
                                 [(f.get("rule"), f.get("instance")) for f in whole])

    def test_every_published_schema_is_sound(self):
        for schema in sorted([*CORPUS.glob("schemas*/ap*.exp"), *CORPUS.glob("schemas*/ifc*.exp")]):
            with self.subTest(schema.name):
                (self.dir / "whole.exp").write_bytes(schema.read_bytes() + b"\n")
                result = self.validate("--schema", "whole.exp", CORPUS / "step" / "onshape-standoff-242.stp")
                self.assertEqual(len(result), 1)

    def test_a_fault_in_a_function_that_is_never_called_is_reported(self):
        text = (CORPUS / "schemas" / "ap242.exp").read_bytes()
        at = text.rindex(b"END_FUNCTION")
        (self.dir / "faulty.exp").write_bytes(text[:at] + b"RETURN (nothing_known); " + text[at:])
        result = self.plib31("validate", "--schema", "faulty.exp", CORPUS / "step" / "onshape-standoff-242.stp", status=1)
        line = text.count(b"\n", 0, at) + 1
        self.assertIn(f"faulty.exp:{line}: nothing_known", result.stderr)
