// Chooses a storage for each class of arrays of cells, and then rewrites what makes and indexes
// them.
#include "backend/emit/flat_cells.h"

#include "backend/emit/ownership.h"
#include "backend/ir/build.h"

// Each is a fallback from the one after it.
typedef enum Storage { STORE_POINTERS, STORE_CONTENTS, STORE_BYTES } Storage;

typedef struct Survey {
  FlowGraph *graph;
  Storage *storages; // by class
  const bool *is_shared;
  bool *is_wide;      // by class: it may hold a number that is no byte
  bool *is_growing;   // by place: an array there may yet be pushed on
  bool *may_be_kept;  // by place: what is there may reach the heap
  uint32_t *accesses; // by variable: the reads and writes of it, in the function that binds it
} Survey;

static bool is_operation(const Statement *statement, Operator operation) {
  return statement->kind == STATEMENT_OPERATE && statement->operation == operation;
}

static bool is_access(const Statement *statement) {
  return is_operation(statement, OPERATOR_READ) || is_operation(statement, OPERATOR_WRITE);
}

// The class of the first thing inside each of its values, or NULL.
static const Flow *inside(const Flow *holder) {
  return holder->elements.count ? holder->elements.items[0]->flow : NULL;
}

static bool holds_cells(const Flow *flow) {
  const Flow *cells = flow->sort == SORT_ARRAY ? inside(flow) : NULL;
  return cells && cells->sort == SORT_OBJECT && inside(cells);
}

static Storage storage_of(const Survey *survey, const Value *array) {
  return value_is_variable(array) ? survey->storages[flow_of(survey->graph, array)->id]
                                  : STORE_POINTERS;
}

static void limit(Survey *survey, const Value *array, Storage most) {
  if (storage_of(survey, array) > most) survey->storages[flow_of(survey->graph, array)->id] = most;
}

// Marks a place, and every place whose values reach it.
static void mark_back(bool *marks, const Place *place) {
  if (!place || marks[place->id]) return;
  marks[place->id] = true;
  for (const Edge *edge = place->in; edge; edge = edge->next_in) mark_back(marks, edge->from);
}

static void note_what_is_kept(Survey *survey, const Placement *placement, const Value *variable) {
  FlowGraph *graph = survey->graph;
  const Placed *where = placed(placement, variable);
  const Place *place = flow_place(graph, variable);
  bool is_kept = where->home == HOME_GLOBAL || value_made_by(variable, STATEMENT_THUNK);
  for (const Edge *edge = place->out; edge; edge = edge->next_out)
    is_kept |= edge->to->kind == PLACE_STORED;
  if (is_kept) mark_back(survey->may_be_kept, place);
  if (where->home == HOME_LIFTED) return;
  VECTOR_EACH (Value *const, capture, where->captures)
    mark_back(survey->may_be_kept, flow_place(graph, *capture));
}

// Whether its results are only truth values, or numbers that come from elsewhere.
static bool makes_no_number(const Statement *statement) {
  if (statement->kind == STATEMENT_FOREIGN) return statement->foreign->type->kind == TYPE_BOOL;
  if (statement->kind != STATEMENT_OPERATE) return statement->kind != STATEMENT_TAG;
  return operator_is_test(statement->operation) ||
         operator_info(statement->operation)->result == SORT_NONE;
}

static void note_statement(Survey *survey, const Statement *statement) {
  FlowGraph *graph = survey->graph;
  if (!makes_no_number(statement))
    VECTOR_EACH (Value *const, result, statement->results)
      survey->is_wide[flow_of(graph, *result)->id] = true;
  if (statement_is_push(statement))
    mark_back(survey->is_growing, flow_place(graph, statement_operand(statement, 0)));
  const Value *cell = is_access(statement) ? statement_operand(statement, 0) : NULL;
  if (cell && cell->definition && cell->definition->owner == statement->owner)
    survey->accesses[cell->id]++;
}

