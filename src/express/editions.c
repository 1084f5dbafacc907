#include "express/editions.h"

#include "base/digest.h"
#include "base/error.h"
#include "base/text.h"

#include <limits.h>
#include <string.h>

#define AP203E2 "AP203_CONFIGURATION_CONTROLLED_3D_DESIGN_OF_MECHANICAL_PARTS_AND_ASSEMBLIES_MIM_LF"
#define AP214 "AUTOMOTIVE_DESIGN"
#define AP242 "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF"
#define ISO "ISO"
#define BUILDINGSMART "buildingSMART International"
#define ANY UINT_MAX
#define STEPCODE "stepcode/stepcode", "c0d3fac5f73b4ee8cea9c893c26a1f4d1d932aab"
#define BLUEPRINT "elgar328/step-io-blueprint", "1cee88978c98b1169613280b8980a0e13beac1f9"
#define WEB_IFC "ThatOpen/engine_web-ifc", "233e3aa7118d7364606dcb171206a89b3ed62657"

static const p31_edition EDITIONS[] = {
    {"ap203", "AP203, edition 1", "CONFIG_CONTROL_DESIGN", NULL, 203, 1, ANY, false, ISO, STEPCODE,
     "data/ap203/ap203.exp", "020b4d25dbd0b6ee7d15099b978e3448f6699a72cb862d381e416e32187562f1"},
    {"ap203e2", "AP203, edition 2", AP203E2, NULL, 403, 1, ANY, false, ISO, STEPCODE,
     "data/ap203e2/ap203e2_mim_lf.exp", "c68dd02200e2f4213e311553a4f6295effd168209de1fdc4e8003ce4c9ddd088"},
    {"ap214e3", "AP214, edition 3", AP214, NULL, 214, 1, ANY, false, ISO, STEPCODE,
     "data/ap214e3/AP214E3_2010.exp", "71ab140fe7f774321beee6a31e6fee2afc3973fd60350ae2018c74c211fb4295"},
    {"ap242", "AP242, edition 1", AP242, "N8324 - ", 442, 1, 1, false, ISO, STEPCODE,
     "data/ap242/242_n8324_mim_lf.exp", "cbfcb485ddfef7a5583cb1a3d088a27b8a828ac475ef9d17e26972db405abf4f"},
    {"ap242e2", "AP242, edition 2", AP242, "N10517 - ", 442, 2, 3, false, ISO, BLUEPRINT,
     "schemas/ap242e2.exp", "b83d2ace667ea015173a832a547ab6fa7a37466328c9de07923cf5021352a1ca"},
    {"ap242e3", "AP242, edition 3", AP242, "N10962 - ", 442, 4, ANY, false, ISO, BLUEPRINT,
     "schemas/ap242e3.exp", "1bc8e74e12c7f33e13b96f3469bd4933e9e5263382464cdc72050dcccfd9ddf0"},
    {"ifc2x3", "IFC2x3 TC1", "IFC2X3", NULL, 0, 0, 0, false, BUILDINGSMART, STEPCODE,
     "data/ifc2x3/IFC2X3_TC1.exp", "3648aa29f85b99e1c5fe374fd0d04b35d4f7da627ce1ac699dc7531fa2fe948e"},
    {"ifc4add2", "IFC4 ADD2 TC1", "IFC4", "October 29, 2017", 0, 0, 0, false, BUILDINGSMART, WEB_IFC,
     "src/schema-generator/IFC4.exp", "a2704ba20a1b3d0b7d9b61d6fd37d0baa3b4996ba3e90d968a1d2ca2819d1046"},
    {"ifc4", "IFC4, the text of 2013", "IFC4", "February 28, 2013", 0, 0, 0, true, BUILDINGSMART, STEPCODE,
     "data/ifc4/IFC4.exp", "7d9fb70bbbaa2d04f3405704cab293698d993374f9972e643a94079a9a13459e"},
    {"ifc4x3", "IFC4X3 ADD2", "IFC4X3_ADD2", NULL, 0, 0, 0, false, BUILDINGSMART, WEB_IFC,
     "src/schema-generator/IFC4X3.exp", "f67c8762b13a099c28082061e6f16b9ef1284ceec34069792afc702725675860"},
};

