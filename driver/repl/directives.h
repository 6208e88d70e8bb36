// The REPL's own commands, which start with a colon.
#ifndef CPC_DRIVER_REPL_DIRECTIVES_H
#define CPC_DRIVER_REPL_DIRECTIVES_H

#include "driver/repl/workspace.h"

typedef enum OperandKind { TAKES_NOTHING, TAKES_CODE, TAKES_FILE, TAKES_LIBRARY } OperandKind;

typedef struct Directive {
  const char *name; // with its colon; NULL ends the table
  OperandKind takes;
  const char *operand, *help;
  bool (*run)(Workspace *workspace, const char *operand); // NULL for `:quit`
} Directive;

extern const Directive directives[];

// The directive that a line starts with, by its name or the first letters of it, or NULL. The
// operand is what follows, without the space before it.
const Directive *find_directive(const char *line, const char **operand);

bool load_file(Workspace *workspace, const char *path);

#endif
