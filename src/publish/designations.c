#include "publish/designations.h"

#include "base/utf8.h"
#include "family/lookup.h"
#include "family/names.h"
#include "publish/bmecat.h"
#include "publish/columns.h"

/* One text for each row, or none at all. */
static p31_strings spell(p31_family *family, p31_pool *scratch, const char *pattern) {
    p31_part_names names;
    if (p31_name_parts(&names, scratch, family->sizes, pattern, NULL) == P31_OK)
        return names.labels;
    family->pool.failed |= scratch->failed;
    return (p31_strings){0};
}

static void fill_column(p31_family *family, size_t column, const char *pattern) {
    p31_pool scratch = {0};
    const p31_strings texts = spell(family, &scratch, pattern);
    for (size_t i = 0; i < texts.count; i++) {
        p31_grid_row *row = &family->sizes->rows[i];
        if (strcmp(p31_grid_at(row, column).text, texts.items[i]) == 0)
            continue;
        const p31_grid_cell cell = {.text = p31_pool_copy(&family->pool, texts.items[i])};
        if (column < row->filled)
            row->cells[column] = cell;
        else
            *row = p31_row_with_cell(family, row, column, cell);
    }
    p31_pool_free(&scratch);
}

bool p31_has_designations(p31_family *family) {
    const p31_table *sizes = family->sizes;
    p31_pool scratch = {0};
    const p31_strings names = spell(family, &scratch, family->options.name_pattern);
    bool are_equal = names.count > 0;
    for (size_t i = 0; are_equal && i < names.count; i++)
        are_equal = strcmp(p31_grid_at(&sizes->rows[i], sizes->first_named_column).text, names.items[i]) == 0;
    p31_pool_free(&scratch);
    return are_equal;
}

void p31_renew_designations(p31_family *family) {
    fill_column(family, family->sizes->first_named_column, family->options.name_pattern);
}

void p31_number_articles(p31_family *family, const p31_said_family *said) {
    if (said->article.text)
        fill_column(family, p31_article_column(family->sizes), said->article.text);
}

static void check_names(p31_family *family, p31_said_text pattern, p31_mistakes *mistakes) {
    p31_pool scratch = {0};
    p31_map seen = {0};
    const p31_strings names = spell(family, &scratch, pattern.text);
    for (size_t i = 0; i < names.count; i++) {
        if (p31_has_name(&seen, names.items[i])) {
            p31_doubt(mistakes, pattern.line,
                      "several parts are named '%.100s'; give the name each series and column that tells "
                      "them apart",
                      names.items[i]);
            break;
        }
        p31_name_set(&family->pool, &seen, names.items[i], 0);
    }
    p31_map_free(&seen);
    p31_pool_free(&scratch);
}

static const char *fault_of_article(const char *number, const p31_map *articles) {
    const size_t length = strlen(number);
    if (length == 0)
        return "is empty";
    if (p31_utf8_skip(number, length, P31_BMECAT_PRODUCT_ID) < length)
        return "is longer than the 32 characters that BMEcat allows";
    return p31_has_name(articles, number) ? "is another part's too" : NULL;
}

void p31_check_designations(p31_family *family, const p31_said_family *said, p31_map *articles,
                            p31_mistakes *mistakes) {
    if (said->name.text)
        check_names(family, said->name, mistakes);
    const p31_table *sizes = family->sizes;
    const size_t column = p31_article_column(sizes);
    for (size_t i = 0; column != SIZE_MAX && i < sizes->row_count; i++) {
        const char *number = p31_grid_at(&sizes->rows[i], column).text;
        const char *fault = fault_of_article(number, articles);
        if (fault) {
            p31_mistake(mistakes, said->article.text ? said->article.line : said->table.line,
                        "%s:%zu: the article number '%.100s' %s", sizes->path, sizes->rows[i].line, number,
                        fault);
            return;
        }
        p31_name_set(&family->pool, articles, number, 0);
    }
}
