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

// An atom and its type.
typedef struct Subject {
  const char *text;
  const Type *type;
} Subject;

// A way out of an escape: its `leave`, or with no type, a cell that holds a function which may
// leave.
typedef struct Exit {
  const char *name;
  const Type *type;
  uint32_t sides; // the writer's, where it was made
} Exit;

typedef struct Writer {
  Chooser chooser;
  Arena *arena;
  TypeTable *types;
  const Recipe *recipe;
  Program program;
  Buffer definitions;

  const char *log;    // the cell to which effects are written down, or NULL in a pure program
  const char *tally;  // the cell that counts those whose order is open
  bool keeps_order;   // it avoids casts that reorder merged functions
  bool has_reordered; // it has such a cast
  bool is_order_open; // it is being written again for that reason
  uint32_t sides;     // how many functions and trait fields, which might be merged, are around here

  VECTOR(Exit) exits;
  bool
      is_about_leaving; // it is short, and so likely to keep the order, as leaving a function needs

  bool takes_risks; // it puts failing values in random places
  bool has_small_numbers;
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
//   %d an expression of a type that is a function's body or a trait's field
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
// Whether patterns, `toString` and `==` may be used on a value with parts.
bool may_look_inside(const Writer *writer);
// A chance that is never taken in the portable dialect, and that notes the feature if it is.
bool chance_of(Writer *writer, Feature feature, uint32_t percent);
const Type *some_type(Writer *writer);
const Type *some_variant(Writer *writer, const Type *type, Direction direction);
// Something that may be merged with `type`, or Top.
const Type *some_disjoint(Writer *writer, const Type *type);
// The same, and likely to have its labels and arrows.
const Type *some_sibling(Writer *writer, const Type *type);
const Type *field_type(Writer *writer, const char *label, const Type *field);

typedef const char *Rule(Writer *writer, const Type *type);

// Writes something that uses the subject's text once, or gives the subject back.
typedef Subject Step(Writer *writer, Subject subject);
// Takes the step in a place of its own, so that shrinking can leave it out.
Subject take_step(Writer *writer, Step *step, Subject subject);

// effects.c
void start_log(Writer *writer);
const char *write_log_text(Writer *writer);
bool may_cast(Writer *writer, const Type *from, const Type *to);
void note_order(Writer *writer, const Type *from, const Type *to);
const char *write_assignment(Writer *writer, const char *cell, const Type *element);
Rule write_effect, write_side, write_cell;

// escapes.c
Rule write_escape, write_leave, write_interruption;
Subject write_left_value(Writer *writer);

// patterns.c
Rule write_match, write_let_pattern;
const char *write_cases(Writer *writer, Subject subject, const Type *type);

// groups.c
Rule write_local_functions, write_tree;
// Adds definitions, so it may only be used where all that is in scope is global.
Subject write_later_functions(Writer *writer);

// chains.c
Subject write_chain(Writer *writer);
Step write_steps;

// generics.c
Step through_generic;
const Type *some_type_argument(Writer *writer, const Type *constraint, const Type *near);
const Type *abstracted(Writer *writer, const Type *type, const Type *part, const Type *variable);

// values.c
Rule write_value, write_failure;
// Whether `==` takes the type, and ends on all of its values.
bool is_comparable(const Type *type);

// uses.c
Rule write_use;
Step step_into;
void note_cases(Writer *writer, const Type *type);
Subject cast_to(Writer *writer, Subject subject, const Type *type);
const char *write_observation(Writer *writer, const char *text, const Type *type);

// expressions.c
Rule write_expression;

// loops.c
Rule write_loop, write_polymorphic_loop, write_general_loop, write_array_fold, write_mutual_methods;

// objects.c
Rule write_object, write_family, write_record_operation;
Subject write_whole_object(Writer *writer);

#endif
