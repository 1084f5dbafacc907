#include "base/file.h"
#include "base/folder.h"
#include "base/path.h"
#include "support/heap.h"
#include "support/test.h"

static p31_status split_and_join(void *context) {
    (void)context;
    p31_pool pool = {0};
    p31_strings words = {0};
    for (int i = 0; i < 300; i++)
        p31_strings_split(&pool, &words, p31_pool_printf(&pool, " w%d,, a", i), ", ");
    p31_strings_sort(&words);
    const char *joined = p31_strings_join(&pool, &words, "+");
    if (pool.failed)
        CHECK_TEXT(joined, "");
    else
        CHECK_CONTAINS(joined, "a+a+w0+w1+w10+");
    const p31_status status = p31_pool_status(&pool, P31_OK, NULL);
    CHECK_INT(status == P31_E_MEMORY, test_allocation_failed());
    p31_pool_free(&pool);
    return status;
}

TEST(pool, remembers_each_failed_allocation) {
    test_fail_each_allocation(split_and_join, NULL);
}

TEST(path, splits_names_as_basename_and_dirname_do) {
    p31_pool pool = {0};
    CHECK_TEXT(p31_stem(&pool, "a.b/c.tar.gz"), "c.tar");
    CHECK_TEXT(p31_extension("a.b/.hidden"), "");
    CHECK_TEXT(p31_folder_of(&pool, "c"), ".");
    CHECK_TEXT(p31_folder_of(&pool, "/c"), "/");
    CHECK_TEXT(p31_join_path(&pool, "a/", "b"), "a/b");
    p31_pool_free(&pool);
}

TEST(folder, is_made_listed_in_order_and_removed) {
    p31_pool pool = {0};
    const char *top = p31_pool_copy(&pool, test_path("tree"));
    static const char *const names[] = {"z", "a/b/y", ".hidden/x"};
    for (size_t i = 0; i < 3; i++) {
        const char *path = p31_join_path(&pool, top, names[i]);
        CHECK_INT(p31_make_folders(p31_folder_of(&pool, path), NULL), P31_OK);
        CHECK_INT(p31_file_write(path, "", 0, NULL), P31_OK);
    }
    p31_strings shown = {0}, all = {0}, own = {0};
    CHECK_INT(p31_list_files(&pool, &shown, top, false, NULL), P31_OK);
    CHECK_TEXT(p31_strings_join(&pool, &shown, " "), p31_pool_printf(&pool, "%s/a/b/y %s/z", top, top));
    CHECK_INT(p31_list_files(&pool, &all, top, true, NULL), P31_OK);
    CHECK_INT(all.count, 3);
    CHECK(p31_list_names(&pool, &own, top));
    CHECK_TEXT(p31_strings_join(&pool, &own, " "), ".hidden a z");
    p31_remove_tree(top);
    CHECK(!p31_is_folder(top));
    p31_pool_free(&pool);
}
