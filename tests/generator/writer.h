// What the parts of the generator share. Each of its rules writes an expression of exactly the type
// that it is asked for, as an atom, or gives NULL if it does not suit that type.
#ifndef CPC_TESTS_GENERATOR_WRITER_H
#define CPC_TESTS_GENERATOR_WRITER_H

#include "tests/generator/program.h"

// An atom, such as `x3` or `self2.a`, that expressions may use.
typedef struct Binding {
  const char *text;
  const Type *type;
  uint64_t key; // stays the same when other bindings are edited away
} Binding;

typedef VECTOR(Binding) Bindings;

// Anything else may have an effect, such as the first use of a trait's field.
static inline bool is_name(const Binding *binding) { return binding->text[0] != '('; }

typedef struct Writer {
  Chooser chooser;
  Arena *arena;
  TypeTable *types;
  const Recipe *recipe;
  Program program;
  Buffer definitions;
  const char *log; // the cell to which effects are written down, or NULL in a pure program

  const char *zero; // a 0 that the optimiser cannot foresee, or NULL
  uint32_t fuel;    // of the expression being written
  Bindings scope;
  // The chooser is pure where an effect would make an endless value run. There, the first `sealed`
  // bindings might have one if they were called or projected.
  uint32_t sealed;
} Writer;

// Fills in a format from left to right, with these directives:
//   %s text   %u a number   %t a type   %% itself
//   %e an expression of a type   %b one of a subtype   %o a String that observes text of a type
//   %+ binds text of a type, for the rest of the format
const char *compose(Writer *writer, const char *format, ...);

void bind_text(Writer *writer, const char *text, const Type *type);
const char *fresh_name(Writer *writer, const char *stem);
const char *global_name(Writer *writer, const char *stem);
void note_feature(Writer *writer, Feature feature);
void note_cast(Writer *writer, const Type *from, const Type *to);
bool chance(Writer *writer, uint32_t percent);
bool may_have_effect(const Writer *writer);
bool is_portable(const Writer *writer);
const Type *some_type(Writer *writer);
const Type *some_variant(Writer *writer, const Type *type, Direction direction);
// Something that may be merged with `type`, or Top.
const Type *some_disjoint(Writer *writer, const Type *type);
const Type *field_type(Writer *writer, const char *label, const Type *field);

typedef const char *Rule(Writer *writer, const Type *type);

// values.c
Rule write_value, write_failure;

// uses.c
Rule write_use;
const char *write_observation(Writer *writer, const char *text, const Type *type);

// expressions.c
Rule write_expression;

// loops.c
Rule write_loop, write_polymorphic_loop, write_general_loop, write_array_fold, write_mutual_methods;

// objects.c
Rule write_object, write_family, write_record_operation;

#endif
