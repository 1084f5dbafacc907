/* Downloading published schemas. The `curl` command does it, so that no other job pays for loading TLS. */
#include "base/digest.h"
#include "base/error.h"
#include "base/file.h"
#include "program/process.h"
#include "schemas/store.h"

#include <string.h>

#define DEFAULT_BASE "https://raw.githubusercontent.com"

typedef struct fetching {
    p31_pool pool;
    P31_ARRAY(const p31_edition *) wanted;
    const char *base;
    const char *store;
} fetching;

/* A short name, or a name that a data file declares. */
static const p31_edition *edition_named(const char *name) {
    for (size_t i = 0; p31_edition_at(i); i++)
        if (p31_equal_nocase(p31_edition_at(i)->name, name))
            return p31_edition_at(i);
    return p31_edition_wanted(name);
}

static p31_status list_wanted(fetching *job, const char *const *names, size_t count, p31_error *error) {
    p31_strings known = {0};
    for (size_t i = 0; p31_edition_at(i); i++) {
        p31_strings_add(&job->pool, &known, p31_edition_at(i)->name);
        if (count == 0)
            P31_POOL_PUSH(&job->pool, &job->wanted, p31_edition_at(i));
    }
    for (size_t i = 0; i < count; i++) {
        const p31_edition *edition = edition_named(names[i]);
        if (!edition)
            return p31_fail(error, P31_E_USAGE, "no published schema is called '%s'; the names are %s",
                            names[i], p31_strings_join(&job->pool, &known, ", "));
        P31_POOL_PUSH(&job->pool, &job->wanted, edition);
    }
    return p31_pool_status(&job->pool, P31_OK, error);
}

static p31_status set_base(fetching *job, const char *url, p31_error *error) {
    if (strncmp(url, "https://", 8) != 0 && strncmp(url, "http://", 7) != 0)
        return p31_fail(error, P31_E_USAGE, "the address '%s' must start with https:// or http://", url);
    size_t length = strlen(url);
    while (url[length - 1] == '/')
        length--;
    job->base = p31_pool_span(&job->pool, url, length);
    return P31_OK;
}

/* --disable must come first; it keeps a .curlrc from sending the text elsewhere. */
static p31_status download(p31_pool *pool, const char **text, const char *url, p31_error *error) {
    p31_strings words = {0};
    p31_add_words(pool, &words, "curl", "--disable", "--silent", "--show-error", "--fail", "--globoff",
                  "--location", "--max-redirs", "5", "--proto", "=http,https", "--max-filesize", "16M",
                  "--connect-timeout", "20", "--speed-time", "30", "--max-time", "600", "--url", url, NULL);
    p31_tool_result result;
    const p31_status status = p31_run_tool(pool, &result, &words, NULL, error);
    *text = result.output;
    if (status != P31_OK || result.succeeded)
        return p31_pool_status(pool, status, error);
    return p31_fail(error, P31_E_SYSTEM, "%.*s", (int)strcspn(result.messages, "\n"), result.messages);
}

static p31_status fetch_one(const fetching *job, const p31_edition *edition, const char *target,
                            p31_error *error) {
    p31_pool pool = {0};
    const char *text, *url = p31_pool_printf(&pool, "%s/%s/%s/%s", job->base, edition->repository,
                                             edition->commit, edition->path);
    p31_status status = download(&pool, &text, url, error);
    const p31_sum sum = p31_sum_of(text, strlen(text));
    if (status == P31_OK && strcmp(sum.hex, edition->sha256) != 0)
        status =
            p31_fail(error, P31_E_SYSTEM, "its SHA-256 is %s, and should be %s", sum.hex, edition->sha256);
    if (status == P31_OK)
        status = p31_file_write(target, text, strlen(text), error);
    else
        p31_error_prefix(error, "%s: ", url);
    p31_pool_free(&pool);
    return status;
}

static p31_status fetch_all(fetching *job, p31_schema_listener *tell, void *context, p31_error *error) {
    size_t failures = 0;
    for (size_t i = 0; i < job->wanted.count; i++) {
        const p31_edition *edition = job->wanted.items[i];
        const char *target = p31_pool_printf(&job->pool, "%s/%s.exp", job->store, edition->name);
        if (job->pool.failed)
            return p31_fail_memory(error);
        p31_schema_record record = p31_record_of_edition(edition, P31_SCHEMA_AT_HAND, target);
        p31_error problem;
        if (p31_edition_of_file(target) != edition)
            record.state = P31_SCHEMA_STORED;
        if (record.state == P31_SCHEMA_STORED && fetch_one(job, edition, target, &problem) != P31_OK) {
            record = p31_record_of_edition(edition, P31_SCHEMA_FAILED, NULL);
            record.problem = &problem;
            failures++;
        }
        tell(context, &record);
    }
    if (failures == 0)
        return P31_OK;
    return p31_fail(error, P31_E_SYSTEM,
                    "%zu of %zu could not be fetched; get each such file another way, and store it with "
                    "`plib31 schemas add FILE`",
                    failures, job->wanted.count);
}

p31_status p31_schema_store_fetch(const char *const *names, size_t count, const char *base_url,
                                  p31_schema_listener *tell, void *context, p31_error *error) {
    fetching job = {0};
    p31_status status = list_wanted(&job, names, count, error);
    if (status == P31_OK)
        status = set_base(&job, base_url ? base_url : DEFAULT_BASE, error);
    if (status == P31_OK)
        status = p31_store_open(&job.pool, &job.store, error);
    if (status == P31_OK)
        status = fetch_all(&job, tell, context, error);
    p31_pool_free(&job.pool);
    return status;
}
