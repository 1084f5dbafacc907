/* The sections of an ASCII DXF file of release 2007, the first in UTF-8, with the tables and objects that it
 * must have. */
#include "export/drawing/dxf.h"

#include "base/error.h"
#include "base/output.h"

/* Handles that are referred to. The records of blocks follow each other: the two spaces, and then one for
 * each pen. */
enum {
    ROOT_DICTIONARY = 1,
    GROUP_DICTIONARY,
    PLOT_STYLE_DICTIONARY,
    PLOT_STYLE,
    MODEL_SPACE,
    PAPER_SPACE,
    FIRST_MARKER,
    FIRST_FREE_HANDLE = FIRST_MARKER + P31_PENS,
    FIXED_HANDLES = 64 + P31_PENS * (P31_MARKER_CURVES_MAX + 3) /* enough for all but layers and marks */
};

typedef struct document {
    p31_dxf dxf;
    const char *const *layers;
    bool used[P31_PENS];
    const p31_linear_dimension *dimensions[P31_DIMENSIONS_MAX];
    size_t dimension_count;
    size_t first_dimension; /* the handle of the first one's block record */
} document;

static const p31_pen *pen_at(const document *d, size_t index) {
    return &d->dxf.drawing->palette.pens[index];
}

static void put_header(const document *d, size_t handle_limit) {
    const p31_dxf *dxf = &d->dxf;
    p31_length_unit unit = dxf->drawing->scene->units.length;
    p31_dxf_tags(dxf, "0|SECTION|2|HEADER|9|$ACADVER|1|AC1021|9|$DWGCODEPAGE|3|ANSI_1252|9|$EXTMIN|");
    p31_dxf_point(dxf, 10, p31_v3_xy(dxf->drawing->box.min));
    p31_dxf_tags(dxf, "9|$EXTMAX|");
    p31_dxf_point(dxf, 10, p31_v3_xy(dxf->drawing->box.max));
    p31_dxf_tags(dxf, "9|$INSUNITS|");
    p31_dxf_integer(dxf, 70, unit == P31_UNIT_IN ? 1 : unit == P31_UNIT_M ? 6 : 4);
    p31_dxf_tags(dxf, "9|$MEASUREMENT|");
    p31_dxf_integer(dxf, 70, unit != P31_UNIT_IN);
    p31_dxf_tags(dxf, "9|$LWDISPLAY|290|1|9|$HANDSEED|");
    p31_dxf_handle(dxf, 5, handle_limit);
    p31_dxf_tags(
        dxf,
        "0|ENDSEC|0|SECTION|2|CLASSES|"
        "0|CLASS|1|ACDBDICTIONARYWDFLT|2|AcDbDictionaryWithDefault|3|ObjectDBX Classes|90|0|91|1|280|0|281|0|"
        "0|CLASS|1|ACDBPLACEHOLDER|2|AcDbPlaceHolder|3|ObjectDBX Classes|90|0|91|1|280|0|281|0|"
        "0|ENDSEC|");
}

/* ---- Tables ---- */

static void open_table(p31_dxf *dxf, const char *name, size_t count) {
    p31_dxf_text(dxf, 0, "TABLE");
    p31_dxf_text(dxf, 2, name);
    dxf->owner = dxf->next_handle++;
    p31_dxf_handle(dxf, 5, dxf->owner);
    p31_dxf_tags(dxf, "330|0|100|AcDbSymbolTable|");
    p31_dxf_integer(dxf, 70, count < INT16_MAX ? (int64_t)count : INT16_MAX);
}

static void next_table(p31_dxf *dxf, const char *name, size_t count) {
    p31_dxf_text(dxf, 0, "ENDTAB");
    open_table(dxf, name, count);
}

/* `handle` is 0 for the next free one. */
static void open_record(p31_dxf *dxf, const char *type, size_t handle, const char *subclass,
                        const char *name) {
    p31_dxf_text(dxf, 0, type);
    p31_dxf_handle(dxf, type[0] == 'D' ? 105 : 5,
                   handle ? handle : dxf->next_handle++); /* DIMSTYLE uses 5 otherwise */
    p31_dxf_handle(dxf, 330, dxf->owner);
    p31_dxf_text(dxf, 100, "AcDbSymbolTableRecord");
    p31_dxf_text(dxf, 100, subclass);
    p31_dxf_text(dxf, 2, name);
    p31_dxf_integer(dxf, 70, 0);
}

