#include "table/grid.h"

#include "base/error.h"
#include "base/number.h"

#include <string.h>

enum { LETTERS = 26 };

/* With the no-break, thin, narrow no-break, zero-width and ideographic spaces, and a stray byte-order mark.
 */
static const char *const BLANKS[] = {" ",      "\t",     "\n",     "\r",     "\u00A0",
                                     "\u2009", "\u202F", "\u200B", "\u3000", "\uFEFF"};

static bool is_visible_ascii(char byte) {
    return byte > ' ' && byte <= '~';
}

size_t p31_trim_blanks(const char **text, size_t length) {
    if (length > 0 && is_visible_ascii(**text) && is_visible_ascii((*text)[length - 1]))
        return length;
    for (size_t i = 0; i < P31_COUNT(BLANKS) && length > 0;) {
        const size_t size = strlen(BLANKS[i]);
        const bool leads = size <= length && memcmp(*text, BLANKS[i], size) == 0;
        const bool trails = !leads && size <= length && memcmp(*text + length - size, BLANKS[i], size) == 0;
        *text += leads ? size : 0;
        length -= leads || trails ? size : 0;
        i = leads || trails ? 0 : i + 1;
    }
    return length;
}

const char *p31_grid_keep(p31_grid *grid, const char *text, size_t length) {
    length = p31_trim_blanks(&text, length);
    return length > 0 ? p31_arena_strndup(&grid->arena, text, length) : "";
}

bool p31_grid_add_row(p31_grid *grid, size_t line, const p31_grid_cell *cells, size_t count) {
    size_t filled = count;
    while (filled > 0 && !*cells[filled - 1].text)
        filled--;
    if (filled == 0)
        return true;
    p31_grid_cell *kept = p31_arena_copy(&grid->arena, cells, count * sizeof *cells);
    return kept && P31_PUSH(&grid->rows, (p31_grid_row){line, kept, count, filled});
}

void p31_grid_free(p31_grid *grid) {
    P31_ARRAY_FREE(&grid->rows);
    p31_arena_free(&grid->arena);
}

p31_cell_name p31_cell_name_of(size_t line, size_t column) {
    p31_cell_name name;
    size_t length = 0;
    for (size_t rest = column + 1; rest > 0; rest = (rest - 1) / LETTERS) {
        memmove(name.text + 1, name.text, length++);
        name.text[0] = (char)('A' + (rest - 1) % LETTERS);
    }
    p31_unsigned_text(name.text + length, line);
    return name;
}
