/* What the parser and the resolver make of expressions and statements. */
#include "fixture.h"

#include "base/text.h"

#include <stdio.h>

static const char *const operators[P31_EXPR_UNRESOLVED] = {
    [P31_EXPR_NOT] = "not",       [P31_EXPR_NEGATE] = "neg",   [P31_EXPR_ADD] = "+",
    [P31_EXPR_SUBTRACT] = "-",    [P31_EXPR_MULTIPLY] = "*",   [P31_EXPR_POWER] = "**",
    [P31_EXPR_AND] = "and",       [P31_EXPR_OR] = "or",        [P31_EXPR_EQUAL] = "=",
    [P31_EXPR_IN] = "in",         [P31_EXPR_AGGREGATE] = "[]", [P31_EXPR_REPEATED] = ":",
    [P31_EXPR_INDEX] = "at",      [P31_EXPR_SELF] = "self",    [P31_EXPR_INTERVAL] = "{}",
    [P31_EXPR_QUERY] = "query",   [P31_EXPR_GROUP] = "as",     [P31_EXPR_COMBINE] = "||",
    [P31_EXPR_CONSTRUCT] = "new", [P31_EXPR_CALL] = "call",
};

/* In prefix notation. */
static void show(p31_text *text, const p31_expr *expr) {
    p31_text_puts(text, expr->operand_count ? "(" : "");
    if (expr->kind == P31_EXPR_INTEGER)
        p31_text_printf(text, "%d", (int)expr->as.integer);
    else if (expr->kind == P31_EXPR_VARIABLE)
        p31_text_printf(text, "$%u", expr->as.variable->slot);
    else if (expr->kind == P31_EXPR_ATTRIBUTE)
        p31_text_printf(text, "%s.%s",
                        expr->as.attribute.origin ? expr->as.attribute.origin->owner->name->text : "?",
                        expr->as.attribute.name->text);
    else if (expr->kind == P31_EXPR_ENUM_ITEM)
        p31_text_printf(text, "%s:%s", expr->as.item.type ? expr->as.item.type->name->text : "?",
                        expr->as.item.name->text);
    else
        p31_text_puts(text, expr->kind == P31_EXPR_BUILTIN ? p31_builtin_name(expr->as.builtin)
                                                           : operators[expr->kind]);
    for (uint32_t i = 0; i < expr->operand_count; i++) {
        p31_text_putc(text, ' ');
        show(text, expr->operands[i]);
    }
    p31_text_puts(text, expr->operand_count ? ")" : "");
}

static void check_rule(const char *rule, const char *expected) {
    char source[600];
    int size = snprintf(
        source, sizeof source,
        "SCHEMA s; TYPE side = ENUMERATION OF (up, down); END_TYPE; TYPE way = ENUMERATION OF (up); END_TYPE;"
        "TYPE either = SELECT (e, other); END_TYPE; ENTITY other; x : INTEGER; only_here : REAL; END_ENTITY;"
        "FUNCTION seven : INTEGER; RETURN (7); END_FUNCTION;"
        "ENTITY e; x : INTEGER; side : side; all : SET OF other; any : either; WHERE %s; END_ENTITY; "
        "END_SCHEMA;",
        rule);
    p31_schema *schema = NULL;
    p31_error error = {0};
    if (!CHECK_THAT(p31_schema_load_memory(&schema, source, (size_t)size, NULL, NULL, &error) == P31_OK, "%s",
                    error.message))
        return;
    p31_text text = {0};
    show(&text, entity_named(schema, "e")->rules[0].test.expr);
    CHECK_TEXT(p31_text_string(&text), expected);
    p31_text_free(&text);
    p31_schema_free(schema);
}

TEST(expressions, follow_the_precedence_of_the_standard) {
    check_rule("1 - 2 - 3 * 4 ** 5 = 6", "(= (- (- 1 2) (* 3 (** 4 5))) 6)");
    check_rule("-1 ** 2", "(** (neg 1) 2)");
    check_rule("NOT 1 IN [2 : 3, 4]", "(in (not 1) ([] (: 2 3) 4))");
    check_rule("1 OR 2 AND 3 = 4", "(= (or 1 (and 2 3)) 4)");
    check_rule("{1 < 2 + 3 <= 4}", "({} 1 (+ 2 3) 4)");
}

