"""The rule evaluator on other people's schemas and files.

With PLIB31_FULL=1 the comparison without optimisations takes in every file, and many more mutations.
"""

import os
import random
import re
from collections import Counter

from support.harness import SHARED, CommandTest

CORPUS = SHARED / "corpus"
STEP = CORPUS / "step"
SCHEMAS = {"PLIB31_SCHEMA_PATH": CORPUS / "schemas"}
FULL = bool(os.environ.get("PLIB31_FULL"))

# It declares a name that no published schema has.
ODD_FILE = STEP / "ug-theorem-io1.stp"

# ISO 10303-11, 12.2.1.4 compares strings character by character, so 'CENTER' is not IN [..., 'center', ...].
DEPARTS_FROM_THE_STANDARD = {"pass-3-box-alignment-CENTER-uppercase-ifc2x3.ifc"}

# Every rule that fires on the corpus, with one case that was compared with the rule's text: (file, instance).
BROKEN_RULES = {
    "annotation_occurrence.WR2": ("ug-theorem-io1.stp", 1263),
    "annotation_occurrence.wr1": ("nist-ctc01-242.stp", 515),
    "annotation_occurrence.wr2": ("cocreate-io1.stp", 7490),
    "annotation_plane.wr3": ("nist-ctc05-242.stp", 104),
    "application_context.context_elements": ("ascon-kompas-switch.stp", 23),
    "application_protocol_definition_required.WR1": ("proe-as1-203e2.stp", None),
    "application_protocol_definition_required.wr1": ("cadenas-fpc.stp", None),
    "approval_requires_approval_assignment.wr1": ("ascon-kompas-switch.stp", 33),
    "camera_image_3d_with_scale.wr2": ("creo2018-sot583.stp", 1716),
    "camera_image_3d_with_scale.wr6": ("creo2018-sot583.stp", 1716),
    "camera_model.wr1": ("nist-ctc05-242.stp", 47),
    "camera_model_d3.wr1": ("creo2018-sot583.stp", 1709),
    "camera_model_d3.wr2": ("creo2018-sot583.stp", 1709),
    "compatible_dimension.wr1": ("creo2018-sot583.stp", 1705),
    "compatible_dimension.wr2": ("creo2018-sot583.stp", 1706),
    "composite_shape_aspect.component_relationships": ("nist-ctc01-242.stp", 23),
    "datum.wr3": ("nist-ctc05-242.stp", 1161),
    "datum.wr4": ("nist-ctc05-242.stp", 1161),
    "datum_system.ur1": ("nist-ctc05-242.stp", 965),
    "dependent_instantiable_colour_rgb.wr1": ("creo2018-sot583.stp", 1),
    "dependent_instantiable_measure_with_unit.wr1": ("catia-v5-sg1.stp", 14),
    "dependent_instantiable_pre_defined_colour.wr1": ("creo2018-sot583.stp", 27),
    "dimensional_size.wr1": ("nist-ctc01-242.stp", 120),
    "draughting_annotation_occurrence.WR16": ("ug-theorem-io1.stp", 1271),
    "draughting_annotation_occurrence.wr16": ("cocreate-io1.stp", 7490),
    "draughting_annotation_occurrence.wr7": ("cocreate-io1.stp", 7490),
    "draughting_model.ur1": ("creo2018-sot583.stp", 3736),
    "draughting_model.wr2": ("nist-ctc03-242.stp", 827),
    "draughting_model_items_constraint.wr1": ("nist-ctc01-242.stp", 13),
    "draughting_model_items_constraint.wr2": ("nist-ctc01-242.stp", 13),
    "draughting_pre_defined_text_font.wr1": ("cocreate-io1.stp", 7500),
    "face.wr2": ("ascon-kompas-switch.stp", 392),
    "founded_item.wr1": ("fusion-cone.stp", 169),
    "general_datum_reference.wr2": ("nist-ctc05-242.stp", 972),
    "general_datum_reference.wr3": ("nist-ctc03-242.stp", 60),
    "geometrically_bounded_surface_shape_representation.WR7": ("proe-as1-203e2.stp", 838),
    "item_identified_representation_usage.WR1": ("ug-theorem-io1.stp", 1360),
    "item_identified_representation_usage.wr1": ("nist-ctc01-242.stp", 28),
    "measure_with_unit.wr1": ("fusion-cone.stp", 84),
    "mechanical_design_geometric_presentation_representation.wr8": ("nist-ctc01-242.stp", 3568),
    "mechanical_design_geometric_presentation_representation.wr9": ("freecad-led.stp", 580),
    "product_definition_usage.ur1": ("solidedge-switch.stp", 29),
    "product_requires_id_owner.wr1": ("catia-v5-sg1.stp", 5),
    "representation_item.wr1": ("creo2018-sot583.stp", 1717),
    "representation_map.wr1": ("creo2018-sot583.stp", 1721),
    "restrict_approval.wr2": ("ascon-kompas-switch.stp", 35),
    "restrict_product_category_for_product.wr1": ("cadenas-fpc.stp", 15052),
    "restrict_product_definition_context_for_product.wr1": ("fusion-cone.stp", 162),
    "restrict_product_definitions_for_product_definition_relationship.wr3": ("cadenas-fpc.stp", 10090),
    "styled_item.wr1": ("nist-ctc05-242.stp", 111),
    "subtype_mandatory_founded_item.wr1": ("ascon-kompas-switch.stp", 44),
    "subtype_mandatory_shape_representation.wr1": ("nist-ctc03-242.stp", 5619),
    "surface_style_rendering_with_properties.wr1": ("freecad-led.stp", 589),
    "tessellated_item.wr1": ("nist-ctc01-242.stp", 340),
    "validate_dependently_instantiable_entity_data_types.wr1": ("nist-ctc05-242.stp", None),
}

