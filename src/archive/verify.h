/** @file Checking anyone's bag, of BagIt 0.93 to 1.0. Only files that a walk of the bag finds are opened, no
 *  link is followed and nothing is fetched, so a bag cannot lead outside itself.
 *
 *  Open the bag, sum and then judge each file, and conclude. Faults go to the listener; a call fails only
 *  when the check cannot be made. */
#ifndef P31_ARCHIVE_VERIFY_H
#define P31_ARCHIVE_VERIFY_H

#include "archive/bag.h"

typedef struct p31_bag p31_bag;

typedef struct p31_bag_totals {
    size_t faults;
    size_t payload_files;
    uint64_t payload_bytes;
} p31_bag_totals;

/** Lists the bag's files and checks what its tag files say of them. Free the bag whatever the result. */
p31_status p31_bag_open(p31_bag **bag, const char *folder, p31_file_listener listener, p31_error *error);

/** Whether the bag has files in P31_BAG_SCHEMAS, and none of them is a link or a special file. */
bool p31_bag_holds_schemas(const p31_bag *bag);

/** Counts payload and tag files. */
size_t p31_bag_file_count(const p31_bag *bag);

/** The path that opens a file. */
const char *p31_bag_file_place(const p31_bag *bag, size_t index);

/** Reads a file once for all its sums. Threads may sum different files at once, also while one judges.
 *  `*is_payload` tells whether it is a listed file of the payload, and could be read. */
p31_status p31_bag_sum_file(p31_bag *bag, size_t index, bool *is_payload, p31_error *error);

/** Tells the listener what is wrong with a file that has been summed. One thread calls at a time. */
void p31_bag_judge_file(p31_bag *bag, size_t index);

/** Checks the stated size of the payload, unless an earlier fault explains a difference. */
p31_bag_totals p31_bag_conclude(p31_bag *bag);

/** NULL is allowed. */
void p31_bag_free(p31_bag *bag);

#endif
