// References. One is normally just its cell. But two equivalent types can have different layouts,
// above all where generic code meets `Ref (A & B)`, and then a cast gives a view that converts what
// passes through it. Only in a program with such a cast does every reference become a record of
// its cell, for identity, and two functions that read and write. A view remembers what it was made
// from, so that converting it back gives that and views do not pile up.
#include "backend/glue/glue.h"

enum { VIEW_CELL, VIEW_READ, VIEW_WRITE, VIEW_CONVERTER, VIEW_SOURCE };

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

// A reference that is no view has no source, and a number that no converter has.
typedef struct View {
  Value *cell, *source;
  int64_t converter;
  Block *read, *write;
  Value *written;
} View;

static Value *assemble_view(Builder at, View view) {
  Value *reader = build_function(at, NULL, view.read);
  Value *writer = build_function(at, view.written, view.write);
  return build_record(at, VALUES(at.program, view.cell, reader, writer,
                                 constant_integer(at.program, view.converter), view.source));
}

static Value *converted(Glue *glue, Builder at, const Converter *converter, const Route *route,
                        Value *value) {
  return build_call(at, glue_function(glue, at, route, converter), value);
}

static Value *new_view(Glue *glue, Builder at, Value *source, const Converter *converter) {
  View view = {build_field(at, source, VIEW_CELL), source, converter->number,
               .written = program_variable(at.program, NULL, true)};
  Builder reader = build_inside(at);
  Value *old = build_call(reader, view_field(reader, source, VIEW_READ), NULL);
  view.read = build_end(reader, converted(glue, reader, converter, converter->route, old));
  Builder writer = build_inside(at);
  Value *stored = converted(glue, writer, converter, converter->write, view.written);
  view.write =
      build_end(writer, build_call(writer, view_field(writer, source, VIEW_WRITE), stored));
  return assemble_view(at, view);
}

Value *glue_cell_view(Glue *glue, Builder at, Value *reference, const Converter *converter) {
  Value *undoes = build_operation(at, OPERATOR_EQUAL, view_field(at, reference, VIEW_CONVERTER),
                                  constant_integer(at.program, converter->number ^ 1));
  Builder back = build_inside(at);
  Builder onward = build_inside(at);
  build_end(back, view_field(back, reference, VIEW_SOURCE));
  build_end(onward, new_view(glue, onward, reference, converter));
  return build_if(at, undoes, back.block, onward.block);
}

static Value *new_plain_view(Builder at, Value *content) {
  View view = {build_operation(at, OPERATOR_NEW_CELL, content, NULL), constant_nothing(at.program),
               -1, .written = program_variable(at.program, NULL, true)};
  Builder reader = build_inside(at);
  view.read = build_end(reader, build_operation(reader, OPERATOR_READ, view.cell, NULL));
  Builder writer = build_inside(at);
  view.write = build_end(writer, build_operation(writer, OPERATOR_WRITE, view.cell, view.written));
  return assemble_view(at, view);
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
  if (!glue->routes->has_cell_views) return;
  VECTOR_EACH (Statement *, statement, glue->cell_operations) {
    Builder instead = build_instead_of(glue->helpers.program, *statement);
    Value *result = operate_through_view(instead, *statement);
    if ((*statement)->results.count) build_end(instead, result);
    statement_replace(*statement, instead.block);
  }
}
