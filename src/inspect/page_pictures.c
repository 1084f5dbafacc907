#include "inspect/page_pictures.h"

#include "base/base64.h"
#include "base/escape.h"
#include "export/picture/picture.h"
#include "export/viewpoint.h"

#include <string.h>

enum { WIDTH = 480, HEIGHT = 360, PIN_RADIUS = 13, DOT_RADIUS = 6, DOTS_MAX = 200, FAULTY_PARTS_MAX = 3 };

/* From 1, or 0 if its finding is a note, is filtered out, or is not listed. */
static size_t number_of(const p31_inquiry *inquiry, const p31_fault_mark *mark) {
    if (mark->severity == P31_SEVERITY_NOTE)
        return 0;
    const char *message = p31_report_at(inquiry->geometry, mark->finding)->message;
    for (size_t i = 0; i < p31_report_count(inquiry->findings) && i < P31_PAGE_FINDINGS_MAX; i++)
        if (strncmp(p31_report_at(inquiry->findings, i)->message, message, strlen(message)) == 0)
            return i + 1;
    return 0;
}

static uint64_t findings_marked_on(const p31_inquiry *inquiry, const p31_product_survey *survey) {
    uint64_t marked = 0;
    for (size_t i = 0; i < survey->marks.count; i++)
        marked |= UINT64_C(1) << number_of(inquiry, &survey->marks.items[i]) >> 1;
    return marked;
}

uint64_t p31_page_marked_findings(const p31_inquiry *inquiry) {
    uint64_t marked = 0;
    for (size_t i = 0; inquiry->totals && i < inquiry->scene->products.count; i++)
        marked |= findings_marked_on(inquiry, &inquiry->totals[i].own);
    return marked;
}

typedef struct figure {
    p31_output *output;
    const p31_inquiry *inquiry;
    p31_camera camera;
    size_t dots;
    uint64_t pinned;
    struct {
        long x, y;
        p31_severity severity;
    } pins[P31_PAGE_FINDINGS_MAX];
} figure;

/* Each place gets a dot, and the worst of each finding is remembered for its numbered pin. */
static void put_dots(figure *f, const p31_product_survey *survey, const p31_transform *transform) {
    for (size_t i = 0; i < survey->marks.count; i++) {
        const p31_fault_mark *mark = &survey->marks.items[i];
        const size_t number = number_of(f->inquiry, mark);
        const p31_vec3 at = p31_camera_place(&f->camera, p31_transform_point(transform, mark->point));
        if (number == 0 || !p31_v3_is_finite(at))
            continue;
        const long x = lround(p31_clamp(at.x, PIN_RADIUS, WIDTH - PIN_RADIUS));
        const long y = lround(p31_clamp(at.y, PIN_RADIUS, HEIGHT - PIN_RADIUS));
        if (!(f->pinned >> (number - 1) & 1)) {
            f->pinned |= UINT64_C(1) << (number - 1);
            f->pins[number - 1].x = x;
            f->pins[number - 1].y = y;
            f->pins[number - 1].severity = mark->severity;
        } else if (f->dots++ < DOTS_MAX) {
            p31_output_printf(f->output, "<circle class=\"%s\" cx=\"%ld\" cy=\"%ld\" r=\"%d\"/>",
                              p31_severity_name(mark->severity), x, y, DOT_RADIUS);
        }
    }
}

/* The worst is drawn last, and so lies on top. */
static void put_pins(const figure *f) {
    for (size_t i = P31_PAGE_FINDINGS_MAX; i-- > 0;)
        if (f->pinned >> i & 1)
            p31_output_printf(
                f->output,
                "<circle class=\"%s\" cx=\"%ld\" cy=\"%ld\" r=\"%d\"/><text x=\"%ld\" y=\"%ld\">%zu</text>",
                p31_severity_name(f->pins[i].severity), f->pins[i].x, f->pins[i].y, PIN_RADIUS, f->pins[i].x,
                f->pins[i].y + PIN_RADIUS / 2, i + 1);
}