/* The view that the file opens with shows the whole drawing. */
static void put_viewport(p31_dxf *dxf) {
    const p31_box *box = &dxf->drawing->box;
    open_table(dxf, "VPORT", 1);
    open_record(dxf, "VPORT", 0, "AcDbViewportTableRecord", "*Active");
    p31_dxf_tags(dxf, "10|0.0|20|0.0|11|1.0|21|1.0|");
    p31_dxf_xy(dxf, 12, p31_v3_xy(p31_v3_lerp(box->min, box->max, 0.5)));
    p31_dxf_tags(dxf, "16|0.0|26|0.0|36|1.0|17|0.0|27|0.0|37|0.0|");
    p31_dxf_length(dxf, 40, 1.1 * p31_box_diagonal(box) + 4 / dxf->drawing->millimetres);
    p31_dxf_tags(dxf, "41|1.5|42|50.0|");
}

/* LibreCAD knows line types by their customary names alone. Each pen takes the first free one for its kind of
 * dashes, and its own name when none is left. */
static const char *free_linetype(const p31_dxf *dxf, const p31_pen *pen) {
    enum { CHOICES = 6 };
    static const char *const names[][CHOICES] = {
        [P31_HATCH_DASHED] = {"DASHED", "DASHED2", "HIDDEN", "HIDDEN2", "DASHEDX2", "HIDDENX2"},
        [P31_HATCH_CHAIN] = {"DASHDOT", "DASHDOT2", "CENTER", "CENTER2", "DASHDOTX2", "CENTERX2"},
        [P31_HATCH_CHAIN_DOUBLE_DASH] = {"DIVIDE", "DIVIDE2", "DIVIDEX2", "BORDER", "BORDER2", "BORDERX2"},
        [P31_HATCH_DOTTED] = {"DOT", "DOT2", "DOTX2", "ACAD_ISO07W100", "DOTTINY"}};
    const char *const *choices = names[p31_pen_font(pen)];
    for (size_t k = 0; k < CHOICES && choices[k]; k++) {
        bool taken = false;
        for (size_t i = 0; i < P31_PENS; i++)
            taken = taken || dxf->linetypes[i] == choices[k];
        if (!taken)
            return choices[k];
    }
    return pen->name;
}

static void put_linetype(p31_dxf *dxf, const char *name, const p31_pen *pen) {
    open_record(dxf, "LTYPE", 0, "AcDbLinetypeTableRecord", name);
    p31_dxf_text(dxf, 3, pen->name);
    p31_dxf_tags(dxf, "72|65|");
    p31_dxf_integer(dxf, 73, (int64_t)p31_pen_dash_count(pen));
    p31_dxf_length(dxf, 40, p31_pen_period(pen) / dxf->drawing->millimetres);
    p31_dxf_dashes(dxf, pen, "74|0|");
}

static void put_linetypes(document *d) {
    static const char *const built_in[] = {"ByBlock", "ByLayer", "Continuous"};
    next_table(&d->dxf, "LTYPE", P31_COUNT(built_in) + P31_PENS);
    for (size_t i = 0; i < P31_COUNT(built_in); i++)
        put_linetype(&d->dxf, built_in[i], &(p31_pen){.name = ""});
    for (size_t i = 0; i < P31_PENS; i++)
        if (d->used[i] && p31_pen_dash_count(pen_at(d, i)) > 0) {
            d->dxf.linetypes[i] = free_linetype(&d->dxf, pen_at(d, i));
            put_linetype(&d->dxf, d->dxf.linetypes[i], pen_at(d, i));
        }
}

/* The name of the block whose record has this handle; NULL if the file has none. */
static const char *block_name(const document *d, size_t handle) {
    if (handle < FIRST_MARKER)
        return handle == MODEL_SPACE ? "*Model_Space" : "*Paper_Space";
    const p31_pen *pen = pen_at(d, handle - FIRST_MARKER);
    return d->used[handle - FIRST_MARKER] && pen->marker != P31_MARKER_NONE ? pen->name : NULL;
}

