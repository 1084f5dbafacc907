/* Separate views on separate threads, in C and through the FORTRAN binding's current view. */
#include "plib31.h"
#include "support/test.h"

#include <pthread.h>
#include <string.h>

/* NOLINTBEGIN(readability-identifier-naming) */
p31_entity pnt_cartesian_absolute_(const double *x, const double *y, const double *z, const int *kfix);
void open_set_(const char *name, size_t length);
/* NOLINTEND(readability-identifier-naming) */

enum { ROUNDS = 6 };

typedef struct job {
    int power;
    const char *path;
    p31_error error;
    int saved;
} job;

static void draw(p31_view *view, int power) {
    const double zero = 0;
    const int tdb = P31_TDB;
    open_set_("body  ", 6);
    const p31_entity origin = pnt_cartesian_absolute_(&zero, &zero, &zero, &tdb);
    const p31_entity circle = p31_circle_rad_a2p(view, p31_param_real_or(view, "radius", 4),
                                                 p31_a2p_ref_sys(view, P31_TDB), true, P31_TDB);
    const p31_entity outline = p31_ctr_gen(view, 1, &circle, P31_TDB);
    p31_close_grp(view);
    p31_reset_error_state(view);
    p31_dup_shift_displacement_ent(view, circle, 3, 0, 0, P31_CAD);
    p31_set_relative_view_level(view, 1);
    if (power == 1) {
        p31_afa_gen(view, outline, 0, NULL, P31_CAD);
        return;
    }
    const p31_entity up = p31_dir_component(view, 0, 0, 1, P31_TDB);
    const p31_entity rod =
        p31_sld_extrusion(view, p31_aps_gen(view, outline, 0, NULL, P31_TDB), up, 9, P31_TDB);
    p31_difference_sld(view, rod, p31_sph_gen(view, 2, origin, P31_TDB), P31_CAD);
}

static void *work(void *context) {
    job *own = context;
    for (int i = 0; i < ROUNDS; i++) {
        p31_view *view = NULL;
        if (p31_view_create(&view, &(p31_view_options){.power = own->power}, &own->error) != P31_OK)
            break;
        p31_view_make_current(view);
        draw(view, own->power);
        own->saved += p31_view_save(view, own->path, NULL, NULL, &own->error) == P31_OK;
        p31_view_destroy(view);
    }
    return NULL;
}

static const char *data_of(const char *path) {
    const char *text = test_read_file(path, NULL);
    text = text ? strstr(text, "DATA;") : NULL;
    return text ? text : path;
}

TEST(views, on_two_threads_give_the_files_that_they_give_on_one) {
    job jobs[] = {{1, .path = test_path("a.p21")},
                  {3, .path = test_path("b.p21")},
                  {1, .path = test_path("c.p21")},
                  {3, .path = test_path("d.p21")}};
    pthread_t threads[2];
    for (int i = 0; i < 2; i++)
        REQUIRE(pthread_create(&threads[i], NULL, work, &jobs[i]) == 0);
    for (int i = 0; i < 2; i++)
        pthread_join(threads[i], NULL);
    for (int i = 0; i < 2; i++) {
        work(&jobs[2 + i]);
        CHECK_THAT(jobs[i].saved == ROUNDS, "%s", jobs[i].error.message);
        CHECK_TEXT(data_of(jobs[i].path), data_of(jobs[2 + i].path));
    }
}
