"""Each defective rule, in the true long forms: the innocent case is a warning, and a true fault stays an error."""

from support.harness import CommandTest
from support.published import published
from support.schema_store import exchange

AP242 = ["ap242", "ap242e2", "ap242e3"]
PLANE = ["CARTESIAN_POINT('',(0.,0.,0.))", "AXIS2_PLACEMENT_3D('',#1,$,$)", "PLANE('',#2)"]


def hollow(representation, outer_face, void_face):
    return [
        *PLANE, "VERTEX_POINT('',#1)", "VERTEX_LOOP('',#4)", "FACE_BOUND('',#5,.T.)", outer_face, void_face,
        "CLOSED_SHELL('',(#7))", "CLOSED_SHELL('',(#8))", "ORIENTED_CLOSED_SHELL('',*,#10,.F.)",
        "(BREP_WITH_VOIDS((#11))FACETED_BREP()GEOMETRIC_REPRESENTATION_ITEM()MANIFOLD_SOLID_BREP(#9)REPRESENTATION_ITEM('')"
        "SOLID_MODEL())" if representation.startswith("faceted") else "BREP_WITH_VOIDS('',#9,(#11))",
        "GEOMETRIC_REPRESENTATION_CONTEXT('','',3)", f"{representation.upper()}('',(#12),#13)",
    ]


class Defects(CommandTest):
    def assert_found(self, severity, rule, editions, *instances):
        self.write("a.stp", exchange("ANY", *instances))
        for edition in editions:
            with self.subTest(rule=rule, edition=edition, severity=severity):
                found = self.validate("a.stp", "--schema", published(edition))[0]["findings"]
                self.assertEqual([f["severity"] for f in found if (f["rule"] or "").lower() == rule], [severity], found)

    def test_voids(self):
        good, bare = "ADVANCED_FACE('',(#6),#3,.T.)", "FACE('',(#6))"
        every = ["ap203", "ap203e2", "ap214e3", *AP242]
        for kind, editions in (("advanced", every), ("faceted", every), ("elementary", AP242)):
            name = f"{kind}_brep_shape_representation"
            self.assert_found("warning", f"{name}.wr3", editions, *hollow(name, good, good))
            self.assert_found("error", f"{name}.wr3", editions[:3], *hollow(name, bare, good))
            self.assert_found("error", f"{name}.wr3", editions[:3], *hollow(name, good, bare))

    def test_the_name_of_the_schema(self):
        names = {
            "ap214e3": "automotive_design",
            "ap203e2": "ap203_configuration_controlled_3d_design_of_mechanical_parts_and_assemblies_mim_lf",
            "ap242": "ap242_managed_model_based_3d_engineering_mim_lf",
        }
        for edition, name in names.items():
            for severity, given in (("warning", name), ("error", "ship_structures")):
                file = ["APPLICATION_CONTEXT('')", f"APPLICATION_PROTOCOL_DEFINITION('','{given}',2000,#1)"]
                self.assert_found(severity, "application_protocol_definition_required.wr1", [edition], *file)

    def test_styles(self):
        rule, editions = "surface_style_rendering_with_properties.wr1", ["ap203e2", "ap214e3", *AP242]
        parts = ["COLOUR_RGB('',1.,0.,0.)", "SURFACE_STYLE_TRANSPARENT(0.5)", "SURFACE_STYLE_TRANSPARENT(0.2)"]
        style = "SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,#1,(%s))"
        self.assert_found("warning", rule, editions, *parts, style % "#2")
        self.assert_found("error", rule, editions, *parts, style % "#2,#3")
        rule = "subtype_mandatory_founded_item.wr1"
        self.assert_found("warning", rule, ["ap214e3"], "PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)))")
        self.assert_found("error", rule, ["ap214e3"], "FOUNDED_ITEM()")
