// A table from old variables to new ones, and a walk that applies it.
#include "backend/passes/copy.h"

Copier copier_for(FlowGraph *graph) {
  return (Copier){.graph = graph,
                  .renamed = ARENA_ARRAY(&graph->arena, Value *, graph->program->value_count)};
}

void copier_rename(Copier *copier, Value *old, Value *value) {
  copier->renamed[old->id] = value;
  VECTOR_PUSH(&copier->graph->arena, &copier->renamed_so_far, old);
}

void copier_forget(Copier *copier) {
  VECTOR_EACH (Value *, old, copier->renamed_so_far) copier->renamed[(*old)->id] = NULL;
  copier->renamed_so_far.count = 0;
}

Values copy_uses(const Copier *copier, Values old) {
  Values values = values_of(copier->graph->program, old.items, old.count);
  VECTOR_EACH (Value *, value, values)
    if (value_is_variable(*value) && copier->renamed[(*value)->id])
      *value = copier->renamed[(*value)->id];
  return values;
}

Values copy_bindings(Copier *copier, Values old) {
  Program *program = copier->graph->program;
  VECTOR_EACH (Value *, each, old)
    if (!copier->renamed[(*each)->id])
      copier_rename(copier, *each, program_variable(program, (*each)->name, (*each)->is_evaluated));
  return copy_uses(copier, old);
}

Statement *copy_statement(Copier *copier, Builder at, const Statement *statement) {
  Statement copy = *statement;
  copy.operands = copy_uses(copier, statement->operands);
  copy.parameters = copy_bindings(copier, statement->parameters);
  for (uint32_t i = 0; copy.kind == STATEMENT_GROUP && i < copy.body->statements.count; i++)
    copy_bindings(copier, copy.body->statements.items[i]->results);
  copy.body = copy_block(copier, at, statement->body);
  copy.otherwise = copy_block(copier, at, statement->otherwise);
  copy.results = copy_bindings(copier, statement->results);
  return build_statement(at, copy);
}

Values copy_statements(Copier *copier, Builder at, const Block *block) {
  VECTOR_EACH (Statement *const, statement, block->statements) {
    if (copier->rewrite)
      copier->rewrite(copier, at, *statement);
    else
      copy_statement(copier, at, *statement);
  }
  return copy_uses(copier, block->results);
}

Block *copy_block(Copier *copier, Builder at, const Block *block) {
  if (!block) return NULL;
  Builder inside = build_inside(at);
  inside.block->results = copy_statements(copier, inside, block);
  return inside.block;
}

void add_companions(Program *program, Statement *function, Block *companions) {
  build_statement((Builder){.program = program, .block = companions}, *function);
  *function = (Statement){.kind = STATEMENT_GROUP, .id = function->id, .body = companions};
}
