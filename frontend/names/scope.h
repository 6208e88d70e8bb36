// What names mean.
//
// A name is looked for among the local bindings and the records that `open` has opened, innermost
// first; then among the top-level definitions; then in the open standard libraries; and last in the
// self types. Each step takes constant time however many definitions there are.
#ifndef CPC_FRONTEND_SCOPE_H
#define CPC_FRONTEND_SCOPE_H

#include "frontend/syntax/syntax.h"

typedef struct Elaborator Elaborator;
typedef struct Library Library;

typedef enum BindingKind {
  BINDING_BROKEN,   // its definition had an error, so a use of it fails in silence
  BINDING_PENDING,  // a recursive function whose parameters are being read
  BINDING_VARIABLE, // variable
  BINDING_FIELD,    // the field of `variable` with this name, as of a named parameter
  BINDING_TYPE,     // type
  BINDING_SORT,     // type, which stands for `input` or `output` according to its position
  BINDING_ALIAS,    // alias
} BindingKind;

typedef struct Binding Binding;
struct Binding {
  BindingKind kind;
  bool is_type, is_used, is_private;
  uint32_t level; // of a local: how many were bound before it
  Name name;
  Variable *variable;
  const Type *type, *input, *output;
  struct Alias *alias;
  const Library *library; // of a top-level definition; NULL in the program itself
  Binding *hidden;        // what the name meant before
};

typedef VECTOR(Binding *) Bindings;
typedef VECTOR(Library *) Libraries;

// Top-level names, where terms start in lower case and types in upper case. A program shares one
// namespace with its own libraries, and each standard library has one to itself.
typedef struct Namespace {
  Map by_name;
  Bindings all;
  Libraries standard; // those that are open here
  Map opened_by_name; // the set of those that did not just come along with another
  bool is_incomplete; // a library could not be read, so any name may be one of its own
} Namespace;

struct Library {
  const Symbol *name;
  const char *identity; // its real path, which is the same however it was reached
  const Source *source; // NULL if it is not text
  bool is_standard;
  bool is_finished;
  Library *opener; // the library that was being read when this one was opened
  uint32_t depth;  // how many such there are
  Namespace names; // of a standard library
};

// A record whose labels are in scope. The variable is NULL if the record had an error.
typedef struct OpenRecord {
  Variable *variable;
  uint32_t level;
} OpenRecord;

typedef struct Scope {
  Namespace *top_level;
  Bindings locals;
  Bindings innermost; // for each symbol, the term and then the type
  VECTOR(OpenRecord) opened, selves;
  uint32_t type_variables;
} Scope;

typedef struct ScopeMark {
  uint32_t locals, opened, selves, type_variables;
} ScopeMark;

// Leaving takes away every local, opened record and self that came after the mark.
ScopeMark scope_mark(const Elaborator *elaborator);
void scope_leave(Elaborator *elaborator, ScopeMark mark);

// A name without a symbol binds nothing.
Binding *bind_local(Elaborator *elaborator, Binding binding);

// With no type, the name is bound as broken and there is no variable.
Variable *bind_variable(Elaborator *elaborator, Name name, const Type *type);
const Type *bind_type_variable(Elaborator *elaborator, Name name, const Type *constraint);

// The same for a variable that has been made already.
const Type *rebind_type_variable(Elaborator *elaborator, Name name, const Type *type);

// Tells an editor where a name is bound. The functions above that give a variable do so themselves.
void report_binding(Elaborator *elaborator, Name name, const Type *type);

void scope_open_record(Elaborator *elaborator, Variable *record);
void scope_add_self(Elaborator *elaborator, Variable *self);

// If the name may not be defined again, it is bound as broken and this gives its first definition.
const Binding *define_top_level(Elaborator *elaborator, Binding binding);

// Takes back the top-level names from `all.items[first]` on.
void undefine_from(Elaborator *elaborator, uint32_t first);

// Takes away the private names that a library has defined, from `all.items[first]` on.
void hide_private_names(Elaborator *elaborator, const Library *library, uint32_t first);

// At most one of the first three is set; if none is, nothing binds the name.
typedef struct Meaning {
  Binding *binding;
  Variable *record; // the name is a label of this
  bool is_broken;
  // If several standard libraries define the name, these are all of their definitions.
  Bindings overloads;
} Meaning;

Meaning look_up_term(Elaborator *elaborator, const Symbol *name);
Meaning look_up_type(Elaborator *elaborator, const Symbol *name);

// The names of terms, or of types, that can be used here. Some may occur twice.
typedef VECTOR(const Symbol *) Symbols;
Symbols visible_terms(Elaborator *elaborator);
Symbols visible_types(Elaborator *elaborator);

#endif
