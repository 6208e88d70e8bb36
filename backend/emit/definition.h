// What stands at file scope in the C: functions and data. The emitter writes each on its own, and
// only afterwards is it decided which are the same, what they are called, and in which file each
// goes. Until then a definition's text holds a *mention* wherever another's name will stand, so the
// text is all that is needed to know what it uses.
#ifndef CPC_BACKEND_EMIT_DEFINITION_H
#define CPC_BACKEND_EMIT_DEFINITION_H

#include "backend/backend.h"
#include "backend/ir/ir.h"

enum { INTEGER_REGISTERS = 6 }; // for arguments, unless the Platform says otherwise

typedef struct Definition Definition;
typedef VECTOR(Definition *) Definitions;

typedef enum DefinitionKind {
  DEFINITION_FUNCTION,
  DEFINITION_DATA,
  DEFINITION_POSITION, // a line and column, which an edit anywhere above it changes
  DEFINITION_REPEATED, // it is all declaration, which every file that uses it has
  DEFINITION_MAIN,
} DefinitionKind;

struct Definition {
  DefinitionKind kind;
  const char *stem;    // the start of its name
  uint64_t identity;   // the rest of it: a hash that an edit elsewhere leaves as it is
  const char *mention; // stands for its name
  // Neither has a storage class, and the declaration has no semicolon.
  const char *declaration, *text;
  const char *result, *parameters; // of a function, as its head has them; may be NULL
  const char *preface;             // its first #line, if any

  bool repeats; // it is code that may run more than once
  bool is_only_called;
  bool is_part;          // of a function that was too long
  uint32_t alternatives; // how many functions a call of it, or of what it is nested in, may reach
  Definition *companion; // an edit is likely to change both
  bool is_unique;        // it has state, or its address is compared
  bool is_loop;          // it calls itself
  uint32_t weight;       // roughly how many statements the C compiler has to work through

  // Set by definitions_settle. The last two leave the definition itself out.
  const char *name;
  Definitions uses;
  Definition *sole_user;

  Effort effort;  // set by choose_efforts, unless the compiler is naive
  bool is_linked; // set by cut_into_units: other files may use it

  uint32_t index; // for tables
};

typedef struct DefinitionTable {
  Arena *arena;
  Definitions all;
  Map foreign_names; // the C functions that the program calls
} DefinitionTable;

// The stem starts a C identifier.
Definition *definition_new(DefinitionTable *table, DefinitionKind kind, const char *stem,
                           uint64_t identity);

uint64_t identity_with(uint64_t identity, const void *bytes, size_t length);

// A run of text, and the definition that is mentioned after it; NULL at the end of the text.
typedef struct Passage {
  const char *text;
  size_t length;
  Definition *mentioned;
} Passage;

// Moves `text` on past the passage.
Passage next_passage(const DefinitionTable *table, const char **text);

// Of the C identifier or number at the start of the text, or 0.
size_t name_length(const char *text);
const char *token_end(const char *text);

// -- settle.c --

// Gives what `main` can reach, each after what it uses, and names them. If `merges`, definitions
// that came out the same become one, and the table then gives that one for a mention of any.
Definitions definitions_settle(DefinitionTable *table, Definition *main, bool merges);

// -- effort.c --

void choose_efforts(Definitions live, const BackendOptions *options);

// -- units.c --

typedef VECTOR(Definitions) Partition;

// Whether a program of this many statements is worth more than one file.
bool is_worth_cutting(uint32_t statement_count, bool is_naive);

// The definitions of one part have one effort. Those that are repeated are in none.
Partition cut_into_units(const DefinitionTable *table, Definitions live);

// -- similar.c --

// May add to the part.
void share_similar(DefinitionTable *table, Definitions *part, Platform platform);

// -- file.c --

void write_file(Buffer *out, const DefinitionTable *table, Definitions members,
                const BackendOptions *options);

#endif
