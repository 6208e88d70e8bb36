// The surface syntax, as the parser builds it. Every node has the span of its own text.
#ifndef CPC_FRONTEND_SYNTAX_H
#define CPC_FRONTEND_SYNTAX_H

#include "core/term.h"

typedef struct Name {
  const Symbol *symbol; // NULL for `_`, and for a name that is left out
  Span span;
} Name;

typedef VECTOR(Name) Names;

typedef struct Text {
  const char *bytes;
  size_t length;
} Text;

typedef struct TypeSyntax TypeSyntax;
typedef struct Expression Expression;
typedef VECTOR(Expression *) Expressions;

// `label : type` or `label? : type` in a record type; `label : type` or `label = value` among named
// parameters.
typedef struct Entry {
  Name label;
  TypeSyntax *type;
  Expression *value;
  bool is_optional;
} Entry;

typedef VECTOR(Entry) Entries;

typedef enum ParameterKind {
  PARAMETER_TYPE,  // name, or (name * type)
  PARAMETER_TERM,  // name, or (name : type)
  PARAMETER_NAMED, // { entries }
} ParameterKind;

typedef struct Parameter {
  ParameterKind kind;
  Span span;
  Name name;
  TypeSyntax *type; // may be NULL
  Entries entries;
  Span wildcard; // of `..`; may be nowhere
} Parameter;

typedef VECTOR(Parameter *) Parameters;

typedef enum TypeSyntaxKind {
  SYNTAX_BASE,       // base
  SYNTAX_NAME,       // name
  SYNTAX_ARROW,      // left -> right
  SYNTAX_AND,        // left & right
  SYNTAX_OR,         // left | right
  SYNTAX_DIFFERENCE, // left \ right
  SYNTAX_RECORD,     // { entries }
  SYNTAX_ARRAY,      // [right]
  SYNTAX_REF,        // Ref right
  SYNTAX_FORALL,     // forall parameters. right
  SYNTAX_FIX,        // fix name. right
  SYNTAX_TRAIT,      // Trait<input => right>, where the input may be NULL
  SYNTAX_APPLY,      // left right
  SYNTAX_SORT,       // left<input => right>, where the input may be NULL
} TypeSyntaxKind;

struct TypeSyntax {
  TypeSyntaxKind kind;
  Span span;
  TypeSyntax *left, *right;
  union {
    const Type *base;
    Name name;
    Entries entries;
    Parameters parameters;
    TypeSyntax *input;
  };
  // The alias that a name meant where it was written. An alias's body is resolved again at each
  // use, where other names may be in scope.
  const struct Binding *alias;
};

// `parameters : result = body`. It may have no parameters, and the result may be NULL.
typedef struct Function {
  Parameters parameters;
  TypeSyntax *result;
  Expression *body;
} Function;

typedef struct Definition {
  Name name;
  Function function;
  bool sees_itself;
  bool is_strict; // let !name
} Definition;

typedef VECTOR(Definition) Definitions;

// `[name : type]`, of which the type or the whole may be left out.
typedef struct SelfClause {
  Name name;
  TypeSyntax *type;
} SelfClause;

typedef enum FieldKind {
  FIELD_PLAIN,   // label function
  FIELD_PATTERN, // [self]@(constructor arguments).label function
  FIELD_DEFAULT, // [self].label function
} FieldKind;

typedef struct FieldSyntax {
  FieldKind kind;
  bool is_override;
  bool is_strict; // !label
  bool is_short;  // `label` alone, for `label = label`
  Span span;      // up to the label
  Name label;
  Function function;
  SelfClause self;
  Name constructor;
  Parameters arguments;
} FieldSyntax;

typedef VECTOR(FieldSyntax *) FieldList;

typedef struct TraitSyntax {
  SelfClause self;
  TypeSyntax *signature; // may be NULL
  Expression *parent;    // may be NULL
  Expression *body;
  Span heading; // all but the body
} TraitSyntax;

// One of the two is NULL.
typedef struct Argument {
  Expression *value;
  TypeSyntax *type;
} Argument;

typedef VECTOR(Argument) Arguments;

typedef enum MergeKind {
  MERGE_DISJOINT,     // , and ,,
  MERGE_PREFER_LEFT,  // +,
  MERGE_PREFER_RIGHT, // ,+
  MERGE_SUBTRACT,     // \-
} MergeKind;

// An operand of a chain of merges, with the operator before it.
typedef struct MergeOperand {
  MergeKind kind;
  Expression *value;
} MergeOperand;

typedef VECTOR(MergeOperand) MergeOperands;

typedef enum PatternKind {
  PATTERN_ANY,     // name, or `_`
  PATTERN_TYPED,   // (name : stated)
  PATTERN_LITERAL, // literal
  PATTERN_RECORD,  // { label = part; ... }
  PATTERN_ARRAY,   // [part; ...]
} PatternKind;

typedef struct Pattern Pattern;
typedef VECTOR(Pattern *) Patterns;

struct Pattern {
  PatternKind kind;
  Span span;
  Name label; // of a part of a record
  Name name;
  TypeSyntax *stated;
  const Expression *literal;
  Patterns parts;
  // Elaboration fills these in.
  const Type *type;   // the stated one, or that of the literal
  bool leaves_folded; // a type case that can be chosen without unfolding its subject
};

// `case type if guard => body`, or the same with a pattern in place of the type.
typedef struct Case {
  TypeSyntax *type;
  Expression *body;
  Pattern *pattern;
  Expression *guard; // may be NULL
} Case;

