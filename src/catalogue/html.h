/** @file What the pages have in common: their frame, their links, and how they word files and measures. */
#ifndef P31_CATALOGUE_HTML_H
#define P31_CATALOGUE_HTML_H

#include "catalogue/listing.h"

#define P31_GENERATOR_TAG "<meta name=\"generator\" content=\"plib31\">"

/* The files that the parts' pages share, in their folder. */
#define P31_PART_STYLE "plib31-site.css"
#define P31_PART_SCRIPT "plib31-site.js"

/* The files of web/, which the build joins and embeds. */
extern const char p31_web_style_text[], p31_web_list_text[], p31_web_part_text[];

typedef struct p31_page_frame {
    const char *title;
    const char *within;                 /**< The title of the page above, or NULL. */
    const char *description;            /**< Or NULL. */
    const p31_library_heading *library; /**< Or NULL. */
    const char *home;                   /**< The URL of the topmost page. */
    bool is_part;                       /**< It links to its style and script, which other pages hold. */
} p31_page_frame;

/** Writes all that comes before the content of `main`. */
void p31_html_begin(p31_output *out, const p31_page_frame *frame);
void p31_html_end(p31_output *out, const p31_page_frame *frame);

/** Writes `text`, escaped, between two pieces of markup; and nothing at all if it is NULL. */
void p31_html_text(p31_output *out, const char *before, const char *text, const char *after);

/** Writes `path` as a URL between two pieces of markup. */
void p31_html_url(p31_output *out, const char *before, const char *path, const char *after);

/** Writes the attribute that names the script among `files`, if there is one. */
void p31_html_script(p31_output *out, const char *up, const p31_listed_files *files);

/** Writes a button for each download among `files`. `up` leads from the page to the family's folder. */
void p31_html_downloads(p31_output *out, const char *up, const p31_listed_files *files);

void p31_html_findings(p31_output *out, const p31_listed_part *part);

/** Writes a measure to four figures, or to the unit when it has more. */
void p31_html_measure(p31_output *out, double value);

/** A format as engineers write it: "STEP". */
const char *p31_format_title(const char *format);

/** A part's name, or its stem when it has none. */
const char *p31_part_title(const p31_listed_part *part);

/** The path of a part's best picture, or NULL. */
const char *p31_part_image(const p31_listed_part *part);

/** The path of the picture that stands for a family, or NULL. */
const char *p31_family_image(p31_pool *pool, const p31_catalogue *family);

/** A part's volume in the cube of the length unit that p31_length_unit_name gives. */
double p31_shown_volume(const p31_catalogue *family, const p31_listed_part *part);

#endif
