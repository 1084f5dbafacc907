/* Reading on several threads. Each starts where the text looks like the start of an instance. That is only a
 * guess, since the place may lie in a string or a comment: its work is taken over only if the reading before
 * it arrives exactly there. */
#include "base/parallel.h"
#include "part21/reader.h"

enum { SMALLEST_PIECE = 512 * 1024, MOST_PIECES = 15 };

typedef struct piece {
    p31_reader *reader;
    p31_thread thread;
    uint64_t start, stop, end;
} piece;

struct p31_pieces {
    piece items[MOST_PIECES];
    size_t count, next;
};

/* The first likely start of an instance in one window from `offset`, or 0. */
static uint64_t guess_start(p31_reader *r, uint64_t offset) {
    char before = '\0';
    for (const char *at = p31_reader_seek(r, offset); at < r->end; at++) {
        if ((before == ';' || before == '/') && p31_starts_instance(at))
            return p31_reader_offset(r, at);
        if (*at > ' ')
            before = *at;
    }
    return 0;
}

static void *read_piece(void *context) {
    piece *p = context;
    p31_reader_expect_bytes(p->reader, p->stop - p->start);
    p->end = p31_reader_offset(
        p->reader, p31_reader_instances(p->reader, p31_reader_seek(p->reader, p->start), p->stop));
    return NULL;
}

static void wait_for(piece *p) {
    p31_thread_join(&p->thread);
}

static void release(piece *p) {
    wait_for(p);
    if (p->reader)
        p31_model_free(p->reader->model);
    p31_reader_free(p->reader);
    p->reader = NULL;
}

static void add_piece(p31_pieces *pieces, p31_reading *reading, uint64_t offset) {
    p31_model *model = p31_model_create();
    piece p = {.reader = model ? p31_reader_create(reading, model) : NULL, .stop = reading->source->size};
    if (!p.reader) {
        p31_model_free(model);
        return;
    }
    p.reader->line = 1;
    p.start = guess_start(p.reader, offset);
    if (p.start == 0) {
        release(&p);
        return;
    }
    if (pieces->count > 0)
        pieces->items[pieces->count - 1].stop = p.start;
    pieces->items[pieces->count++] = p;
}

p31_pieces *p31_pieces_start(p31_reader *r, uint64_t from, unsigned threads) {
    const uint64_t size = r->reading->source->size - from;
    uint64_t count = size / SMALLEST_PIECE;
    count = count > threads ? threads : count;
    count = count > MOST_PIECES + 1 ? MOST_PIECES + 1 : count;
    p31_pieces *pieces = count > 1 ? calloc(1, sizeof *pieces) : NULL;
    if (!pieces)
        return NULL;
    for (uint64_t i = 1; i < count; i++)
        add_piece(pieces, r->reading, from + size / count * i);
    for (piece *p = pieces->items; p < pieces->items + pieces->count; p++)
        p31_thread_start(&p->thread, 0, read_piece, p);
    return pieces;
}

static const char *take_over(p31_reader *r, piece *p) {
    wait_for(p);
    const uint64_t line_offset = r->line - 1;
    p31_model_adopt(r->model, p->reader->model, (uint32_t)line_offset);
    p31_reader_adopt_remarks(r, p->reader, line_offset);
    r->line = p->reader->line + line_offset;
    if (p->reader->read_errno)
        r->read_errno = p->reader->read_errno;
    return p31_reader_seek(r, p->end);
}

const char *p31_pieces_read_section(p31_pieces *pieces, p31_reader *r, const char *at) {
    for (; pieces && pieces->next < pieces->count; pieces->next++) {
        piece *p = &pieces->items[pieces->next];
        at = p31_reader_instances(r, at, p->start);
        if (p31_reader_offset(r, at) < p->start)
            return at;
        if (p31_reader_offset(r, at) == p->start && p->thread.running)
            at = take_over(r, p);
        release(p);
    }
    return p31_reader_instances(r, at, UINT64_MAX);
}

void p31_pieces_free(p31_pieces *pieces) {
    for (size_t i = 0; pieces && i < pieces->count; i++)
        release(&pieces->items[i]);
    free(pieces);
}