/* How the unusual names of real files start, and the schema that each means. */
static const char *const ALIASES[][2] = {
    {"AUTOMOTIVE_DESIGN_", AP214},
    {"AP214", AP214},
    {"CONFIGURATION_CONTROL_3D_DESIGN_ED2", AP203E2},
    {"AP203_CONFIGURATION_CONTROLLED_3D_DESIGN", AP203E2},
    {"CONFIG_CONTROL_DESIGN_", "CONFIG_CONTROL_DESIGN"},
    {"AP242", AP242},
    {"IFC2X3_", "IFC2X3"},
    {"IFC4_", "IFC4"},
    {"IFC4X3", "IFC4X3_ADD2"},
};

const p31_edition *p31_edition_at(size_t index) {
    return index < P31_COUNT(EDITIONS) ? &EDITIONS[index] : NULL;
}

const p31_edition *p31_edition_of_text(const char *declared, const char *text, size_t size) {
    size = size < P31_SCHEMA_HEAD_SIZE ? size : P31_SCHEMA_HEAD_SIZE;
    for (size_t i = 0; i < P31_COUNT(EDITIONS); i++) {
        const p31_edition *each = &EDITIONS[i];
        if (p31_equal_nocase(each->declared, declared) &&
            (!each->marker || memmem(text, size, each->marker, strlen(each->marker))))
            return each;
    }
    return NULL;
}

bool p31_is_published_text(const char *text, size_t size) {
    const p31_sum sum = p31_sum_of(text, size);
    for (size_t i = 0; i < P31_COUNT(EDITIONS); i++)
        if (EDITIONS[i].sha256 && strcmp(EDITIONS[i].sha256, sum.hex) == 0)
            return true;
    return false;
}

const p31_edition *p31_edition_of_schema(const p31_schema *schema) {
    size_t size;
    const char *text = p31_schema_text(schema, &size);
    return p31_edition_of_text(p31_schema_name(schema), text, size);
}

/* A negative number stands for a draft, and is 0 here. */
static unsigned next_number(const char **at, const char *end) {
    bool negative = false;
    for (; *at < end && !p31_is_digit(**at); ++*at)
        negative = **at == '-';
    unsigned number = 0;
    for (; *at < end && p31_is_digit(**at); ++*at)
        number = number < 100000 ? number * 10 + (unsigned)(**at - '0') : number;
    return negative ? 0 : number;
}

static unsigned part_and_version(const char *text, size_t size, unsigned *version) {
    const char *end = text + size;
    while (text < end && next_number(&text, end) != 10303)
        continue;
    const unsigned part = next_number(&text, end);
    *version = next_number(&text, end);
    return part;
}

unsigned p31_identifier_version(const char *text, size_t size) {
    unsigned version;
    part_and_version(text, size, &version);
    return version;
}

static const char *schema_meant(const p31_schema_request *request, unsigned part) {
    for (size_t i = 0; i < P31_COUNT(ALIASES); i++) {
        const size_t length = strlen(ALIASES[i][0]);
        if (length <= request->length && p31_equal_nocase_n(request->name, ALIASES[i][0], length))
            return ALIASES[i][1];
    }
    for (size_t i = 0; part != 0 && i < P31_COUNT(EDITIONS); i++)
        if (EDITIONS[i].part == part)
            return EDITIONS[i].declared;
    return NULL;
}

p31_schema_request p31_schema_request_of(const char *identifier) {
    p31_schema_request request = {.name = identifier + strspn(identifier, " \t\r\n")};
    const char *brace = request.name + strcspn(request.name, "{");
    request.length = (size_t)(brace - request.name);
    while (request.length > 0 && strchr(". \t\r\n", request.name[request.length - 1]))
        request.length--;
    request.meant = schema_meant(&request, part_and_version(brace, strlen(brace), &request.version));
    return request;
}

const p31_edition *p31_edition_wanted(const char *identifier) {
    const p31_schema_request request = p31_schema_request_of(identifier);
    for (size_t i = 0; i < P31_COUNT(EDITIONS); i++) {
        const p31_edition *each = &EDITIONS[i];
        const bool is_named = request.meant
                                  ? strcmp(each->declared, request.meant) == 0
                                  : strlen(each->declared) == request.length &&
                                        p31_equal_nocase_n(each->declared, request.name, request.length);
        if (is_named && (each->part == 0 || request.version <= each->last_version))
            return each;
    }
    return NULL;
}
