/* The resolved expressions and statements of an EXPRESS schema (ISO 10303-11, clauses 12 to 16).
 * Every name is already bound to its declaration, except where a comment says otherwise. */
#ifndef P31_EXPRESS_AST_H
#define P31_EXPRESS_AST_H

#include "express/schema.h"

/** The parser refuses an expression, statement, type or declaration nested deeper than this. */
#define P31_EXPRESS_MAX_NESTING 200
/** No tree is higher than this (a chain `a + b + c` grows by one for each operator), so a walk may
 *  recurse. */
#define P31_EXPRESS_MAX_HEIGHT 1000

typedef enum p31_builtin {
    P31_BUILTIN_ABS,
    P31_BUILTIN_ACOS,
    P31_BUILTIN_ASIN,
    P31_BUILTIN_ATAN,
    P31_BUILTIN_BLENGTH,
    P31_BUILTIN_COS,
    P31_BUILTIN_EXISTS,
    P31_BUILTIN_EXP,
    P31_BUILTIN_FORMAT,
    P31_BUILTIN_HIBOUND,
    P31_BUILTIN_HIINDEX,
    P31_BUILTIN_LENGTH,
    P31_BUILTIN_LOBOUND,
    P31_BUILTIN_LOG,
    P31_BUILTIN_LOG2,
    P31_BUILTIN_LOG10,
    P31_BUILTIN_LOINDEX,
    P31_BUILTIN_NVL,
    P31_BUILTIN_ODD,
    P31_BUILTIN_ROLESOF,
    P31_BUILTIN_SIN,
    P31_BUILTIN_SIZEOF,
    P31_BUILTIN_SQRT,
    P31_BUILTIN_TAN,
    P31_BUILTIN_TYPEOF,
    P31_BUILTIN_USEDIN,
    P31_BUILTIN_VALUE,
    P31_BUILTIN_VALUE_IN,
    P31_BUILTIN_VALUE_UNIQUE,
    P31_BUILTIN_COUNT
} p31_builtin;

/** `operands` are written [0], [1], ...; `as.x` is the member of the union that the kind uses. */
typedef enum p31_expr_kind {
    P31_EXPR_INDETERMINATE, /* ? */
    P31_EXPR_INTEGER,       /* as.integer */
    P31_EXPR_REAL,          /* as.real; also PI and CONST_E */
    P31_EXPR_LOGICAL,       /* as.logical */
    P31_EXPR_STRING,        /* as.string, decoded, in UTF-8 */
    P31_EXPR_BINARY,        /* as.string, one '0' or '1' for each bit */
    P31_EXPR_ENUM_ITEM,     /* as.item */
    P31_EXPR_SELF,
    P31_EXPR_VARIABLE,   /* as.variable */
    P31_EXPR_CONSTANT,   /* as.constant */
    P31_EXPR_POPULATION, /* as.entity: the SET of all its instances, subtypes included */
    P31_EXPR_ATTRIBUTE,  /* [0].as.attribute; a bare attribute name gets a SELF node as [0] */
    P31_EXPR_GROUP,      /* [0]\as.entity */
    P31_EXPR_INDEX,      /* [0][[1]], or [0][[1]:[2]] with three operands */
    P31_EXPR_CALL,       /* as.algorithm(operands); the count matches the declaration */
    P31_EXPR_BUILTIN,    /* as.builtin(operands); the count is right */
    /* as.entity(operands): one operand for each of the entity's own explicit attributes, or (a liberty that
     * some schemas take) one for each of its slots. */
    P31_EXPR_CONSTRUCT,
    P31_EXPR_AGGREGATE, /* [operands] */
    P31_EXPR_REPEATED,  /* [0] : [1], only as an operand of P31_EXPR_AGGREGATE */
    P31_EXPR_QUERY,     /* QUERY(as.variable <* [0] | [1]) */
    P31_EXPR_INTERVAL,  /* {[0] < [1] < [2]}, as.interval */
    /* One operand. */
    P31_EXPR_NOT,
    P31_EXPR_NEGATE,
    P31_EXPR_IDENTITY, /* unary + */
    /* Two operands. */
    P31_EXPR_ADD,
    P31_EXPR_SUBTRACT,
    P31_EXPR_MULTIPLY,
    P31_EXPR_DIVIDE,
    P31_EXPR_DIV,
    P31_EXPR_MOD,
    P31_EXPR_POWER,
    P31_EXPR_AND,
    P31_EXPR_OR,
    P31_EXPR_XOR,
    P31_EXPR_COMBINE, /* || */
    P31_EXPR_EQUAL,
    P31_EXPR_NOT_EQUAL,
    P31_EXPR_LESS,
    P31_EXPR_LESS_EQUAL,
    P31_EXPR_GREATER,
    P31_EXPR_GREATER_EQUAL,
    P31_EXPR_SAME,     /* :=: */
    P31_EXPR_NOT_SAME, /* :<>: */
    P31_EXPR_IN,
    P31_EXPR_LIKE,
    /* A bare as.attribute.name before resolution; never in a finished schema. */
    P31_EXPR_UNRESOLVED
} p31_expr_kind;

/** Ordered as EXPRESS orders them. */
typedef enum p31_truth { P31_TRUTH_FALSE, P31_TRUTH_UNKNOWN, P31_TRUTH_TRUE } p31_truth;

