/* The propositions of fill areas and surfaces: clauses 6.1.15 to 6.1.17. */
#include "geom/region.h"
#include "native/propositions/propositions.h"
#include "native/read/area.h"

/** The proposition that each fault of an area breaks; NULL where the area may have that fault. */
typedef struct area_rules {
    const char *open, *bent, *thin;              /* of one boundary */
    const char *apart, *meet, *near, *misplaced; /* of two */
    bool islands;                                /* a boundary may lie within a hole */
} area_rules;

/* Whether every boundary is a simple closed curve, so that it makes sense to ask how they lie. */
static bool check_each_boundary(p31_audit *audit, uint32_t node, const p31_outlines *outlines,
                                const area_rules *rules) {
    bool simple = true;
    for (size_t i = 0; i < outlines->nodes.count; i++) {
        unsigned long long id = p31_source_id(&audit->source, outlines->nodes.items[i]);
        p31_loop_fault fault;
        if (!p31_audit_loop_fault(audit, outlines->nodes.items[i], &outlines->loops.items[i], &fault))
            return false;
        if (fault == P31_LOOP_OPEN)
            p31_audit_report(audit, node, rules->open, "the boundary #%llu is not closed", id);
        else if (fault == P31_LOOP_NOT_PLANAR && rules->bent)
            p31_audit_report(audit, node, rules->bent, "the boundary #%llu is not planar", id);
        else if (fault == P31_LOOP_THIN && i == 0 && rules->thin)
            p31_audit_report(audit, node, rules->thin, "the outer boundary #%llu encloses next to no area",
                             id);
        simple = simple && fault == P31_LOOP_VALID;
    }
    return simple;
}

/* A loop after the first that no other surrounds, or 0. The loops are flattened into their plane in place. */
static size_t find_stray(p31_audit *audit, const p31_outlines *outlines) {
    p31_frame plane;
    p31_planar_fit(&plane, outlines->loops.items[0].curves, outlines->loops.items[0].count);
    for (size_t i = 0; i < audit->path.curves.count; i++)
        audit->path.curves.items[i] = p31_planar_flatten(&audit->path.curves.items[i], &plane);
    p31_region *region = p31_region_new(outlines->loops.items, outlines->loops.count);
    size_t stray = 0;
    if (p31_source_allocated(&audit->source, region != NULL))
        for (size_t i = 1; i < outlines->loops.count && !stray; i++)
            stray = p31_region_depth(region, i) == 0 ? i : 0;
    p31_region_free(region);
    return stray;
}

static void check_holes(p31_audit *audit, uint32_t node, const p31_outlines *outlines,
                        const area_rules *rules) {
    p31_holes_verdict verdict = p31_holes_check(outlines->loops.items, outlines->loops.count);
    if (!p31_source_allocated(&audit->source, verdict.fault != P31_HOLES_NO_MEMORY))
        return;
    if (verdict.fault == P31_HOLES_MISPLACED && rules->islands) {
        verdict.loop = find_stray(audit, outlines);
        verdict.fault = verdict.loop ? P31_HOLES_MISPLACED : P31_HOLES_VALID;
    }
    if (verdict.fault == P31_HOLES_VALID)
        return;

    unsigned long long one = p31_source_id(&audit->source, outlines->nodes.items[verdict.loop]);
    unsigned long long other = p31_source_id(&audit->source, outlines->nodes.items[verdict.other]);
    if (verdict.fault == P31_HOLES_NOT_PLANAR && rules->apart)
        p31_audit_report(audit, node, rules->apart, "the boundaries #%llu and #%llu are not in one plane",
                         other, one);
    else if (verdict.fault == P31_HOLES_CROSS || verdict.fault == P31_HOLES_OVERLAP)
        p31_audit_report(audit, node, rules->meet, "the boundaries #%llu and #%llu meet", other, one);
    else if (verdict.fault == P31_HOLES_TOO_CLOSE && rules->near)
        p31_audit_report(audit, node, rules->near,
                         "the boundaries #%llu and #%llu are nearer than EPS (0.001)", other, one);
    else if (verdict.fault == P31_HOLES_MISPLACED)
        p31_audit_report(audit, node, rules->misplaced,
                         "the boundary #%llu is outside the outer boundary #%llu%s", one,
                         p31_source_id(&audit->source, outlines->nodes.items[0]),
                         rules->islands ? "" : ", or inside a hole");
}

static void check_area(p31_audit *audit, uint32_t node, const area_rules *rules) {
    p31_outlines outlines = {0};
    if (p31_read_outlines(&audit->source, node, &audit->path, &outlines) &&
        check_each_boundary(audit, node, &outlines, rules) && outlines.loops.count > 1)
        check_holes(audit, node, &outlines, rules);
    p31_outlines_free(&outlines);
}

void p31_audit_fill_area(p31_audit *audit, uint32_t node) {
    static const area_rules rules = {.open = "annotation_fill_area.IP1",
                                     .bent = "annotation_fill_area.IP1",
                                     .apart = "annotation_fill_area.IP2",
                                     .meet = "annotation_fill_area.IP2",
                                     .near = "annotation_fill_area.api_IP3",
                                     .misplaced = "annotation_fill_area.IP2",
                                     .islands = true};
    check_area(audit, node, &rules);
}

/* A boundary that is bent, or apart from the others, is off its plane: that is surface_curve.IP1. */
void p31_audit_curve_bounded_surface(p31_audit *audit, uint32_t node) {
    bool planar = p31_source_is(&audit->source, node, P31_IS_API_PLANAR_SURFACE);
    area_rules rules = {.open = "curve_bounded_surface.IP1",
                        .thin = "bounded_surface.IP1",
                        .meet = "curve_bounded_surface.IP2",
                        .near = planar ? "api_planar_surface.api_IP1" : NULL,
                        .misplaced = "curve_bounded_surface.IP3"};
    check_area(audit, node, &rules);
}

void p31_audit_bounded_surface(p31_audit *audit, uint32_t node) {
    if (!p31_source_is(&audit->source, node, P31_IS_CURVE_BOUNDED_SURFACE))
        p31_audit_report(audit, node, "bounded_surface.IP2", "the surface has no boundary curves");
}