typedef VECTOR(Case) Cases;

typedef enum ExpressionKind {
  EXPRESSION_INTEGER,     // integer
  EXPRESSION_REAL,        // real
  EXPRESSION_STRING,      // string
  EXPRESSION_BOOLEAN,     // boolean
  EXPRESSION_UNIT,        //
  EXPRESSION_UNDEFINED,   //
  EXPRESSION_VARIABLE,    // name, or $name
  EXPRESSION_CONSTRUCTOR, // name
  EXPRESSION_FUNCTION,    // function
  EXPRESSION_APPLY,       // left arguments
  EXPRESSION_ANNOTATION,  // left : type
  EXPRESSION_PRIMITIVE,   // primitive on left, and on right unless that is NULL
  EXPRESSION_AND,         // left && right
  EXPRESSION_OR,          // left || right
  EXPRESSION_IF,          // if condition then left else right
  EXPRESSION_SWITCH,      // switch left as name cases
  EXPRESSION_LET,         // let definition in right
  EXPRESSION_LET_PATTERN, // let pattern = left in right
  EXPRESSION_LET_GROUP,   // letrec { definitions } in right
  EXPRESSION_OPEN,        // open left in right
  EXPRESSION_FIX,         // fix name : type. left
  EXPRESSION_FOLD,        // fold @type left
  EXPRESSION_UNFOLD,      // unfold @type left
  EXPRESSION_ARRAY,       // [elements]
  EXPRESSION_RECORD,      // { fields }
  EXPRESSION_UPDATE,      // { left with fields }
  EXPRESSION_PROJECT,     // left.name
  EXPRESSION_MERGE,       // operands, two or more
  EXPRESSION_EXCLUDE,     // left \\ type
  EXPRESSION_REMOVE,      // left \ name
  EXPRESSION_RENAME,      // left [name <- *new_label]
  EXPRESSION_TRAIT,       // trait
  EXPRESSION_NEW,         // new left
  EXPRESSION_FORWARD,     // left ^ right
  // Only older dialects have these.
  EXPRESSION_BUILTIN,  // name, of a function that the dialect has built in
  EXPRESSION_SHOW,     // left.toString
  EXPRESSION_RESTRICT, // left \ { name : type }
} ExpressionKind;

struct Expression {
  ExpressionKind kind;
  bool is_grouped;   // it stands in parentheses, which its span leaves out
  bool is_generated; // a constructor that a document calls without naming it
  Span span;
  Expression *left, *right;
  Name name;
  union {
    int64_t integer;
    double real;
    Text string;
    bool boolean;
    Primitive primitive;
    TypeSyntax *type;
    Expression *condition;
    const Function *function;
    const Definition *definition;
    Definitions definitions;
    Pattern *pattern;
    const TraitSyntax *trait;
    const Name *new_label;
    Arguments arguments;
    Expressions elements;
    FieldList fields;
    MergeOperands operands;
    Cases cases;
  };
};

// Whether the expression only binds names for its `right`, which gives its value.
static inline bool only_binds(const Expression *expression) {
  ExpressionKind kind = expression->kind;
  return kind == EXPRESSION_LET || kind == EXPRESSION_LET_PATTERN || kind == EXPRESSION_LET_GROUP ||
         kind == EXPRESSION_OPEN;
}

// `type name <sorts> parameters = body`. An interface is parsed to the alias that it stands for.
typedef struct AliasSyntax {
  Name name;
  Names sorts, parameters;
  TypeSyntax *body;
  Span span;
} AliasSyntax;

// The parser gives an interface a `fix` whose variable is the very name of the item.
static inline bool is_interface(const AliasSyntax *alias) {
  const TypeSyntax *own = alias->body->kind == SYNTAX_AND ? alias->body->right : alias->body;
  return own->kind == SYNTAX_FIX && own->name.span.start == alias->name.span.start;
}

// `foreign purity name : type = "c_name"`
typedef struct ForeignSyntax {
  Name purity, name;
  TypeSyntax *type;
  Text c_name;
  Span c_name_span;
} ForeignSyntax;

typedef enum ItemKind {
  ITEM_OPEN,       // name
  ITEM_ALIAS,      // alias
  ITEM_DEFINITION, // definition
  ITEM_FOREIGN,    // foreign
  ITEM_RESULT,     // result, the final expression
  ITEM_BROKEN,     // text with a syntax error, which may have been meant to define `name`
} ItemKind;

typedef struct Item {
  ItemKind kind;
  bool is_private;
  Span span;
  Name name;
  union {
    const AliasSyntax *alias;
    const Definition *definition;
    const ForeignSyntax *foreign;
    Expression *result;
    Span fault; // the token at which the parser gave up; nowhere for a misplaced expression
  };
} Item;

typedef VECTOR(Item) Items;

// Whether the item defines a function or a trait, so that defining it runs nothing.
static inline bool defines_function(const Item *item) {
  if (item->kind != ITEM_DEFINITION) return item->kind == ITEM_FOREIGN;
  const Function *function = &item->definition->function;
  return function->parameters.count || function->body->kind == EXPRESSION_FUNCTION ||
         function->body->kind == EXPRESSION_TRAIT;
}

// Copies into the arena: SYNTAX_NEW(arena, Expression, .kind = EXPRESSION_UNIT, .span = span).
#define SYNTAX_NEW(arena, T, ...) ((T *)arena_copy(arena, &(T){__VA_ARGS__}, sizeof(T)))

#endif
