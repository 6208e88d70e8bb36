// Copying code within one generation of the program, with new variables for those that it binds.
#ifndef CPC_BACKEND_PASSES_COPY_H
#define CPC_BACKEND_PASSES_COPY_H

#include "backend/analysis/flow.h"
#include "backend/ir/build.h"

typedef struct Copier Copier;
struct Copier {
  FlowGraph *graph;
  // Takes the place of copy_statement, for a pass whose copies differ from their originals.
  void (*rewrite)(Copier *copier, Builder at, const Statement *statement);
  Value **renamed; // by variable, within the copy being made
  Values renamed_so_far;
};

Copier copier_for(FlowGraph *graph);

void copier_rename(Copier *copier, Value *old, Value *value);
// Ends one copy.
void copier_forget(Copier *copier);

Values copy_uses(const Copier *copier, Values old);
Values copy_bindings(Copier *copier, Values old);

Statement *copy_statement(Copier *copier, Builder at, const Statement *statement);
// Adds the statements of a block to the builder's, and gives its results.
Values copy_statements(Copier *copier, Builder at, const Block *block);
// NULL for NULL.
Block *copy_block(Copier *copier, Builder at, const Block *block);

// A function becomes a group of itself and what `companions` binds.
void add_companions(Program *program, Statement *function, Block *companions);

#endif