TEST(expressions, bind_attributes_where_the_type_tells) {
    check_rule("x", "(e.x self)");
    check_rule("all[1].x", "(other.x (at (e.all self) 1))");
    check_rule("any.x", "(?.x (e.any self))");
    check_rule("any.only_here", "(other.only_here (e.any self))");
    check_rule("any\\other.x", "(other.x (as (e.any self)))");
}

TEST(expressions, let_a_query_variable_hide_an_attribute) {
    check_rule("QUERY(x <* all | QUERY(y <* all | x.x = y)) + x",
               "(+ (query (e.all self) (query (e.all self) (= (other.x $0) $1))) (e.x self))");
}

TEST(expressions, tell_items_calls_and_constructors_apart) {
    check_rule("side = side.up", "(= (e.side self) side:up)");
    check_rule("down = up", "(= side:down ?:up)");
    check_rule("seven + abs(seven())", "(+ call (ABS call))");
    check_rule("other(1, 2) || other(3, 4)", "(|| (new 1 2) (new 3 4))");
}

TEST(expressions, decode_their_literals) {
    p31_schema *schema = load_features("resources");
    CHECK_TEXT(schema->constants[2]->value.expr->as.string.text, "\xCE\xA9");
    CHECK_TEXT(schema->constants[3]->value.expr->as.string.text, "0101");
    const p31_expr *centre = schema->constants[4]->value.expr;
    CHECK_TEXT(centre->operands[0]->operands[0]->as.string.text, "it's");
    CHECK(centre->operands[1]->operands[0]->operands[1]->as.real == 1.5e-3);
    p31_schema_free(schema);
}

TEST(expressions, are_quoted_on_one_line_without_remarks) {
    p31_schema *schema = load_features("resources");
    p31_span span = entity_named(schema, "painted")->rules[0].test.expr->span;
    char text[80];
    p31_schema_quote(schema, span, text, sizeof text);
    CHECK_TEXT(text, "(colour <> colour.red) AND (SELF\\item.name LIKE 'a  (*')");
    CHECK_INT(p31_schema_quote(schema, span, text, 11), 10);
    CHECK_TEXT(text, "(colour...");
    p31_schema_free(schema);
}

TEST(statements, give_every_variable_a_slot_of_its_own) {
    p31_schema *schema = load_features("resources");
    const p31_algorithm *total = p31_schema_find_algorithm(schema, "total", 5);
    REQUIRE(total != NULL);
    CHECK_INT(total->parameter_count, 2);
    CHECK_INT(total->variable_count, 5);
    CHECK_INT(total->frame_size, 6);
    const p31_stmt *loop = total->body.statements[0];
    CHECK_INT(loop->variable->slot, 5);
    CHECK(loop->as.repeat.step && loop->as.repeat.while_test && loop->as.repeat.until_test);
    const p31_stmt *cases = loop->body.statements[1];
    CHECK(cases->as.cases.count == 2 && cases->as.cases.actions[0].label_count == 2 &&
          cases->otherwise.count == 1);

    const p31_algorithm *scaled = schema->algorithms[total->index + 1];
    const p31_expr *scale = scaled->body.statements[0]->value->operands[0]->operands[1];
    CHECK(scaled->parent == total && scale->as.variable == total->variables[1]);
    CHECK(p31_schema_find_algorithm(schema, "scaled", 6) == NULL);
    p31_schema_free(schema);
}

TEST(statements, bind_aliases_and_procedures) {
    p31_schema *schema = load_features("resources");
    const p31_algorithm *rotate = p31_schema_find_algorithm(schema, "rotate", 6);
    REQUIRE(rotate != NULL);
    CHECK_INT(rotate->variables[0]->kind, P31_VARIABLE_VAR_PARAMETER);
    const p31_stmt *alias = rotate->body.statements[0];
    CHECK_INT(alias->body.statements[0]->kind, P31_STMT_INSERT);
    CHECK_INT(alias->body.statements[1]->kind, P31_STMT_REMOVE);
    CHECK(alias->body.statements[1]->as.call.arguments[0]->as.variable == alias->variable);
    CHECK(rotate->body.statements[1]->body.statements[0]->as.call.procedure == rotate);
    p31_schema_free(schema);
}