static void put_block_records(document *d) {
    p31_dxf *dxf = &d->dxf;
    char name[P31_DXF_BLOCK_NAME_MAX];
    next_table(dxf, "BLOCK_RECORD", FIRST_FREE_HANDLE - MODEL_SPACE + d->dimension_count);
    for (size_t handle = MODEL_SPACE; handle < FIRST_FREE_HANDLE; handle++)
        if (block_name(d, handle))
            open_record(dxf, "BLOCK_RECORD", handle, "AcDbBlockTableRecord", block_name(d, handle));
    d->first_dimension = dxf->next_handle;
    for (size_t i = 0; i < d->dimension_count; i++)
        open_record(dxf, "BLOCK_RECORD", 0, "AcDbBlockTableRecord", p31_dxf_dimension_block(name, i));
}

static void put_tables(document *d) {
    p31_dxf *dxf = &d->dxf;
    p31_dxf_tags(dxf, "0|SECTION|2|TABLES|");
    put_viewport(dxf);
    put_linetypes(d);
    next_table(dxf, "LAYER", dxf->drawing->sets.count);
    for (size_t i = 0; i < dxf->drawing->sets.count; i++) {
        open_record(dxf, "LAYER", 0, "AcDbLayerTableRecord", d->layers[i]);
        p31_dxf_tags(dxf, "62|7|6|Continuous|370|-3|");
        p31_dxf_handle(dxf, 390, PLOT_STYLE);
    }
    const bool sheet = dxf->drawing->sheet;
    next_table(dxf, "STYLE", 1 + sheet);
    open_record(dxf, "STYLE", 0, "AcDbTextStyleTableRecord", "Standard");
    p31_dxf_tags(dxf, "40|0.0|41|1.0|50|0.0|71|0|42|2.5|3|txt|4||");
    const size_t text_style = dxf->next_handle;
    if (sheet) {
        open_record(dxf, "STYLE", 0, "AcDbTextStyleTableRecord", P31_DXF_SHEET_STYLE);
        p31_dxf_tags(dxf, "40|0.0|41|1.0|50|0.0|71|0|42|2.5|3|arial.ttf|4||");
    }
    next_table(dxf, "VIEW", 0);
    next_table(dxf, "UCS", 0);
    next_table(dxf, "APPID", 1);
    open_record(dxf, "APPID", 0, "AcDbRegAppTableRecord", "ACAD");
    next_table(dxf, "DIMSTYLE", 1 + sheet);
    p31_dxf_text(dxf, 100, "AcDbDimStyleTable");
    open_record(dxf, "DIMSTYLE", 0, "AcDbDimStyleTableRecord", "Standard");
    if (sheet) {
        open_record(dxf, "DIMSTYLE", 0, "AcDbDimStyleTableRecord", P31_DXF_SHEET_STYLE);
        p31_dxf_dimension_style(dxf, text_style);
    }
    put_block_records(d);
    p31_dxf_tags(dxf, "0|ENDTAB|0|ENDSEC|");
}

/* ---- Blocks, entities and objects ---- */

static void open_block(p31_dxf *dxf, const char *name, bool anonymous) {
    p31_dxf_entity(dxf, "BLOCK", "AcDbBlockBegin");
    p31_dxf_text(dxf, 2, name);
    p31_dxf_integer(dxf, 70, anonymous);
    p31_dxf_tags(dxf, "10|0.0|20|0.0|30|0.0|");
    p31_dxf_text(dxf, 3, name);
    p31_dxf_text(dxf, 1, "");
}

static void put_dimension_block(document *d, size_t index) {
    p31_dxf *dxf = &d->dxf;
    char name[P31_DXF_BLOCK_NAME_MAX];
    dxf->owner = d->first_dimension + index;
    open_block(dxf, p31_dxf_dimension_block(name, index), true);
    for (size_t i = 0; i < d->dimensions[index]->part_count; i++)
        p31_dxf_mark(dxf, &d->dimensions[index]->parts[i]);
    dxf->pen = NULL;
    p31_dxf_entity(dxf, "ENDBLK", "AcDbBlockEnd");
}

static void put_blocks(document *d) {
    p31_dxf *dxf = &d->dxf;
    p31_dxf_tags(dxf, "0|SECTION|2|BLOCKS|");
    for (dxf->owner = MODEL_SPACE; dxf->owner < FIRST_FREE_HANDLE; dxf->owner++) {
        const char *name = block_name(d, dxf->owner);
        if (!name)
            continue;
        open_block(dxf, name, false);
        if (dxf->owner >= FIRST_MARKER)
            p31_dxf_marker(dxf, pen_at(d, dxf->owner - FIRST_MARKER));
        p31_dxf_entity(dxf, "ENDBLK", "AcDbBlockEnd");
    }
    for (size_t i = 0; i < d->dimension_count; i++)
        put_dimension_block(d, i);
    p31_dxf_text(dxf, 0, "ENDSEC");
}

