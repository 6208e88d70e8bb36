// The state of elaboration, which the rules change and the messages read, and the limits on its
// work.
#ifndef CPC_FRONTEND_ELABORATOR_H
#define CPC_FRONTEND_ELABORATOR_H

#include "frontend/names/scope.h"
#include "frontend/report/report.h"

// let variable = value
typedef struct Let {
  Variable *variable;
  Term *value;
} Let;

typedef VECTOR(Let) Lets;

// A definition or a record literal that is being elaborated, which messages about names refer to.
typedef struct Enclosing {
  const Definition *definition;
  FieldList fields;
  const struct Enclosing *outer;
} Enclosing;

// The arguments that are being elaborated ahead of their calls, as elaborate/attempt.c sees them.
typedef struct Attempts {
  uint32_t depth; // how many are under way
  uint32_t waste; // how deeply wasted ones have been nested inside the innermost
  bool has_stand_in, is_final;
  Map lessons;
  // A lesson is found by its expected type, so a type parameter is the same variable in every
  // attempt. `copy` tells apart the expansions of a default pattern, which all stay in the program.
  Map type_parameters;
  const void *copy;
} Attempts;

// What a function has learnt of the functions and types that follow it (elaborate/later.c).
typedef struct Later {
  bool is_wanted;  // a name was not found, and might be one of them
  const Item *end; // of their run; NULL until it has been looked at
  Bindings functions;
  Map by_name, by_syntax; // to the bindings
  uint32_t first_definition;
} Later;

struct Elaborator {
  Session *session;
  Arena *arena;
  TypeTable *types;
  Scope scope;
  Lets definitions;          // at top level, those of libraries included
  Lets earlier_definitions;  // of the texts before this one, at a prompt
  Map values;                // from a variable to the term that it was defined as, for messages
  Map label_spans;           // from a record of one field to the span of its label
  Map declared_labels;       // from a label to its place in a record type, for editors
  struct Observer *observer; // may be NULL
  Span conflict;             // the merge that the latest conflict was in

  Libraries libraries;
  Library *library; // the one being read; NULL in the program itself
  Items items;      // of the file being read
  const Item *item; // the one being elaborated
  Map item_by_name; // keyed by the items too; the last of each name
  Later later;
  const Enclosing *enclosing;
  Map standard_names; // from a name to the standard libraries that define it, once that is needed
  bool has_read_standard_names;
  bool has_unions; // the program itself writes one, or a `switch`

  const Library *builtins;     // of the older dialects; NULL in today's
  Term *result;                // of the latest text, without what prints it
  Map printers, with_printers; // see elaborate/printer_passing.c

  VECTOR(const struct Alias *) aliases; // those with parameters
  VECTOR(const struct Alias *)
  private_aliases;           // those that are recursive, which messages leave out
  Map expansions, spellings; // from an alias with its arguments to a type, and back
  Span expansion_site;       // where the outermost alias that is being expanded was used
  bool is_trying_alias;      // its parameters are placeholders, of which nothing is known
  uint32_t guessed_differences;

  // Two types that occur only in what is expected. The first stands for a type that an error has
  // kept us from knowing, and the second for one that is still being inferred.
  const Type *broken, *hole;
  bool lacks_expected; // the latest error would go away if more were known of the expected type
  // The expected type comes from around a merge, whose other side may supply it.
  bool expects_only_part;

  Attempts attempts;
  // What derive/ keeps: the index of each union, and the `toString` and `==` among the definitions.
  Map members, text_functions, equality_functions;

  uint32_t depth;
  uint64_t steps_left;
  bool is_stopped; // a limit has been reached
};

static inline Site site(const Elaborator *elaborator, Span span) {
  return (Site){elaborator->types, span};
}

Elaborator *elaborator_new(Session *session);

// Goes one level down into the syntax, unless a limit is reached. Only then must `ascend` follow.
bool descend(Elaborator *elaborator, Span span);
void ascend(Elaborator *elaborator);

// False, with an error, if the type is past the limit.
bool check_type_size(Elaborator *elaborator, Span span, const Type *type);

// One mistake is one error, however often it shows in an item. `blame` names the cause of the
// latest error: a name, a variable or a type. NULL is never blamed.
bool is_blamed(const Elaborator *elaborator, const void *cause);
void blame(Elaborator *elaborator, const void *cause);

// The body inside the lets, of which the first is outermost.
Term *wrap_in_lets(Elaborator *elaborator, Lets lets, Term *body);

void remember_value(Elaborator *elaborator, const Variable *variable, Term *value);

#endif
