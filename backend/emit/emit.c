// The program as a whole: a function for each closure, static data, `main`, and then the files.
#include "backend/emit/emit.h"

#include <string.h>

#include "backend/analysis/leaving.h"
#include "backend/emit/emitter.h"
#include "backend/emit/ownership.h"
#include "backend/emit/tables.h"

enum { SPARE_SLOTS = 31, LARGEST_OPTIMISED = 2000 };

static void note_fusion(Emitter *emitter, Statement *closure) {
  void **place =
      map_place(emitter->arena, &emitter->fused, &closure->fusion, sizeof closure->fusion);
  if (!*place) *place = ARENA_NEW(emitter->arena, Statements);
  Statements *closures = *place;
  VECTOR_PUSH(emitter->arena, closures, closure);
}

static void define_globals(Emitter *emitter, Values variables) {
  VECTOR_EACH (Value *, variable, variables)
    if (placed(&emitter->placement, *variable)->home == HOME_GLOBAL)
      define_data(emitter, data_of(emitter, *variable),
                  c_declaration(emitter, variable_sort(emitter, *variable),
                                variable_name(emitter, *variable)),
                  NULL);
}

static Definition *own_definition(Emitter *emitter, DefinitionKind kind, const char *stem) {
  return definition_new(&emitter->table, kind, stem, identity_with(0, stem, strlen(stem)));
}

static Definition *emit_top_level(Emitter *emitter) {
  const Block *body = emitter->graph->program->body;
  start_function(emitter, own_definition(emitter, DEFINITION_FUNCTION, "top_level"), NULL);
  find_held(emitter, body);
  open_function(emitter, format_text(emitter->arena, "%svoid ", effort_for(emitter, body)), "void",
                "void");
  emit_body(emitter, body);
  close_function(emitter);
  return emitter->out.function;
}

static Definition *emit_main(Emitter *emitter, const Definition *top_level, const Source *source) {
  start_function(emitter, own_definition(emitter, DEFINITION_MAIN, "main"), NULL);
  write_line(emitter, "int main(int count, char **arguments) {");
  emitter->out.depth++;
  if (emitter->options->statistics)
    write_line(emitter, "cp_report_at_exit(%s, %u);", emitter->counter_table->mention,
               emitter->counter_by_line.count);
  if (!emitter->placement.streams.are_present) write_line(emitter, "cp_has_streams = false;");
  const char *path = source ? source->path : "cp";
  write_line(emitter, "return cp_main(count, arguments, %s, %s);",
             c_string(emitter, path, strlen(path)), top_level->mention);
  close_function(emitter);
  return emitter->out.function;
}

static void define_tables(Emitter *emitter) {
  Arena *arena = emitter->arena;
  // Every file that uses it states its size, which should seldom change.
  uint32_t slots = emitter->is_cut ? emitter->extra_slots | SPARE_SLOTS : emitter->extra_slots;
  define_data(emitter, emitter->extra,
              format_text(arena, "CpSlot %s[%u]", emitter->extra->mention, slots), NULL);
  define_data(emitter, emitter->counter_table,
              format_text(arena, "CpCounter %s[%u]", emitter->counter_table->mention,
                          emitter->counter_by_line.count + 1),
              format_text(arena, "{\n%s  {0},\n}", buffer_text(&emitter->counters)));
}

static Units write_units(Emitter *emitter, Definition *main) {
  const BackendOptions *options = emitter->options;
  const DefinitionTable *table = &emitter->table;
  // A debugger must find each function at its own lines.
  Definitions live = definitions_settle(&emitter->table, main, !options->exact_lines);
  Partition parts = {&live, 1, 1};
  if (emitter->is_cut) {
    if (!emitter->is_naive) choose_efforts(live, options);
    parts = cut_into_units(table, live);
  }
  Arena *lasting = emitter->graph->program->constants;
  Units units = {0};
  VECTOR_EACH (Definitions, part, parts) {
    Unit unit = {{.arena = lasting}, options->optimise ? EFFORT_FULL : EFFORT_LEAST};
    if (emitter->is_naive) unit.effort = EFFORT_NONE;
    if (emitter->is_cut) unit.effort = part->items[0]->effort;
    if (emitter->is_cut && !emitter->is_naive && unit.effort != EFFORT_FULL &&
        !options->exact_lines)
      share_similar(&emitter->table, part, options->platform);
    write_file(&unit.text, table, *part, options);
    VECTOR_PUSH(lasting, &units, unit);
  }
  return units;
}

// Up to some size, gcc is quick enough, and its code is several times faster.
static bool is_for_naive_compiler(const FlowGraph *graph, const BackendOptions *options) {
  return options->platform.is_naive ||
         (options->platform.has_naive_compiler && !options->optimise &&
          graph->statements.count > LARGEST_OPTIMISED);
}

Units emit_program(FlowGraph *graph, const Source *source, const BackendOptions *options) {
  Arena *arena = &graph->arena;
  Emitter emitter = {.graph = graph,
                     .arena = arena,
                     .options = options,
                     .placement = place_objects(graph),
                     .spellings = ARENA_ARRAY(arena, Spelling, graph->program->value_count),
                     .is_tail_called = ARENA_ARRAY(arena, bool, graph->flow_count),
                     .only_functions = ARENA_ARRAY(arena, const Statement *, graph->flow_count),
                     .table = {.arena = arena},
                     .counters = {.arena = arena}};
  emitter.is_naive = is_for_naive_compiler(graph, options);
  emitter.is_cut =
      options->is_for_building && is_worth_cutting(graph->statements.count, emitter.is_naive);
  emitter.extra = own_definition(&emitter, DEFINITION_DATA, "extra");
  emitter.counter_table = own_definition(&emitter, DEFINITION_DATA, "counters");
  emitter.is_shared = find_shared_arrays(&emitter.placement);
  emitter.leaves = find_leaving(graph);
  identify_variables(&emitter);
  find_crowds(&emitter);
  survey_calls(&emitter);
  VECTOR_EACH (Statement *, each, graph->statements) {
    if (statement_is_closure(*each) && (*each)->fusion) note_fusion(&emitter, *each);
    define_globals(&emitter, (*each)->results);
  }
  VECTOR_EACH (Statement *, each, graph->statements)
    if (statement_is_closure(*each)) emit_closure(&emitter, *each);
  const Definition *top_level = emit_top_level(&emitter);
  for (uint32_t i = 0; i < emitter.undefined.count; i++)
    emit_static_object(&emitter, emitter.undefined.items[i]);
  Definition *main = emit_main(&emitter, top_level, source);
  define_tables(&emitter);
  return write_units(&emitter, main);
}
