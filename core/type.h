// The types of F+i, with references, arrays, unions and recursive types.
//
// A type keeps the order and nesting in which it was written, since printing and the choice of the
// leftmost part depend on them. Types are hash-consed, so equal means one pointer. They are locally
// nameless: under `forall` and `fix` a variable is a de Bruijn index, so substitution cannot
// capture, and a free variable is a unique node that carries its own constraint, so no algorithm
// needs a context. Callers only ever hold closed types: they go under a binder by instantiating it.
//
// Many recursive types that all name each other would be exponentially large as nested `fix` types.
// They form a *group* instead, with one binder for all. Each is a `fix` whose body is a record with
// the body of every member, and whose name says which one it is, as does the name of a bound
// variable.
#ifndef CPC_CORE_TYPE_H
#define CPC_CORE_TYPE_H

#include <stdbool.h>

#include "support/symbol.h"
#include "support/vector.h"

typedef enum TypeKind {
  TYPE_INT,
  TYPE_DOUBLE,
  TYPE_STRING,
  TYPE_BOOL,
  TYPE_UNIT,
  TYPE_TOP,
  TYPE_BOT,
  TYPE_ARROW,    // parameter -> result
  TYPE_AND,      // left & right
  TYPE_OR,       // left | right
  TYPE_RECORD,   // { name : field }
  TYPE_ARRAY,    // [element]
  TYPE_REF,      // Ref element
  TYPE_FORALL,   // forall (name * constraint). body
  TYPE_FIX,      // fix name. body
  TYPE_VARIABLE, // name * constraint, free
  TYPE_BOUND,    // the variable of the index'th enclosing binder
} TypeKind;

typedef struct Type Type;
struct Type {
  TypeKind kind;
  bool is_trait; // an arrow written as Trait<parameter => result>; no rule of core looks at it
  bool is_group; // a `fix` that is a member of a group
  bool has_variables;
  bool is_solid; // it is not top-like, whatever its variables stand for; false where unsure
  uint32_t index;
  uint32_t id;         // counts up, so a type never mentions a variable with a greater id
  uint32_t open_depth; // how many enclosing binders it refers to
  uint32_t size;       // its nodes when written out in full; stops at UINT32_MAX
  uint32_t width;      // the leaves of an intersection or the members of a union, taken flat
  // Bloom filters of the labels that it may offer, and of those that its subtypes must offer. They
  // tell the variants of a wide union apart without a look-up for each pair.
  uint64_t offered_labels, needed_labels;
  const Symbol *name;
  union {
    const Type *left, *parameter, *constraint;
  };
  union {
    const Type *right, *result, *field, *element, *body;
  };
};

typedef VECTOR(const Type *) Types;

// Owns the types of one compilation, and remembers what has been worked out about them.
typedef struct TypeTable {
  Arena *arena;
  const Type *integer, *real, *string, *boolean, *unit, *top, *bot;
  uint32_t count;
  Map interned, rewritten, openers, distributed, parts, leaves, suppliers, offers;
  Map top_like, subtypes, assumed, disjoint, covered, useful;
  // While groups are compared, the places of the answers that rest on what is being assumed.
  VECTOR(void **) provisional;
  uint32_t opening_limit; // while groups are opened for disjointness, the `count` to stop at
} TypeTable;

TypeTable *type_table_new(Arena *arena);

const Type *type_arrow(TypeTable *types, const Type *parameter, const Type *result);
const Type *type_trait(TypeTable *types, const Type *input, const Type *output);
const Type *type_and(TypeTable *types, const Type *left, const Type *right);
const Type *type_or(TypeTable *types, const Type *left, const Type *right);
const Type *type_record(TypeTable *types, const Symbol *label, const Type *field);
const Type *type_array(TypeTable *types, const Type *element);
const Type *type_ref(TypeTable *types, const Type *element);

// How many types `kind`, which is TYPE_AND or TYPE_OR, joins at the top of this one.
static inline uint32_t type_width(const Type *type, TypeKind kind) {
  return type->kind == kind ? type->width : 1;
}

// Whether `&` distributes over this constructor.
static inline bool type_distributes(const Type *type) {
  return type->kind == TYPE_RECORD || type->kind == TYPE_ARROW || type->kind == TYPE_FORALL;
}

// `left & right`, where NULL stands for a side that is not there.
const Type *type_and_optional(TypeTable *types, const Type *left, const Type *right);

// The type of a merge: `left & right`, or the other side if one is exactly Top.
const Type *type_of_merge(TypeTable *types, const Type *left, const Type *right);

// The same arrow, record or `forall` around another result, field or body.
const Type *type_with_right(TypeTable *types, const Type *type, const Type *right);

// A new free variable, distinct from every other.
const Type *type_variable(TypeTable *types, const Symbol *name, const Type *constraint);

// These bind a free variable of `body`.
const Type *type_forall(TypeTable *types, const Type *variable, const Type *body);
const Type *type_fix(TypeTable *types, const Type *variable, const Type *body);

// The members of a group, which binds all these variables in all the bodies. Their names differ.
Types type_group(TypeTable *types, Types variables, Types bodies);

// The body of a `forall` or `fix` as it stands, to see its kind; of a group, the member's own.
const Type *type_own_body(const Type *binder);

// The body of a `forall` or `fix`, with `argument` for its variable, or for all those of its group.
const Type *type_instantiate(TypeTable *types, const Type *binder, const Type *argument);

// The body of a member of a group as if the others were nested in it: `variable` stands for this
// member alone, in their bodies too.
const Type *type_open_member(TypeTable *types, const Type *member, const Type *variable);

// The body of a `fix`, with the type itself for its variable.
const Type *type_unfold(TypeTable *types, const Type *fix);

const Type *type_substitute(TypeTable *types, const Type *type, const Type *variable,
                            const Type *replacement);

// A variable with which to look inside two types at once. It occurs in neither, and it is the same
// one each time, so that what is found out under a binder is remembered too.
const Type *type_opener(TypeTable *types, const Type *first, const Type *second,
                        const Type *constraint);

// Type splitting (Fan et al., figure 10): two types whose intersection is equivalent to this one.
// Both are NULL if it is ordinary.
typedef struct Halves {
  const Type *left, *right;
} Halves;
Halves type_split(TypeTable *types, const Type *type);

// Whether it is Top, or an intersection of nothing else.
bool type_is_only_top(const Type *type);

// Applicative distribution (Fan et al., figure 8): an intersection of functions as one arrow, or of
// quantified types as one `forall`. NULL unless every part but Top is of that kind.
const Type *type_as_arrow(TypeTable *types, const Type *type);
const Type *type_as_forall(TypeTable *types, const Type *type);

#endif