static void put_marks(figure *f, const p31_product *alone) {
    const p31_inquiry *inquiry = f->inquiry;
    const p31_transform unmoved = p31_transform_identity();
    if (alone)
        put_dots(f, &inquiry->totals[alone->index].own, &unmoved);
    for (size_t i = 0; !alone && i < inquiry->scene->placed.count && f->dots < (size_t)100 * DOTS_MAX; i++) {
        const p31_placed_product *at = &inquiry->scene->placed.items[i];
        if (at->product != &inquiry->scene->roots)
            put_dots(f, &inquiry->totals[at->product->index].own, &at->transform);
    }
    put_pins(f);
}

/* `scene` is the inquiry's, or else holds the bodies of the product `alone`. */
static void put_figure(p31_output *output, p31_inquiry *inquiry, const p31_scene *scene,
                       const p31_product *alone, bool from_behind) {
    p31_picture_options options = {WIDTH, HEIGHT, p31_viewpoint_eye(P31_VIEWPOINT_ISO), .partial = true};
    if (from_behind)
        options.eye = p31_frame_from_zx(options.eye.origin, p31_v3(-1, 1, -1), p31_v3(-1, -1, 0));
    figure f = {output, .inquiry = inquiry};
    p31_output *png = NULL;
    p31_status status = p31_output_open_memory(&png, NULL);
    if (status == P31_OK)
        status = p31_picture_write(scene, &options, &f.camera, png, NULL);
    size_t size = 0;
    const char *bytes = status == P31_OK ? p31_output_bytes(png, &size) : NULL;
    inquiry->pool.failed |= status == P31_E_MEMORY || (status == P31_OK && !bytes);
    p31_output_puts(output, "<figure>");
    if (bytes) {
        p31_output_printf(output,
                          "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"The shape\">"
                          "<image width=\"%d\" height=\"%d\" href=\"data:image/png;base64,",
                          WIDTH, HEIGHT, WIDTH, HEIGHT);
        p31_put_base64(output, bytes, size);
        p31_output_puts(output, "\"/>");
        put_marks(&f, alone);
        p31_output_puts(output, "</svg>");
    }
    p31_output_puts(output, "<figcaption>");
    p31_put_markup(output, alone ? alone->name : "");
    if (!bytes)
        p31_output_puts(output, alone ? " cannot be drawn." : "The shape cannot be drawn.");
    else if (from_behind)
        p31_output_puts(output, "From behind and below.");
    else if (f.pinned)
        p31_output_puts(output, alone ? ", alone." : "Marks show through the shape.");
    p31_output_puts(output, "</figcaption></figure>\n");
    p31_output_close(png);
}

static void put_part(p31_output *output, p31_inquiry *inquiry, const p31_product *product) {
    p31_scene *scene = p31_scene_create(product->name, 3, inquiry->scene->units);
    p31_product *copy = scene ? p31_scene_add_product(scene, product->name) : NULL;
    bool ok = copy && p31_product_place(&scene->roots,
                                        &(p31_occurrence){copy, .transform = p31_transform_identity()});
    for (size_t i = 0; ok && i < product->items.count; i++) {
        p31_scene_item body = product->items.items[i];
        body.set = 0;
        ok = !p31_item_is_body(&body) || p31_product_add(copy, &body);
    }
    if (ok && p31_scene_finish(scene, NULL) == P31_OK)
        put_figure(output, inquiry, scene, product, false);
    else
        inquiry->pool.failed = true;
    p31_scene_free(scene);
}

void p31_page_put_pictures(p31_output *output, p31_inquiry *inquiry) {
    if (!inquiry->totals || !isfinite(inquiry->result.box_min[0]))
        return;
    uint64_t left = p31_page_marked_findings(inquiry);
    const p31_scene *scene = inquiry->scene;
    put_figure(output, inquiry, scene, NULL, false);
    if (left != 0)
        put_figure(output, inquiry, scene, NULL, true);
    for (int shown = 0; scene->placed.count > 1 && left != 0 && shown < FAULTY_PARTS_MAX; shown++)
        for (size_t i = 0; i < scene->products.count; i++) {
            const uint64_t own = findings_marked_on(inquiry, &inquiry->totals[i].own), worst = left & -left;
            if (!(own & worst))
                continue;
            if (inquiry->totals[i].own.face_count < inquiry->result.faces)
                put_part(output, inquiry, scene->products.items[i]);
            left &= ~own;
            break;
        }
}
