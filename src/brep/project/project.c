#include "base/error.h"
#include "brep/project/projector.h"

#define TINY_SHARE 1e-7

static bool place(p31_projector *p, p31_seen_body *subject, const p31_sighted_body *body,
                  const p31_frame *eye) {
    const p31_transform to_frame = p31_transform_to_frame(eye);
    *subject =
        (p31_seen_body){body->brep, body->meshed, body->brep ? body->meshed->mesh : *body->mesh,
                        .to_eye = p31_transform_then(&body->transform, &to_frame), .closed = body->solid};
    subject->toward = p31_v3(subject->to_eye.x.z, subject->to_eye.y.z, subject->to_eye.z.z);
    if (body->brep) {
        subject->deviation = body->meshed->tolerance * subject->to_eye.scale;
        subject->closed = body->solid && body->meshed->failure_count == 0;
    } else if (!p31_project_weld(p, subject)) {
        return false;
    }
    p31_vec3 *seen = P31_NEW_ARRAY(&p->scratch, p31_vec3, subject->mesh.point_count);
    for (size_t i = 0; seen && i < subject->mesh.point_count; i++)
        seen[i] = p31_transform_point(&subject->to_eye, subject->mesh.points[i]);
    subject->seen = seen;
    return seen != NULL;
}

static bool place_all(p31_projector *p, const p31_sighted_body *bodies, const p31_frame *eye) {
    p31_box box = p31_box_empty();
    p->subjects = P31_NEW_ARRAY(&p->scratch, p31_seen_body, p->subject_count);
    for (size_t i = 0; p->subjects && i < p->subject_count; i++) {
        if (!place(p, &p->subjects[i], &bodies[i], eye))
            return false;
        for (size_t k = 0; k < p->subjects[i].mesh.point_count; k++)
            p31_box_add_point(&box, p->subjects[i].seen[k]);
    }
    p->size = fmax(p31_box_diagonal(&box), p->tolerance);
    p->tiny = TINY_SHARE * p->size;
    return p->subjects != NULL;
}

static bool gather(p31_projector *p, uint32_t body) {
    if (p->sectioned && !p31_project_section(p, body))
        return false;
    return p->subjects[body].brep ? p31_project_edges(p, body) && p31_project_silhouettes(p, body)
                                  : p31_project_creases(p, body);
}

static bool run(p31_projector *p, bool axes) {
    for (uint32_t body = 0; body < p->subject_count; body++)
        if (!gather(p, body))
            return false;
    if (!p31_outlines_thin(p) || !p31_project_screens(p) || !p31_project_split(p) || !p31_project_merge(p))
        return false;
    for (uint32_t body = 0; axes && body < p->subject_count; body++)
        if (p->subjects[body].brep && !p31_project_axes(p, body))
            return false;
    return true;
}

static bool hand_over(p31_projection *projection, const p31_projector *p) {
    *projection =
        (p31_projection){p31_arena_copy(p->result, p->edges.items, p->edges.count * sizeof *p->edges.items),
                         p31_arena_copy(p->result, p->cuts.items, p->cuts.count * sizeof *p->cuts.items),
                         p31_arena_copy(p->result, p->axes.items, p->axes.count * sizeof *p->axes.items),
                         p->edges.count,
                         p->cuts.count,
                         p->axes.count};
    return projection->edges && projection->cuts && projection->axes;
}

p31_status p31_project(p31_projection *projection, p31_arena *arena, const p31_sighted_body *bodies,
                       size_t count, const p31_sight *sight, double tolerance, p31_error *error) {
    p31_projector p = {arena, .subject_count = count, .wants_hidden = sight->hidden,
                       .sectioned = sight->section != NULL, .tolerance = tolerance};
    if (sight->section) {
        const p31_transform to_eye = p31_transform_to_frame(&sight->eye);
        p.section = p31_transform_frame(&to_eye, sight->section);
    }
    p31_status status = place_all(&p, bodies, &sight->eye) ? P31_OK : p31_fail_memory(error);
    if (status == P31_OK && !isfinite(p.size * p.size * p.size * p.size))
        status = p31_fail(error, P31_E_INPUT, "the part's coordinates are too large to draw");
    if (status == P31_OK && !(run(&p, sight->axes) && hand_over(projection, &p)))
        status = p31_fail_memory(error);
    p31_index_free(&p.screen_index);
    P31_ARRAY_FREE(&p.outlines);
    P31_ARRAY_FREE(&p.screens);
    P31_ARRAY_FREE(&p.edges);
    P31_ARRAY_FREE(&p.cuts);
    P31_ARRAY_FREE(&p.axes);
    p31_arena_free(&p.scratch);
    return status;
}
