// The terms of core. What holds in them:
//
// - Every term has its type and a span, and there is no subsumption: an argument has exactly the
//   parameter's type, both branches of an `if` have the type of the whole, and so on. Wherever a
//   value changes its type there is a TERM_CAST.
// - Every binder has a Variable or a type variable of its own, so no name is ever shadowed.
// - Terms form a tree: no node has two parents.
// - A program is one closed term, whose top-level definitions are nested TERM_LETs.
//
// The constructors work out the type and cast the operands, so that a desugaring reads like its
// equation. They assume that the term is well typed; core/check.h makes sure of it.
#ifndef CPC_CORE_TERM_H
#define CPC_CORE_TERM_H

#include "core/type.h"
#include "support/source.h"

typedef enum TermKind {
  TERM_INTEGER,
  TERM_REAL,
  TERM_STRING,
  TERM_BOOLEAN,
  TERM_UNIT,
  TERM_TOP,
  TERM_UNDEFINED,
  TERM_VARIABLE,    // variable
  TERM_LAMBDA,      // \variable -> body. It does nothing if the body's type is top-like
  TERM_APPLY,       // operands: a function, or an intersection of them, and the argument
  TERM_TYPE_LAMBDA, // /\type_variable. body
  TERM_TYPE_APPLY,  // body @type_argument
  TERM_RECORD,      // { label = body }
  TERM_PROJECT,     // body.label, without unfolding
  TERM_MERGE,       // operands: two or more, nested to the left
  TERM_CAST,        // body : type
  TERM_LET,         // let variable = operands[0] in operands[1]
  TERM_FIX,         // fix variable. body, where both have the type of the whole
  TERM_IF,          // operands: the condition and two branches
  TERM_SWITCH,      // operands: the subject, then a TERM_CASE for each case
  TERM_CASE,        // case variable => body, which fits a member if the variable's type is above it
  TERM_ARRAY,       // operands: the elements
  TERM_FOLD,        // body, which has the unfolding of the type
  TERM_UNFOLD,      // body, which has a `fix` type
  TERM_PRIMITIVE,   // primitive, on operands
  TERM_FOREIGN,     // a call of a C function, on operands
} TermKind;

// Operands have exactly the types named here, and are evaluated from left to right.
typedef enum Primitive {
  PRIMITIVE_ADD, // two Ints or two Doubles
  PRIMITIVE_SUBTRACT,
  PRIMITIVE_MULTIPLY,
  PRIMITIVE_DIVIDE,
  PRIMITIVE_REMAINDER,
  PRIMITIVE_NEGATE,      // Int or Double
  PRIMITIVE_SQUARE_ROOT, // Double
  PRIMITIVE_EQUAL,       // two of Int, Double, String or Bool, or any two Refs
  PRIMITIVE_NOT_EQUAL,
  PRIMITIVE_LESS, // two of Int, Double, String or Bool
  PRIMITIVE_LESS_EQUAL,
  PRIMITIVE_GREATER,
  PRIMITIVE_GREATER_EQUAL,
  PRIMITIVE_APPEND,    // two Strings, or two arrays of one type
  PRIMITIVE_LENGTH,    // an array
  PRIMITIVE_INDEX,     // an array and an Int
  PRIMITIVE_TO_STRING, // Int, Double, String or Bool
  PRIMITIVE_NEW_REF,   // any value
  PRIMITIVE_READ,      // Ref A
  PRIMITIVE_WRITE,     // Ref A and A
  PRIMITIVE_SEQUENCE,  // () and any value
} Primitive;

typedef struct Variable {
  const Symbol *name; // NULL if elaboration made it up
  const Type *type;
  Span span;
  bool is_standard; // defined by the standard library, which reports its failures at its caller
} Variable;

// Its operands and result are Int, Double, Bool, String or ().
typedef struct Foreign {
  const char *name; // a C identifier
  bool has_effect;
} Foreign;

// The C function that takes a message and fails with it, at the position of the call.
#define FOREIGN_STOP "cp_stop"

typedef struct Term Term;
typedef VECTOR(Term *) Terms;

struct Term {
  TermKind kind;
  // Evaluating the term can perform an effect, so it is evaluated where it stands and never
  // suspended. Set by core/effects.h.
  bool has_effect;
  // A record whose field waits for its first use even if it has an effect: a trait's field, or
  // one that a renaming or an update carries over.
  bool is_deferred;
  bool is_carried; // such a field that is only another name for a part of some value
  const Type *type;
  Span span;
  // A term has a body, or operands, or neither, so a walk needs no case for each kind.
  Term *body;
  Terms operands;
  union {
    int64_t integer;
    double real;
    bool boolean;
    struct {
      const char *bytes;
      size_t length;
    } string;
    Variable *variable;
    const Type *type_variable;
    const Type *type_argument;
    const Symbol *label;
    Primitive primitive;
    const Foreign *foreign;
  };
};

// Where terms are being made: they go into the arena of `types`, and get `span`.
typedef struct Site {
  TypeTable *types;
  Span span;
} Site;

Variable *variable_new(Site at, const Symbol *name, const Type *type);

Term *term_integer(Site at, int64_t value);
Term *term_real(Site at, double value);
Term *term_string(Site at, const char *bytes, size_t length);
Term *term_boolean(Site at, bool value);
Term *term_unit(Site at);
Term *term_top(Site at);
Term *term_undefined(Site at);
Term *term_variable(Site at, Variable *variable);
Term *term_lambda(Site at, Variable *parameter, Term *body);
// A lambda whose type is marked as a trait.
Term *term_trait(Site at, Variable *self, Term *body);
Term *term_apply(Site at, Term *function, Term *argument);
Term *term_type_lambda(Site at, const Type *variable, Term *body);
Term *term_type_apply(Site at, Term *function, const Type *argument);
Term *term_record(Site at, const Symbol *label, Term *field, bool is_deferred);
Term *term_carried_field(Site at, const Symbol *label, Term *part);
Term *term_project(Site at, Term *record, const Symbol *label);
// With no operand this is Top, and with one it is that operand.
Term *term_merge_all(Site at, Terms operands);
Term *term_merge(Site at, Term *left, Term *right);
// The term itself if it has the type already.
Term *term_cast(Site at, Term *term, const Type *type);
Term *term_let(Site at, Variable *variable, Term *value, Term *body);
Term *term_fix(Site at, Variable *variable, Term *body);
Term *term_if(Site at, Term *condition, Term *then, Term *otherwise, const Type *type);
Term *term_case(Site at, Variable *variable, Term *body, const Type *type);
Term *term_switch(Site at, Term *subject, Terms cases);
Term *term_array(Site at, Terms elements, const Type *element_type);
Term *term_fold(Site at, Term *term, const Type *fix);
Term *term_unfold(Site at, Term *term, const Type *fix);
// The operands must have their exact types already. `second` is NULL if there is only one.
Term *term_primitive(Site at, Primitive primitive, Term *first, Term *second);
Term *term_foreign(Site at, const Foreign *foreign, Terms operands, const Type *result);

#endif
