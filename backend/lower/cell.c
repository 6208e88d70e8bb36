// References. One is normally just its cell. But two equivalent types can have different layouts,
// above all where generic code meets `Ref (A & B)`, and then a cast gives a view that converts what
// passes through it. Only in a program with such a cast does every reference become a record of
// its cell, for identity, and two functions that read and write.
#include "backend/lower/glue.h"

enum { VIEW_CELL, VIEW_READ, VIEW_WRITE };

Value *glue_cell_operation(Glue *glue, Builder at, Operator operation, Value *first,
                           Value *second) {
  Value *result = build_operation(at, operation, first, second);
  Statements built = at.block->statements;
  VECTOR_PUSH(glue->arena, &glue->cell_operations, built.items[built.count - 1]);
  return result;
}

static Value *view_field(Builder at, Value *view, uint32_t index) {
  return build_force(at, build_field(at, view, index));
}

static Value *assemble_view(Builder at, Value *cell, Block *read, Value *written, Block *write) {
  Value *reader = build_function(at, NULL, read);
  return build_record(at, VALUES(at.program, cell, reader, build_function(at, written, write)));
}

Value *glue_cell_view(Glue *glue, Builder at, Value *reference, Cast read, Cast write) {
  glue->has_cell_views = true;
  Builder reader = build_inside(at);
  Value *old = build_call(reader, view_field(reader, reference, VIEW_READ), NULL);
  build_end(reader, glue_cast(glue, reader, old, read));

  Builder writer = build_inside(at);
  Value *written = program_variable(at.program, NULL, true);
  Value *converted = glue_cast(glue, writer, written, write);
  build_end(writer, build_call(writer, view_field(writer, reference, VIEW_WRITE), converted));
  return assemble_view(at, build_field(at, reference, VIEW_CELL), reader.block, written,
                       writer.block);
}

static Value *new_plain_view(Builder at, Value *content) {
  Value *cell = build_operation(at, OPERATOR_NEW_CELL, content, NULL);
  Builder reader = build_inside(at);
  build_end(reader, build_operation(reader, OPERATOR_READ, cell, NULL));
  Builder writer = build_inside(at);
  Value *written = program_variable(at.program, NULL, true);
  build_end(writer, build_operation(writer, OPERATOR_WRITE, cell, written));
  return assemble_view(at, cell, reader.block, written, writer.block);
}

static Value *operate_through_view(Builder at, const Statement *statement) {
  Value *first = statement_operand(statement, 0);
  if (statement->operation == OPERATOR_NEW_CELL) return new_plain_view(at, first);
  if (statement->operation == OPERATOR_READ)
    return build_call(at, view_field(at, first, VIEW_READ), NULL);
  Value *second = statement_operand(statement, 1);
  if (statement->operation == OPERATOR_WRITE)
    return build_call(at, view_field(at, first, VIEW_WRITE), second);
  Value *cell = view_field(at, first, VIEW_CELL);
  return build_operation(at, OPERATOR_SAME_CELL, cell, view_field(at, second, VIEW_CELL));
}

void glue_finish_cells(Glue *glue) {
  if (!glue->has_cell_views) return;
  VECTOR_EACH (Statement *, statement, glue->cell_operations) {
    Builder instead = build_instead_of(glue->helpers.program, *statement);
    Value *result = operate_through_view(instead, *statement);
    if ((*statement)->results.count) build_end(instead, result);
    statement_replace(*statement, instead.block);
  }
}
