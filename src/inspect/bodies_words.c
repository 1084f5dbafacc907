#include "inspect/bodies_words.h"

#include "base/number.h"
#include "inspect/inspection.h"

#include <inttypes.h>
#include <string.h>

/* In a sentence, these stand for things of the worst fault:
 *
 *     S, F, L, E, O, V   its shell, face, loop, edge, other edge and vertex, as in "face #57"
 *     K                  the kind of its face's surface
 *     n, s, a, v         its count, and its size as a length, an area or a volume
 *     p, r               its place, and its reason
 *     N, T, M            of the whole group: how many, their sizes in all, and the instances of some others
 */
typedef struct wording {
    const char *rule;
    char subject; /* The piece that the finding is about. */
    const char *one, *variant;
    const char *many; /* Is added if there are several. */
} wording;

static const wording wordings[P31_FAULT_KIND_COUNT] = {
    [P31_FAULT_LOOP_OPEN] =
        {"loop.open", 'L', "%L of %F does not close: %E ends at %p, and %O starts at another vertex, %s away",
         "%L of %F does not close: %E runs the wrong way at %p, which leaves gaps of %s",
         "; %N loops do not close%M"},
    [P31_FAULT_EDGE_FREE] = {"shell.open", 'E',
                             "%S is open at %p: %E, %s long, has %F on one side and nothing on the other",
                             "%S is open at %p: %E of %F, %s long, lies on another edge, so the faces meet "
                             "there but are not joined",
                             "; %N edges, %T in all, are used only once%M"},
    [P31_FAULT_EDGE_CROWDED] = {"edge.overused", 'E',
                                "%E at %p, %s long, is used %n times, the last by %F, where two is the most",
                                NULL, "; %N edges, %T in all, are used too often%M"},
    [P31_FAULT_EDGE_PINCHED] = {"edge.non_manifold", 'E',
                                "%S touches itself at %p: %E, %s long, is used %n times", NULL,
                                "; it does so along %N edges, %T in all%M"},
    [P31_FAULT_EDGE_SAME_WAY] =
        {"face.reversed", 'F',
         "%F is turned against its neighbour at %p: both use %E, %s long, in the same direction", NULL,
         "; %N edges, %T in all, are used twice in one direction%M"},
    [P31_FAULT_LOOP_REVERSED] =
        {"loop.reversed", 'L', "%L of %F, %s long and through %p, runs the wrong way for that face",
         "%L of %F, %s long and through %p, runs the wrong way for that face and for its neighbours",
         "; %N loops do%M"},
    [P31_FAULT_FACE_NORMAL] =
        {"face.normal", 'F',
         "the normal of %F, a %K with %s of edges through %p, disagrees with the direction of its loops",
         NULL, "; those of %N faces do%M"},
    [P31_FAULT_FACE_UNBOUNDED] =
        {"face.unbounded", 'F',
         "%F has no end: %L, %s long and through %p, goes round its %K, and there is no second loop", NULL,
         "; %N faces have none%M"},
    [P31_FAULT_BOUNDS_CROSS] = {"bounds.cross", 'F',
                                "two bounds of %F cross at %p, where %E meets %O, and overlap by about %s",
                                "%L of %F crosses itself at %p, where %E meets %O, and overlaps by about %s",
                                "; the bounds of %N faces cross%M"},
    [P31_FAULT_HOLE_OUTSIDE] =
        {"bounds.outside", 'F', "a hole lies outside %F: %L, %s long and through %p",
         "%F is in separate pieces: %L, %s long and through %p, lies outside its outer bound",
         "; %N loops lie outside their faces%M"},
    [P31_FAULT_VERTEX_OFF] = {"vertex.off_curve", 'V', "%V at %p is %s from the curve of %E",
                              "%V at %p is %s from the %K of %F", "; %N vertices are off%M"},
    [P31_FAULT_EDGE_OFF] = {"edge.off_surface", 'F', "%E is %s from the %K of %F, at %p", NULL,
                            "; %N faces are off their edges%M"},
    [P31_FAULT_INSIDE_OUT] = {"shell.inside_out", 'S',
                              "%S, about %p, is inside out: its faces point inward, and its volume is %v",
                              NULL, "; %N shells are%M"},
    [P31_FAULT_VOID_REVERSED] = {"void.reversed", 'S',
                                 "the faces of a void, %S of %v about %p, point into the material", NULL,
                                 "; those of %N voids do%M"},
    [P31_FAULT_SHELL_FLAT] = {"shell.flat", 'S', "%S, about %p, has an area of %a but holds no volume", NULL,
                              "; %N shells hold none%M"},
    [P31_FAULT_SHELL_APART] = {"shell.disconnected", 'S',
                               "%S is in %n pieces that share no edge; the second has %F, at %p", NULL,
                               "; %N shells are in pieces%M"},
    [P31_FAULT_VOID_OUTSIDE] = {"void.outside", 'S',
                                "a void lies outside the solid: %S reaches %s beyond it, at %p",
                                "one void lies in another: %S reaches %s into it, at %p",
                                "; %N voids are out of place%M"},
    [P31_FAULT_CORNER_NORMAL] = {"mesh.normal", 'F',
                                 "the normals of %F, of %a at %p, oppose the order of its corners", NULL,
                                 "; those of %N triangles do"},
    [P31_FAULT_EDGE_TINY] = {"edge.tiny", 'E', "%E at %p is only %s long", NULL, "; %N edges are tiny%M"},
    [P31_FAULT_FACE_SLIVER] = {"face.sliver", 'F', "%F at %p is only %s wide", NULL,
                               "; there are %N such slivers%M"},
    [P31_FAULT_UNCHECKED] = {"body.unchecked", 'F', "%F at %p was not fully checked: %r",
                             "%S was not fully checked: %r", "; %N places were not%M"},
};