RULE_KINDS = {"where", "unique", "inverse", "global"}
REFERENCE = re.compile(rb"#\d+(?!\d|\s*=)")
DEFINITION = re.compile(rb"(#\d+)\s*=\s*([A-Z_0-9]*)")
NUMBER = re.compile(rb"(?<=[(,])\s*-?\d+\.\d*(?:E[-+]?\d+)?")
ITEM = re.compile(rb"\.[TF]\.")
LIST_END = re.compile(rb",\s*[^,()']+(?=\))")


def mutate(data, rng):
    """One change of the sort that leaves a file readable: most break a rule, and some its structure."""
    definitions = DEFINITION.findall(data)
    entity_of = dict(definitions)

    def of_same_entity(old):
        return rng.choice([name for name, entity in definitions if entity == entity_of.get(old)] or [old])

    pattern, change = rng.choice(
        [
            (REFERENCE, of_same_entity),
            (REFERENCE, of_same_entity),
            (REFERENCE, lambda old: rng.choice(definitions)[0]),
            (REFERENCE, lambda old: rng.choice([b"$", b"#99999999"])),
            (NUMBER, lambda old: rng.choice([b"0.", b"-1.", b"1."])),
            (ITEM, lambda old: b".T." if old == b".F." else b".F."),
            (LIST_END, lambda old: b""),
            (DEFINITION, lambda old: old.split(b"=")[0] + b"=" + rng.choice(definitions)[1] + rng.choice([b"", b"S"])),
        ]
    )
    found = rng.choice(list(pattern.finditer(data, data.index(b"DATA;"))))
    return data[:found.start()] + change(found[0]) + data[found.end():]