struct p31_expr {
    p31_expr_kind kind;
    uint16_t height; /* 1 for a leaf */
    uint32_t operand_count;
    p31_span span;
    p31_expr **operands;
    /** The declared type where one is evident (variables, attributes, calls, members of these), else NULL. A
     *  hint: the data may break it. */
    const p31_type *type;
    union {
        int64_t integer;
        double real;
        p31_truth logical;
        struct {
            const char *text; /* NUL-terminated */
            size_t length;
        } string;
        struct {
            const p31_name *name;
            const p31_type_decl *type; /* NULL when the bare name is an item of several enumerations */
        } item;
        struct {
            const p31_name *name;
            /** The origin (see p31_attribute) when the name can mean only one attribute here. NULL when it
             *  depends on the instance: use p31_entity_find_attribute, or p31_schema_attributes_named for the
             *  candidates. */
            const p31_attribute *origin;
        } attribute;
        struct {
            bool low_inclusive, high_inclusive;
        } interval;
        const p31_variable *variable;
        const p31_constant *constant;
        const p31_entity_decl *entity;
        const p31_algorithm *algorithm;
        p31_builtin builtin;
    } as;
};

typedef enum p31_variable_kind {
    P31_VARIABLE_PARAMETER,
    P31_VARIABLE_VAR_PARAMETER,
    P31_VARIABLE_LOCAL, /* also a CONSTANT declared inside an algorithm */
    P31_VARIABLE_QUERY,
    P31_VARIABLE_LOOP,
    P31_VARIABLE_ALIAS
} p31_variable_kind;

/** A slot in a frame. Parameters come first, then locals; no two variables of one frame share a slot. */
struct p31_variable {
    const p31_name *name;
    p31_variable_kind kind;
    uint32_t slot;
    /** Whose frame it is in; NULL in an expression outside any algorithm. A nested algorithm may use the
     *  variables of those around it, so this need not be the algorithm being run. */
    const p31_algorithm *owner;
    const p31_type *type; /* NULL when not evident (query and alias variables) */
    p31_expr *initial;    /* of a local, or NULL */
};

typedef struct p31_stmt p31_stmt;

/** Null statements are dropped. */
typedef struct p31_statements {
    p31_stmt **statements;
    uint32_t count;
} p31_statements;

typedef struct p31_case_action {
    p31_expr **labels;
    uint32_t label_count;
    p31_statements body;
} p31_case_action;

typedef enum p31_stmt_kind {
    P31_STMT_ASSIGN,   /* target := value; the target is a VARIABLE under any ATTRIBUTE, GROUP and INDEX nodes
                        */
    P31_STMT_IF,       /* IF value THEN body ELSE otherwise */
    P31_STMT_CASE,     /* CASE value OF actions OTHERWISE : otherwise */
    P31_STMT_REPEAT,   /* REPEAT variable := from TO to BY step WHILE while_test UNTIL until_test; body. Each
                          may be NULL */
    P31_STMT_RETURN,   /* RETURN (value); NULL in a procedure */
    P31_STMT_ALIAS,    /* ALIAS variable FOR target; body */
    P31_STMT_COMPOUND, /* BEGIN body END */
    P31_STMT_CALL,     /* procedure(arguments) */
    P31_STMT_INSERT,   /* INSERT(arguments): list, element, position */
    P31_STMT_REMOVE,   /* REMOVE(arguments): list, position */
    P31_STMT_ESCAPE,   /* only inside a REPEAT */
    P31_STMT_SKIP      /* only inside a REPEAT */
} p31_stmt_kind;

struct p31_stmt {
    p31_stmt_kind kind;
    p31_span span;
    p31_expr *target, *value;
    p31_statements body, otherwise;
    p31_variable *variable;
    union {
        struct {
            p31_expr *from, *to, *step, *while_test, *until_test;
        } repeat;
        struct {
            p31_case_action *actions;
            uint32_t count;
        } cases;
        struct {
            const p31_name *name;
            const p31_algorithm *procedure; /* NULL for INSERT and REMOVE */
            p31_expr **arguments;
            uint32_t count;
        } call;
    } as;
};

typedef enum p31_algorithm_kind {
    P31_ALGORITHM_FUNCTION,
    P31_ALGORITHM_PROCEDURE,
    P31_ALGORITHM_RULE
} p31_algorithm_kind;

/** A function, a procedure or a global rule. */
struct p31_algorithm {
    const p31_name *name;
    p31_algorithm_kind kind;
    uint32_t index; /* in p31_schema.algorithms */
    p31_span span;
    const p31_algorithm *parent; /* the algorithm that it is declared in, or NULL */
    p31_variable **variables;    /* the parameters, then the locals in the order of their initialisation */
    uint32_t parameter_count, variable_count;
    uint32_t frame_size;    /* counts query, loop and alias variables too, those of `rules` included */
    const p31_type *result; /* of a function */
    p31_statements body;
    const p31_entity_decl **populations; /* RULE ... FOR (populations) */
    uint32_t population_count;
    p31_where_rule *rules; /* of a global rule; they run in its frame, after the body */
    uint32_t rule_count;
};

/** The built-in function's name, in upper case. */
const char *p31_builtin_name(p31_builtin builtin);

#endif