static void check_new_cells(Survey *survey, const Statement *maker, uint32_t first) {
  for (uint32_t i = first; i < maker->operands.count; i++) {
    const Value *cell = statement_operand(maker, i);
    if (!cell->definition || !statement_is_cell(cell->definition) || cell->usage.count != 1 ||
        cell->definition->owner != maker->owner || maker->is_recursive)
      limit(survey, statement_result(maker), STORE_POINTERS);
  }
}

static void check_index(Survey *survey, const Statement *index) {
  const Value *array = statement_operand(index, 0), *cell = statement_result(index);
  if (!value_is_variable(array)) return;
  if (survey->is_growing[flow_place(survey->graph, array)->id] ||
      survey->may_be_kept[flow_place(survey->graph, cell)->id])
    limit(survey, array, STORE_POINTERS);
  if (survey->accesses[cell->id] != cell->usage.count) limit(survey, array, STORE_CONTENTS);
}

static void check_statement(Survey *survey, const Statement *statement) {
  if (statement->kind == STATEMENT_ARRAY) {
    check_new_cells(survey, statement, 0);
  } else if (is_operation(statement, OPERATOR_PUSH_BACK)) {
    const Place *array = flow_place(survey->graph, statement_operand(statement, 0));
    if (!array || survey->is_shared[array->id])
      limit(survey, statement_result(statement), STORE_POINTERS);
    check_new_cells(survey, statement, 1);
  } else if (is_operation(statement, OPERATOR_INDEX)) {
    check_index(survey, statement);
  } else if (statement->kind == STATEMENT_OPERATE && statement->operation != OPERATOR_LENGTH &&
             statement->operation != OPERATOR_IN_BOUNDS) {
    for (uint32_t i = 0; i < statement->operands.count; i++)
      if (operator_operand(statement->operation, i) != SORT_NONE)
        limit(survey, statement_operand(statement, i), STORE_POINTERS);
  }
}

static void choose_storages(Survey *survey) {
  FlowGraph *graph = survey->graph;
  Placement placement = place_objects(graph);
  survey->is_shared = find_shared_arrays(&placement);
  survey->is_wide = ARENA_ARRAY(&graph->arena, bool, graph->flow_count);
  survey->is_growing = ARENA_ARRAY(&graph->arena, bool, graph->place_count);
  survey->may_be_kept = ARENA_ARRAY(&graph->arena, bool, graph->place_count);
  survey->accesses = ARENA_ARRAY(&graph->arena, uint32_t, graph->program->value_count);
  for (uint32_t id = 0; id < graph->program->value_count; id++)
    if (graph->variables[id]) note_what_is_kept(survey, &placement, graph->variables[id]->variable);
  VECTOR_EACH (Statement *, each, graph->statements) note_statement(survey, *each);
  VECTOR_EACH (Flow *, flow, graph->flows) {
    if (!holds_cells(*flow)) continue;
    const Flow *content = inside(inside(*flow));
    bool is_byte = content->sort == SORT_INTEGER && !content->has_wide_constant &&
                   !survey->is_wide[content->id] && !inside(*flow)->elements.items[0]->is_lazy;
    survey->storages[(*flow)->id] = is_byte ? STORE_BYTES : STORE_CONTENTS;
  }
  VECTOR_EACH (Statement *, each, graph->statements) check_statement(survey, *each);
}

// What takes the place of a statement, or nothing if it goes.
typedef struct Rewriter {
  Program *program;
  const Survey *survey;
  Block **replacements; // by statement
} Rewriter;

static Builder replace(Rewriter *rewriter, const Statement *statement) {
  Builder instead = build_instead_of(rewriter->program, statement);
  rewriter->replacements[statement->id] = instead.block;
  return instead;
}

// A literal of constants would be static data, so it too is built by pushes.
static void push_contents(Rewriter *rewriter, const Statement *maker, Storage storage) {
  bool is_literal = maker->kind == STATEMENT_ARRAY;
  Builder at = replace(rewriter, maker);
  Value *array = is_literal ? build_array(at, (Values){0}) : statement_operand(maker, 0);
  for (uint32_t i = !is_literal; i < maker->operands.count; i++) {
    const Statement *cell = statement_operand(maker, i)->definition;
    replace(rewriter, cell);
    Statement push = {.kind = STATEMENT_OPERATE,
                      .operation = storage == STORE_BYTES ? OPERATOR_PUSH_BYTE : OPERATOR_PUSH_BACK,
                      .operands = VALUES(at.program, array, statement_operand(cell, 0))};
    array = i + 1 < maker->operands.count ? program_variable(at.program, NULL, true)
                                          : statement_result(maker);
    push.results = VALUES(at.program, array);
    build_statement(at, push);
  }
}

