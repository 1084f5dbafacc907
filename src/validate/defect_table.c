/* The rules that contradict their own schema. Each reason can be checked against the EXPRESS text alone. A
 * rule that is only strict, or often broken, does not belong here. */
#include "validate/rule_tables.h"

#include "base/error.h"

#define AP242 "ap242 ap242e2 ap242e3 "
#define STEP "ap203 ap203e2 ap214e3 " AP242

/* A solid or a shell that is not a void's, or a face that is wrong even when it is not reversed. */
#define NO_VOID " manifold_solid_brep| closed_shell| face,| face)| oriented_face,| subface"
#define VOID_REASON(wanted)                                                                                  \
    "No void can keep it: the same entity demands that a void's shell be reversed, which makes each of its " \
    "faces an oriented_face, and never " wanted
#define SHORT_NAME_REASON \
    "It wants the schema's name given without its ending, yet the schema's name ends in _mim_lf"

static const p31_rule_defect DEFECTS[] = {
    {{"subtype_mandatory_founded_item.wr1", .without = " founded_item"},
     "ap214e3 ",
     .reason = "No styled file can keep it: it allows three kinds of founded_item, yet the same schema makes "
               "each style a founded_item of another kind"},
    {{.rule = "application_protocol_definition_required.wr1"},
     "ap214e3 ",
     "APPLICATION_PROTOCOL_DEFINITION",
     "automotive_design",
     "It wants the schema's name given as 'AUTOMOTIVE_DESIGN_LF', yet the schema is called "
     "automotive_design"},
    {{.rule = "application_protocol_definition_required.wr1"},
     "ap203e2 ",
     "APPLICATION_PROTOCOL_DEFINITION",
     "ap203_configuration_controlled_3d_design_of_mechanical_parts_and_assemblies_mim_lf",
     SHORT_NAME_REASON},
    {{.rule = "application_protocol_definition_required.wr1"},
     "ap242 ",
     "APPLICATION_PROTOCOL_DEFINITION",
     "ap242_managed_model_based_3d_engineering_mim_lf",
     SHORT_NAME_REASON},
    {{.rule = "draughting_annotation_occurrence.wr7"},
     "ap214e3 ",
     .reason = "It lacks a NOT, so it asks for text in every annotation but a text, such as the curves and "
               "symbols that the rules beside it provide for"},
    {{"surface_style_rendering_with_properties.wr1", .with = "(1) must not be 1"},
     "ap203e2 ap214e3 " AP242,
     .reason = "The entity allows a single property, yet with one both sides of the rule's XOR are TRUE"},
    {{"advanced_brep_shape_representation.wr3", " oriented_closed_shell",
      NO_VOID "| face_surface| faceted_brep"},
     STEP,
     .reason = VOID_REASON("an advanced_face")},
    {{"faceted_brep_shape_representation.wr3", " oriented_closed_shell", NO_VOID},
     STEP,
     .reason = VOID_REASON("a face_surface")},
    {{"elementary_brep_shape_representation.wr3", " oriented_closed_shell", NO_VOID},
     AP242,
     .reason = VOID_REASON("a face_surface")},
    {{"tessellated_item.wr1", .with = "draughting_model"},
     "ap242 ",
     "TESSELLATED_ANNOTATION_OCCURRENCE",
     .reason =
         "No tessellated annotation can keep it: it allows only a tessellated_shape_representation, which "
         "cannot hold a tessellated_annotation_occurrence"},
    {{"item_identified_representation_usage.wr1", .with = "identified_item is ["},
     "ap242 ap242e2 ",
     .reason =
         "The identified_item may be a set or a list, yet the rule hands it to a function of one item, which "
         "then finds nothing"},
};

const p31_rule_defect *p31_rule_defect_at(size_t index) {
    return index < P31_COUNT(DEFECTS) ? &DEFECTS[index] : NULL;
}