const char *p31_fault_rule(p31_body_fault_kind kind) {
    return wordings[kind].rule;
}

typedef struct piece {
    const char *noun;
    uint32_t index;
    const uint64_t *instances;
} piece;

static piece piece_of(const p31_scene_item *body, const p31_body_fault *fault, char letter) {
    static const p31_body_notes none = {0};
    const p31_body_notes *notes = body->notes && body->brep ? body->notes : &none;
    switch (letter) {
    case 'S':
        return (piece){"shell", fault->shell, notes->shells};
    case 'F':
        return (piece){body->brep ? "face" : "triangle", fault->face, notes->faces};
    case 'L':
        return (piece){"loop", fault->loop, notes->loops};
    case 'V':
        return (piece){"vertex", fault->vertex, notes->vertices};
    default:
        return (piece){"edge", letter == 'O' ? fault->other : fault->edge, notes->edges};
    }
}

static uint64_t instance_of(const p31_scene_item *body, const p31_body_fault *fault, char letter) {
    const p31_body_notes *notes = body->notes;
    if (!body->brep && letter == 'F' && fault->face != P31_NO_PIECE && notes && notes->faces &&
        notes->triangle_faces)
        return notes->faces[notes->triangle_faces[fault->face]];
    const piece p = piece_of(body, fault, letter);
    return p.instances && p.index != P31_NO_PIECE ? p.instances[p.index] : 0;
}

/* A piece without an instance has its number, from 1; in a mesh only a triangle has one. */
static void put_piece(p31_text *text, const p31_scene_item *body, const p31_body_fault *fault, char letter) {
    const piece p = piece_of(body, fault, letter);
    const uint64_t instance = instance_of(body, fault, letter);
    if (p.index == P31_NO_PIECE)
        p31_text_printf(text, "%s %s", p.noun[0] == 'e' ? "an" : "the", p.noun);
    else if (instance && body->brep)
        p31_text_printf(text, "%s #%" PRIu64, p.noun, instance);
    else if (instance)
        p31_text_printf(text, "a %s of face #%" PRIu64, p.noun, instance);
    else
        p31_text_printf(text, "%s %" PRIu32, p.noun, p.index + 1);
}

static void put_number(p31_text *text, double value, int digits, const char *after) {
    char number[P31_REAL_MAX] = "?";
    if (isfinite(value))
        p31_real_rounded(number, value + 0.0, digits);
    p31_text_printf(text, "%s%s", number, after);
}

static void put_size(p31_text *text, double value, const char *unit) {
    put_number(text, fabs(value) < 100 ? value : round(value), fabs(value) < 100 ? 3 : 12, unit);
}