// The cell's variable comes to stand for its index, once that has been checked.
static void index_bytes(Rewriter *rewriter, const Statement *index) {
  Builder at = replace(rewriter, index);
  Value *length = build_operation(at, OPERATOR_LENGTH, statement_operand(index, 0), NULL);
  Statement check = *index;
  check.operation = OPERATOR_CHECK_INDEX;
  check.operands = VALUES(at.program, statement_operand(index, 1), length);
  build_statement(at, check);
}

static void access_byte(Program *program, Statement *access, Value *array) {
  Value *index = statement_operand(access, 0);
  bool is_read = access->operation == OPERATOR_READ;
  access->operation = is_read ? OPERATOR_READ_BYTE : OPERATOR_WRITE_BYTE;
  access->operands = is_read ? VALUES(program, array, index)
                             : VALUES(program, array, index, statement_operand(access, 1));
}

static void rewrite_access(Rewriter *rewriter, Statement *access) {
  const Statement *index = statement_operand(access, 0)->definition;
  if (index && is_operation(index, OPERATOR_INDEX) &&
      storage_of(rewriter->survey, statement_operand(index, 0)) == STORE_BYTES)
    access_byte(rewriter->program, access, statement_operand(index, 0));
}

static void rewrite_array(Rewriter *rewriter, Statement *statement) {
  if (is_operation(statement, OPERATOR_INDEX)) {
    Storage storage = storage_of(rewriter->survey, statement_operand(statement, 0));
    if (storage == STORE_CONTENTS) statement->operation = OPERATOR_CELL_AT;
    if (storage == STORE_BYTES) index_bytes(rewriter, statement);
  } else if (statement->kind == STATEMENT_ARRAY || is_operation(statement, OPERATOR_PUSH_BACK)) {
    Storage storage = storage_of(rewriter->survey, statement_result(statement));
    if (storage != STORE_POINTERS && statement->operands.count)
      push_contents(rewriter, statement, storage);
  }
}

static void put_replacements(const Rewriter *rewriter, Block *block) {
  if (!block) return;
  Statements old = block->statements;
  block->statements = (Statements){0};
  VECTOR_EACH (Statement *, each, old) {
    const Block *instead = rewriter->replacements[(*each)->id];
    Statements kept = instead ? instead->statements : (Statements){each, 1, 1};
    VECTOR_EACH (Statement *, statement, kept)
      VECTOR_PUSH(&rewriter->program->arena, &block->statements, *statement);
    put_replacements(rewriter, (*each)->body);
    put_replacements(rewriter, (*each)->otherwise);
  }
}

static bool some_class(const Survey *survey, bool is_flat) {
  VECTOR_EACH (Flow *const, flow, survey->graph->flows)
    if (is_flat ? survey->storages[(*flow)->id] != STORE_POINTERS : holds_cells(*flow)) return true;
  return false;
}

bool flatten_cells(FlowGraph *graph) {
  Program *program = graph->program;
  Survey survey = {.graph = graph,
                   .storages = ARENA_ARRAY(&graph->arena, Storage, graph->flow_count)};
  if (!some_class(&survey, false)) return false;
  choose_storages(&survey);
  if (!some_class(&survey, true)) return false;
  Rewriter rewriter = {program, &survey,
                       ARENA_ARRAY(&graph->arena, Block *, program->statement_count)};
  VECTOR_EACH (Statement *, each, graph->statements)
    if (is_access(*each)) rewrite_access(&rewriter, *each);
  VECTOR_EACH (Statement *, each, graph->statements) rewrite_array(&rewriter, *each);
  put_replacements(&rewriter, program->body);
  return true;
}
