/** @file The published long forms: what each declares, how to tell its edition, and where its text is kept.
 */
#ifndef P31_EXPRESS_EDITIONS_H
#define P31_EXPRESS_EDITIONS_H

#include "plib31/schema.h"

/** The published long forms declare their schema, and say which edition they are, within this many bytes. */
enum { P31_SCHEMA_HEAD_SIZE = 32768 };

typedef struct p31_edition {
    const char *name;     /**< Ours, such as "ap242e2". */
    const char *title;    /**< "AP242, edition 2". */
    const char *declared; /**< The name of its SCHEMA. */
    const char *marker;   /**< What only this edition has in its head; NULL if no other has its name. */
    /** The part of ISO 10303, and the versions, that the object identifiers of its files give; or 0. */
    unsigned part, first_version, last_version;
    bool superseded; /**< Another text corrects it, and is to be preferred. */
    const char *owner;
    const char *repository, *commit, *path, *sha256;
} p31_edition;

/** The table, by index from 0; NULL past its end. */
const p31_edition *p31_edition_at(size_t index);

/** The edition of an EXPRESS text that declares the schema `declared`, or NULL. */
const p31_edition *p31_edition_of_text(const char *declared, const char *text, size_t size);

/** The same for a compiled schema. */
const p31_edition *p31_edition_of_schema(const p31_schema *schema);

/** Whether a text is, byte for byte, that of an edition. */
bool p31_is_published_text(const char *text, size_t size);

/** A schema as a data file asks for it: "AUTOMOTIVE_DESIGN_CC2 { 1 2 10303 214 -1 1 5 4 }". */
typedef struct p31_schema_request {
    const char *name; /**< Not terminated. */
    size_t length;
    const char *meant; /**< The published schema that an unusual name stands for, or NULL. */
    unsigned version;  /**< From the object identifier, or 0. */
} p31_schema_request;

p31_schema_request p31_schema_request_of(const char *identifier);

/** The version in an object identifier of ISO 10303, written with or without names; or 0. */
unsigned p31_identifier_version(const char *text, size_t size);

/** The published edition that suits what a file declares, or NULL. */
const p31_edition *p31_edition_wanted(const char *identifier);

#endif