static void put_place(p31_text *text, p31_vec3 place) {
    p31_pool pool = {0};
    p31_text_puts(text, p31_point_text(&pool, place));
    text->failed |= pool.failed;
    p31_pool_free(&pool);
}

static void put_others(p31_text *text, const p31_fault_group *group) {
    enum { NAMED_MAX = 4 };
    const char subject = wordings[group->faults->kind].subject;
    uint64_t named[NAMED_MAX + 1] = {instance_of(group->body, group->faults, subject)};
    size_t count = 1;
    for (size_t i = 1; i < group->count; i++) {
        const uint64_t instance = instance_of(group->body, &group->faults[i], subject);
        bool known = instance == 0;
        for (size_t j = 0; j < count; j++)
            known |= named[j] == instance;
        if (known)
            continue;
        if (count > NAMED_MAX) {
            p31_text_puts(text, " and more");
            break;
        }
        p31_text_printf(text, "%s#%" PRIu64, count == 1 ? " (see also " : ", ", instance);
        named[count++] = instance;
    }
    if (count > 1)
        p31_text_putc(text, ')');
}

static const char *surface_name(const p31_surface *surface) {
    static const char *const names[] = {[P31_SURFACE_PLANE] = "plane",
                                        [P31_SURFACE_CYLINDER] = "cylinder",
                                        [P31_SURFACE_CONE] = "cone",
                                        [P31_SURFACE_SPHERE] = "sphere",
                                        [P31_SURFACE_TORUS] = "torus",
                                        [P31_SURFACE_EXTRUSION] = "swept surface",
                                        [P31_SURFACE_REVOLUTION] = "surface of revolution",
                                        [P31_SURFACE_SPLINE] = "B-spline surface",
                                        [P31_SURFACE_OFFSET] = "surface"};
    return names[surface->kind];
}

static void put_field(p31_text *text, const p31_fault_group *group, char letter) {
    const p31_body_fault *fault = group->faults;
    const double mm = group->millimetres;
    double total = 0;
    switch (letter) {
    case 'K':
        p31_text_puts(text, surface_name(&group->body->brep->faces[fault->face].surface));
        break;
    case 'n':
    case 'N':
        p31_text_printf(text, "%zu", letter == 'n' ? (size_t)fault->count : group->count);
        break;
    case 's':
        put_size(text, fault->size * mm, " mm");
        break;
    case 'a':
        put_size(text, fault->size * mm * mm, " mm2");
        break;
    case 'v':
        put_size(text, fault->size * mm * mm * mm, " mm3");
        break;
    case 'p':
        put_place(text, p31_v3_scale(fault->place, mm));
        break;
    case 'r':
        p31_text_puts(text, fault->reason);
        break;
    case 'T':
        for (size_t i = 0; i < group->count; i++)
            total += group->faults[i].size;
        put_size(text, total * mm, " mm");
        break;
    case 'M':
        put_others(text, group);
        break;
    default:
        put_piece(text, group->body, fault, letter);
    }
}

static void put_sentence(p31_text *text, const p31_fault_group *group, const char *sentence) {
    for (const char *mark; (mark = strchr(sentence, '%')); sentence = mark + 2) {
        p31_text_append(text, sentence, (size_t)(mark - sentence));
        put_field(text, group, mark[1]);
    }
    p31_text_puts(text, sentence);
}

uint64_t p31_fault_group_say(p31_text *text, const p31_fault_group *group) {
    const p31_body_fault *worst = group->faults;
    const wording *words = &wordings[worst->kind];
    p31_text_printf(text, "in '%s': ", group->product->name);
    put_sentence(text, group, worst->variant && words->variant ? words->variant : words->one);
    if (worst->count > 1 && worst->kind == P31_FAULT_VERTEX_OFF)
        put_sentence(text, group, ", the farthest of %n curves that it is off");
    if (worst->count > 1 && worst->kind == P31_FAULT_EDGE_OFF)
        put_sentence(text, group, ", the farthest of %n edges that are off it");
    if (group->count > 1)
        put_sentence(text, group, words->many);
    for (const char *letter = (const char[]){words->subject, 'F', 'S', 0}; *letter; letter++)
        if (instance_of(group->body, worst, *letter))
            return instance_of(group->body, worst, *letter);
    return group->body->instance;
}
