#include "base/parallel.h"
#include "support/test.h"

enum { ITEMS = 500 };

typedef struct squares {
    size_t values[ITEMS];
    size_t delivered, in_order, done;
} squares;

static void square(void *context, size_t index) {
    ((squares *)context)->values[index] = index * index;
}

static void take_square(void *context, size_t index) {
    squares *all = context;
    all->in_order += index == all->delivered++ && all->values[index] == index * index;
}

static void note_progress(void *context, size_t done, size_t count) {
    (void)count;
    ((squares *)context)->done = done;
}

TEST(parallel, delivers_each_result_once_and_in_order) {
    for (unsigned threads = 0; threads <= 8; threads++) {
        squares all = {0};
        p31_run_in_parallel(&(p31_parallel_job){ITEMS, threads, &all, square, take_square, note_progress});
        CHECK_INT(all.delivered, ITEMS);
        CHECK_INT(all.in_order, ITEMS);
        CHECK_INT(all.done, ITEMS);
    }
}
