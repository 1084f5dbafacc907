/* Compiles EXPRESS text, and puts whatever compiles to the uses that walk all of a schema. */
#include "express/ast.h"
#include "fuzz/target.h"
#include "plib31/xsd.h"

#include <stdlib.h>

static void visit(const p31_schema *schema, const p31_expr *expr) {
    char text[64];
    if (!expr)
        return;
    if (expr->kind == P31_EXPR_UNRESOLVED || expr->height > P31_EXPRESS_MAX_HEIGHT)
        abort();
    p31_schema_quote(schema, expr->span, text, sizeof text);
    for (uint32_t i = 0; i < expr->operand_count; i++)
        visit(schema, expr->operands[i]);
}

static void visit_block(const p31_schema *schema, p31_statements block) {
    for (uint32_t i = 0; i < block.count; i++) {
        visit(schema, block.statements[i]->target);
        visit(schema, block.statements[i]->value);
        visit_block(schema, block.statements[i]->body);
        visit_block(schema, block.statements[i]->otherwise);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    p31_schema *schema = NULL;
    p31_error error;
    if (p31_schema_load_memory(&schema, (const char *)bytes, size, NULL, NULL, &error) != P31_OK)
        return 0;
    for (uint32_t i = 0; i < schema->entity_count; i++)
        for (uint32_t k = 0; k < schema->entities[i]->rule_count; k++)
            visit(schema, schema->entities[i]->rules[k].test.expr);
    for (uint32_t i = 0; i < schema->algorithm_count; i++)
        visit_block(schema, schema->algorithms[i]->body);
    p31_output *output = NULL;
    if (p31_output_open_memory(&output, NULL) == P31_OK)
        p31_xsd_write(schema, output, NULL);
    p31_output_close(output);
    p31_schema_free(schema);
    return 0;
}
