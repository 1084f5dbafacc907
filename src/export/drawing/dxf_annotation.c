/* The TEXT, SOLID and DIMENSION entities of a sheet. */
#include <stdio.h>
#include <string.h>

#include "base/output.h"
#include "base/utf8.h"
#include "export/drawing/dxf.h"

/* A TEXT gives a meaning to `%%`, `^` and `\U+`, so each character that could start one is spelt out. */
static void put_plain(const p31_dxf *dxf, const char *text) {
    p31_output_puts(dxf->output, "  1\n");
    const bool has_code = strstr(text, "%%") != NULL;
    for (size_t left = strlen(text), length; left > 0; left -= length, text += length) {
        uint32_t code = 0;
        length = p31_utf8_decode(text, left, &code);
        if (length == 0 || code == 0x85 || code == 0x2028 || code == 0x2029)
            p31_output_putc(dxf->output, length ? ' ' : '?');
        else if (code == '%' && has_code)
            p31_output_puts(dxf->output, "%%%");
        else if (code == '^')
            p31_output_puts(dxf->output, "^ ");
        else if (code == '\\' && left > 2 && text[2] == '+')
            p31_output_puts(dxf->output, "\\U+005C");
        else
            p31_output_write(dxf->output, text, length);
        length += length == 0;
    }
    p31_output_putc(dxf->output, '\n');
}

void p31_dxf_lettering(p31_dxf *dxf, const p31_mark *mark) {
    const p31_lettering *lettering = mark->lettering;
    p31_dxf_entity(dxf, "TEXT", "AcDbText");
    p31_dxf_point(dxf, 10, p31_v3_xy(mark->shape->point));
    p31_dxf_length(dxf, 40, lettering->height / dxf->drawing->millimetres);
    put_plain(dxf, lettering->text);
    p31_dxf_real(dxf, 50, lettering->upright ? 90 : 0);
    p31_dxf_text(dxf, 7, P31_DXF_SHEET_STYLE);
    p31_dxf_integer(dxf, 72, lettering->align);
    p31_dxf_point(dxf, 11, p31_v3_xy(mark->shape->point));
    p31_dxf_text(dxf, 100, "AcDbText");
}

void p31_dxf_arrowhead(p31_dxf *dxf, const p31_mark *mark) {
    p31_dxf_entity(dxf, "SOLID", "AcDbTrace");
    for (int i = 0; i < 4; i++)
        p31_dxf_point(dxf, 10 + i, p31_v3_xy(mark->shape->polyline.points[i < 3 ? i : 2]));
}

void p31_dxf_dimension(p31_dxf *dxf, const p31_mark *mark) {
    const p31_linear_dimension *dimension = mark->dimension;
    char block[P31_DXF_BLOCK_NAME_MAX];
    p31_dxf_entity(dxf, "DIMENSION", "AcDbDimension");
    p31_dxf_text(dxf, 2, p31_dxf_dimension_block(block, dxf->dimensions_written++));
    p31_dxf_point(dxf, 10, p31_v3_xy(mark->shape->point));
    p31_dxf_point(dxf, 11, dimension->text_middle);
    p31_dxf_tags(dxf, "70|32|71|5|"); /* linear, with a block of its own; its text is placed by the middle */
    p31_dxf_length(dxf, 42, dimension->length);
    if (*dimension->prefix)
        p31_dxf_text(dxf, 1, *dimension->prefix == 'S' ? "S%%c<>" : "%%c<>");
    p31_dxf_text(dxf, 3, P31_DXF_SHEET_STYLE);
    p31_dxf_text(dxf, 100, "AcDbAlignedDimension");
    p31_dxf_point(dxf, 13, dimension->from);
    p31_dxf_point(dxf, 14, dimension->to);
    p31_dxf_real(dxf, 50, dimension->upright ? 90 : 0);
    p31_dxf_text(dxf, 100, "AcDbRotatedDimension");
}

const char *p31_dxf_dimension_block(char name[P31_DXF_BLOCK_NAME_MAX], size_t index) {
    snprintf(name, P31_DXF_BLOCK_NAME_MAX, "*D%zu", index + 1);
    return name;
}

void p31_dxf_dimension_style(const p31_dxf *dxf, size_t text_style) {
    p31_dxf_length(dxf, 40, 1 / dxf->drawing->millimetres);
    p31_dxf_real(dxf, 41, P31_ARROW_LENGTH);
    p31_dxf_real(dxf, 42, P31_DIMENSION_GAP);
    p31_dxf_real(dxf, 44, P31_EXTENSION_OVERSHOOT);
    /* Text runs along the line and above it, and has no trailing zeros. */
    p31_dxf_tags(dxf, "73|0|74|0|77|1|78|8|");
    p31_dxf_real(dxf, 140, P31_DIMENSION_HEIGHT);
    p31_dxf_real(dxf, 147, P31_DIMENSION_GAP);
    p31_dxf_tags(dxf, "172|1|");
    p31_dxf_integer(dxf, 271, p31_dimension_decimals(dxf->drawing->scene->units));
    p31_dxf_integer(dxf, 278, '.');
    p31_dxf_handle(dxf, 340, text_style);
}
