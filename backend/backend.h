// Core to C: the only header that the driver needs.
#ifndef CPC_BACKEND_BACKEND_H
#define CPC_BACKEND_BACKEND_H

#include "core/term.h"
#include "support/buffer.h"

// What the C compiler and its machine can be relied on for.
typedef struct Platform {
  // On a machine with few registers, how many arguments of any type surely fit in them; else 0.
  uint32_t register_arguments;
  // A naive compiler, such as tcc, translates word for word: it makes no tail call into a jump, and
  // keeps dead variables. So it needs C of its own, which is slow.
  bool is_naive;
  bool has_naive_compiler; // besides, for units of EFFORT_NONE
} Platform;

typedef struct BackendOptions {
  bool optimise;    // -O2 rather than -O0
  bool raw;         // print a result that is a string as it is
  bool emit_ir;     // write the final IR instead of C
  bool check_ir;    // run the IR checker after every pass
  bool exact_lines; // a #line for every line of C, for a debugger, and not only where it changes
  bool is_for_building; // the C may be several files, and has no #line unless `exact_lines`
  bool statistics;      // make the program count its thunks, merges and casts by source line
  const char *const *disabled_passes; // names, ending in NULL; may itself be NULL
  const char *dump_after;             // write the IR after the last run of this pass, instead of C
  Platform platform;
  // Called as each pass ends, if set.
  void (*on_pass_end)(void *context, const char *name);
  void *context;
} BackendOptions;

// How hard the C compiler should work on a file. At each level but the first, which is for a naive
// compiler, it must make tail calls into jumps and forget dead variables.
typedef enum Effort { EFFORT_NONE, EFFORT_LEAST, EFFORT_SOME, EFFORT_FULL } Effort;

// A file of C, or of whatever else the options ask for.
typedef struct Unit {
  Buffer text;
  Effort effort;
} Unit;

typedef VECTOR(Unit) Units;

// The names of the passes that can be turned off or dumped, ending in NULL.
const char *const *backend_pass_names(void);

// Compiles a closed term whose effects are marked. The C includes "cp_runtime.h" and links against
// every C file of runtime/, -lgc and -lm. Returns NULL, or what the IR checker found wrong.
const char *backend_compile(TypeTable *types, const Term *program, const BackendOptions *options,
                            Units *output);

#endif