class RulesTest(CommandTest):
    def findings(self, *words):
        files = self.validate("--all", *words, env=SCHEMAS, timeout=3000)
        return {os.path.basename(file["path"]): file["findings"] for file in files}

    def test_the_suite_of_passing_and_failing_files(self):
        results = self.findings(*sorted((CORPUS / "rules").iterdir()))
        self.assertEqual(len(results), 74)
        for name, findings in results.items():
            kinds = {finding["kind"] for finding in findings}
            with self.subTest(name):
                self.assertNotIn("unevaluated", kinds)
                should_fail = name.startswith("fail-") or name in DEPARTS_FROM_THE_STANDARD
                self.assertEqual(bool(kinds & {"where", "global"}), should_fail, findings)

    def test_real_files_break_only_the_rules_that_were_examined(self):
        results = self.findings(*sorted(set(STEP.iterdir()) - {ODD_FILE}))
        results |= self.findings(ODD_FILE, "--schema", CORPUS / "schemas/ap203e2.exp")
        self.assertEqual(len(results), 27)
        everything = [(name, finding) for name, findings in results.items() for finding in findings]
        self.assertEqual([found for found in everything if found[1]["kind"] == "unevaluated"], [])
        fired = {(f["rule"], name, f["instance"]) for name, f in everything if f["kind"] in RULE_KINDS}
        self.assertEqual({rule for rule, _, _ in fired}, set(BROKEN_RULES))
        self.assertEqual({(rule, *case) for rule, case in BROKEN_RULES.items()} - fired, set())

    def test_the_store_alone_checks_every_real_file_and_the_commonest_rules_have_a_sentence(self):
        store = {"XDG_DATA_HOME": self.dir / "data"}
        self.plib31("schemas", "add", CORPUS / "schemas", CORPUS / "schemas-later", env=store)
        files = self.validate("--strict", STEP, CORPUS / "suppliers", env=store)
        self.assertEqual((len(files), [file["path"] for file in files if not file["checked"]]), (195, []))
        ruled = [(file["path"], f) for file in files for f in file["findings"] if f["rule"]]
        self.assertEqual([f["summary"] for _, f in ruled if "QUERY(" in f["summary"] or len(f["summary"]) > 300], [])
        common = Counter(rule for rule, _ in sorted({(f["rule"].lower(), path) for path, f in ruled})).most_common(30)
        worded = {f["rule"].lower() for _, f in ruled if f["summary"] not in f["message"] and "breaks this" not in f["summary"]}
        self.assertEqual({rule for rule, _ in common} - worded, set())

    def assert_same_without_optimisations(self, *words):
        fast, plain = self.findings(*words), self.findings("--no-optimise", *words)
        self.assertEqual(fast.keys(), plain.keys())
        for name, expected in plain.items():
            # On a cycle a rule as written may never end, where the optimised one has an answer.
            lost = {(f["rule"], f["instance"]) for f in expected if f["kind"] == "unevaluated"}
            with self.subTest(name):
                self.assertLess(len(lost), 100)
                self.assertEqual(
                    *([f for f in side if (f["rule"], f["instance"]) not in lost] for side in (fast[name], expected))
                )
        return fast

    def test_optimisations_change_no_finding_on_the_corpus(self):
        # As written, one rule tries each point of occt61-as1 in each of its 250 contexts.
        files = [path for path in sorted(STEP.iterdir()) if path != ODD_FILE and (FULL or "occt61" not in path.name)]
        self.assert_same_without_optimisations(*files, *sorted((CORPUS / "rules").iterdir()))
        self.assert_same_without_optimisations(ODD_FILE, "--schema", CORPUS / "schemas/ap203e2.exp")

    def test_optimisations_change_no_finding_on_mutations(self):
        sources = [path for path in sorted(STEP.iterdir()) if path != ODD_FILE and "occt61" not in path.name]
        sources = [path for path in sources if FULL or path.stat().st_size < 100_000]
        for source in [*sources, CORPUS / "part28/4walls1floorSite.ifc"]:
            for seed in range(40 if FULL else 6):
                rng, data = random.Random(f"{source.name} {seed}"), source.read_bytes()
                for _ in range(1 + 3 * (seed % 6)):
                    data = mutate(data, rng)
                self.write(f"{source.stem}-{seed}.stp", data)
        results = self.assert_same_without_optimisations(*sorted(self.dir.iterdir()))
        fired = {f["rule"] for findings in results.values() for f in findings if f["kind"] in RULE_KINDS}
        self.assertGreater(len(fired - set(BROKEN_RULES)), 10, "the mutations break too few rules to show anything")