/* The background is the CAD system's affair, so an opaque area is filled only in a colour that the user gave
 * it. */
static void put_marks(document *d, bool fills) {
    for (size_t i = 0; i < d->dxf.drawing->marks.count; i++) {
        const p31_mark *mark = &d->dxf.drawing->marks.items[i];
        d->dxf.layer = d->layers[mark->set];
        if (mark->kind == P31_MARK_FILL ? fills && mark->pen->coloured : !fills)
            p31_dxf_mark(&d->dxf, mark);
    }
}

static void open_object(const p31_dxf *dxf, const char *type, size_t handle, size_t owner, const char *tags) {
    p31_dxf_text(dxf, 0, type);
    p31_dxf_handle(dxf, 5, handle);
    p31_dxf_handle(dxf, 330, owner);
    p31_dxf_tags(dxf, tags);
}

static void put_objects(const p31_dxf *dxf) {
    p31_dxf_tags(dxf, "0|SECTION|2|OBJECTS|");
    open_object(dxf, "DICTIONARY", ROOT_DICTIONARY, 0, "100|AcDbDictionary|281|1|3|ACAD_GROUP|");
    p31_dxf_handle(dxf, 350, GROUP_DICTIONARY);
    p31_dxf_text(dxf, 3, "ACAD_PLOTSTYLENAME");
    p31_dxf_handle(dxf, 350, PLOT_STYLE_DICTIONARY);
    open_object(dxf, "DICTIONARY", GROUP_DICTIONARY, ROOT_DICTIONARY, "100|AcDbDictionary|281|1|");
    open_object(dxf, "ACDBDICTIONARYWDFLT", PLOT_STYLE_DICTIONARY, ROOT_DICTIONARY,
                "100|AcDbDictionary|281|1|3|Normal|");
    p31_dxf_handle(dxf, 350, PLOT_STYLE);
    p31_dxf_text(dxf, 100, "AcDbDictionaryWithDefault");
    p31_dxf_handle(dxf, 340, PLOT_STYLE);
    open_object(dxf, "ACDBPLACEHOLDER", PLOT_STYLE, PLOT_STYLE_DICTIONARY, "0|ENDSEC|0|EOF|");
}

/* Notes the dimensions and the pens that are used, and returns a handle above all that the file will have. */
static size_t survey(document *d) {
    const p31_drawing *drawing = d->dxf.drawing;
    size_t limit = FIRST_FREE_HANDLE + FIXED_HANDLES + drawing->sets.count;
    for (size_t i = 0; i < drawing->marks.count; i++) {
        const p31_mark *mark = &drawing->marks.items[i];
        limit += p31_dxf_entity_limit(mark);
        if (mark->kind == P31_MARK_DIMENSION) {
            d->dimensions[d->dimension_count++] = mark->dimension;
            limit += P31_DIMENSION_PARTS_MAX + 3; /* with its block's record, start and end */
        }
        if (i == 0 || mark->pen != mark[-1].pen)
            d->used[p31_dxf_pen_index(&d->dxf, mark->pen)] = true;
    }
    return limit;
}

static p31_status write_dxf(const p31_drawing *drawing, p31_output *output, p31_error *error) {
    p31_arena arena = {0};
    document d = {{drawing, output, FIRST_FREE_HANDLE, .layer = "0"},
                  .layers = p31_dxf_layer_names(&arena, drawing)};
    if (d.layers) {
        put_header(&d, survey(&d));
        put_tables(&d);
        put_blocks(&d);
        p31_dxf_tags(&d.dxf, "0|SECTION|2|ENTITIES|");
        d.dxf.owner = MODEL_SPACE;
        put_marks(&d, true);
        put_marks(&d, false);
        p31_dxf_text(&d.dxf, 0, "ENDSEC");
        put_objects(&d.dxf);
    }
    p31_arena_free(&arena);
    return d.layers ? p31_output_status(output, error) : p31_fail_memory(error);
}

p31_status p31_export_dxf(const p31_scene *scene, const p31_export_options *options, p31_output *output,
                          p31_error *error) {
    return p31_drawing_export(scene, options, false, write_dxf, output, error);
}
