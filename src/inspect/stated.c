/* A file's validation properties against what its geometry comes to. */
#include "inspect/inspection.h"

/* Shares of the volume, of the area, or for a centroid of the diagonal of the product's box. Good files are
 * off by up to 0.0013. */
#define DOUBTFUL_SHARE 0.005
#define BROKEN_SHARE 0.05

static void report(p31_inquiry *inquiry, const p31_product *product, const char *rule, double share,
                   const char *words) {
    if (!(share > DOUBTFUL_SHARE))
        return;
    const p31_finding finding = {share > BROKEN_SHARE ? P31_SEVERITY_ERROR : P31_SEVERITY_WARNING,
                                 P31_FINDING_GEOMETRY, rule, product->instance != 0,
                                 .instance = product->instance};
    p31_inquiry_add(inquiry, inquiry->geometry, finding, "in '%s', %s", product->name, words);
}

static double share_off(double stated, double measured) {
    return fabs(fabs(stated) - measured) / fmax(fabs(stated), measured);
}

static void compare_size(p31_inquiry *inquiry, const p31_product *product, const char *rule, const char *what,
                         double stated, double measured, const char *unit) {
    p31_pool *pool = &inquiry->pool;
    /* A system that has not worked a property out writes 0. */
    if (stated != 0)
        report(inquiry, product, rule, share_off(stated, measured),
               p31_pool_printf(pool, "the file states %s of %s %s, but the shape has %s %s", what,
                               p31_measure_text(pool, stated), unit, p31_measure_text(pool, measured), unit));
}

static void compare_product(p31_inquiry *inquiry, const p31_product *product,
                            const p31_product_total *total) {
    const p31_stated_mass *stated = &product->stated;
    const p31_mass *mass = &total->mass;
    p31_pool *pool = &inquiry->pool;
    if (stated->has_volume && mass->solid_count > 0)
        compare_size(inquiry, product, "stated.volume", "a volume", stated->mass.volume, mass->volume, "mm3");
    /* Some systems count the sheets beside a solid, and some do not. */
    if (stated->has_area && total->face_count > 0 &&
        share_off(stated->mass.area, mass->area) > DOUBTFUL_SHARE)
        compare_size(inquiry, product, "stated.area", "an area", stated->mass.area,
                     mass->area + total->sheet_area, "mm2");
    if (!stated->has_centroid || mass->solid_count == 0 || (stated->has_volume && stated->mass.volume == 0))
        return;
    const double distance = p31_v3_distance(stated->mass.centroid, mass->centroid);
    report(inquiry, product, "stated.centroid", distance / p31_box_diagonal(&total->reach),
           p31_pool_printf(pool, "the file states a centroid at %s, but the shape has it at %s, %s mm away",
                           p31_point_text(pool, stated->mass.centroid), p31_point_text(pool, mass->centroid),
                           p31_measure_text(pool, distance)));
}

void p31_inquiry_compare_stated(p31_inquiry *inquiry) {
    /* After an error the measures are known to be off, and to say so again would hide the cause. */
    if (inquiry->incomplete || p31_report_error_count(inquiry->geometry) > 0)
        return;
    for (size_t i = 0; i < inquiry->scene->products.count; i++)
        if (inquiry->totals[i].summed && inquiry->totals[i].reliable)
            compare_product(inquiry, inquiry->scene->products.items[i], &inquiry->totals[i]);
}
