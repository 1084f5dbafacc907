#include "export/drawing/section.h"

#include <string.h>

#include "base/error.h"
#include "base/number.h"
#include "base/text.h"
#include "plib31/export.h"

#define SEPARATORS " ,:;/@()[]"

typedef struct named_plane {
    p31_vec3 point, normal;
    bool central;
} named_plane;

/* Whether the text is exactly `count` numbers. */
static bool read_numbers(double *numbers, size_t count, const char *text) {
    for (size_t i = 0; i < count; i++) {
        text += strspn(text, SEPARATORS);
        const size_t length = strcspn(text, SEPARATORS);
        if (!p31_real_parse(&numbers[i], text, length) || !isfinite(numbers[i]))
            return false;
        text += length;
    }
    return text[strspn(text, SEPARATORS)] == '\0';
}

/* An axis, or the plane of the other two. Without a sign it is seen from the right, the front or the top. */
static bool read_axis_plane(named_plane *plane, const char *text) {
    static const struct {
        const char *names[3];
        p31_vec3 axis;
        double side;
    } axes[] = {{{"x", "yz", "zy"}, {1, 0, 0}, 1},
                {{"y", "xz", "zx"}, {0, 1, 0}, -1},
                {{"z", "xy", "yx"}, {0, 0, 1}, 1}};
    const int sign = (*text == '+') - (*text == '-');
    text += sign != 0;
    const size_t length = strcspn(text, " =");
    const char *rest = text + length + strspn(text + length, " ");
    double place = 0;
    if (*rest && (*rest != '=' || !read_numbers(&place, 1, rest + 1)))
        return false;
    for (size_t i = 0; i < P31_COUNT(axes); i++)
        for (size_t k = 0; k < P31_COUNT(axes[i].names); k++)
            if (strlen(axes[i].names[k]) == length && p31_equal_nocase_n(text, axes[i].names[k], length)) {
                *plane = (named_plane){p31_v3_scale(axes[i].axis, place),
                                       p31_v3_scale(axes[i].axis, sign ? sign : axes[i].side), !*rest};
                return true;
            }
    return false;
}

static p31_status read_plane(named_plane *plane, const char *text, p31_error *error) {
    double n[6];
    if (read_axis_plane(plane, text))
        return P31_OK;
    if (!read_numbers(n, P31_COUNT(n), text))
        return p31_fail(error, P31_E_USAGE,
                        "a section is x, y or z for a plane through the middle, a place such as y=12.5, or a "
                        "point and a normal such as 0,0,5:1,1,0, and not '%s'",
                        text);
    const double longest = fmax(fabs(n[3]), fmax(fabs(n[4]), fabs(n[5])));
    if (longest == 0)
        return p31_fail(error, P31_E_USAGE, "the normal of the section '%s' has no length", text);
    *plane = (named_plane){p31_v3(n[0], n[1], n[2]),
                           p31_v3_unit(p31_v3(n[3] / longest, n[4] / longest, n[5] / longest)), false};
    return P31_OK;
}

p31_status p31_section_check(const char *section, p31_error *error) {
    named_plane plane;
    return read_plane(&plane, section, error);
}

static p31_status fail_to_cut(const char *text, const p31_box *box, p31_error *error) {
    const double ends[] = {box->min.x, box->max.x, box->min.y, box->max.y, box->min.z, box->max.z};
    char shown[P31_COUNT(ends)][P31_REAL_MAX];
    for (size_t i = 0; i < P31_COUNT(ends); i++)
        p31_real_rounded(shown[i], fabs(ends[i]) < P31_ZERO_VALUE ? 0 : ends[i], 6);
    return p31_fail(error, P31_E_INPUT,
                    "the section '%s' misses the part, which has x from %s to %s, y from %s to %s and z from "
                    "%s to %s",
                    text, shown[0], shown[1], shown[2], shown[3], shown[4], shown[5]);
}

p31_status p31_section_plane(p31_frame *plane, const char *text, const p31_scene *scene, p31_error *error) {
    named_plane named = {0};
    p31_box box;
    p31_status status = read_plane(&named, text, error);
    if (status != P31_OK || (status = p31_scene_box(&box, scene, error)) != P31_OK)
        return status;
    if (p31_box_is_empty(&box))
        return p31_fail(error, P31_E_INPUT, "the part has no solid or surface for a section to cut");
    const p31_vec3 middle = p31_v3_lerp(box.min, box.max, 0.5), n = named.normal;
    const double offset = named.central ? 0 : p31_v3_dot(p31_v3_sub(named.point, middle), n);
    const double reach = p31_v3_dot(p31_v3_sub(box.max, middle), p31_v3(fabs(n.x), fabs(n.y), fabs(n.z)));
    if (!(fabs(offset) <= reach * (1 + P31_ROUNDOFF)))
        return fail_to_cut(text, &box, error);
    *plane = p31_frame_from_zx(p31_v3_add_scaled(middle, n, offset), n, p31_v3_cross(p31_v3(0, 0, 1), n));
    return P31_OK;
}
