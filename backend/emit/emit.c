// The C file as a whole: declarations, static data, a function for each closure, and the program.
#include "backend/emit/emit.h"

#include <string.h>

#include "backend/emit/emitter.h"
#include "backend/emit/ownership.h"

static void note_fusion(Emitter *emitter, Statement *closure) {
  void **place =
      map_place(emitter->arena, &emitter->fused, &closure->fusion, sizeof closure->fusion);
  if (!*place) *place = ARENA_NEW(emitter->arena, Statements);
  Statements *closures = *place;
  VECTOR_PUSH(emitter->arena, closures, closure);
}

static void declare_globals(Emitter *emitter, Values variables) {
  VECTOR_EACH (Value *, variable, variables)
    if (placed(&emitter->placement, *variable)->home == HOME_GLOBAL)
      buffer_format(&emitter->declarations, "static %s%s;\n",
                    c_type(variable_sort(emitter, *variable)), variable_name(emitter, *variable));
}

static void emit_top_level(Emitter *emitter, const Source *source) {
  Output *out = &emitter->out;
  out->closure = NULL;
  write_line(emitter, "%s", "");
  write_line(emitter, "%sstatic void cp_top_level(void) {",
             effort_for(emitter, emitter->graph->program->body));
  out->depth++;
  emit_body(emitter, emitter->graph->program->body);
  out->depth--;
  write_line(emitter, "}");
  buffer_add_text(&out->text, "\nint main(int count, char **arguments) {\n");
  if (emitter->options->statistics)
    buffer_format(&out->text, "  cp_report_at_exit(cp_counters, %u);\n",
                  emitter->counter_by_line.count);
  const char *path = source ? source->path : "cp";
  buffer_format(&out->text, "  return cp_main(count, arguments, %s, cp_top_level);\n}\n",
                c_string(emitter, path, strlen(path)));
}

static void assemble(Buffer *out, const Emitter *emitter) {
  buffer_add_text(out, "// Compiled from CP by cpc.\n#include \"cp_runtime.h\"\n\n");
  if (emitter->extra_slots)
    buffer_format(out, "static CpSlot cp_extra[%u];\n", emitter->extra_slots);
  if (emitter->options->statistics)
    buffer_format(out, "static CpCounter cp_counters[] = {\n%s  {0},\n};\n",
                  buffer_text(&emitter->counters));
  buffer_add(out, emitter->declarations.bytes, emitter->declarations.length);
  buffer_add_char(out, '\n');
  buffer_add(out, emitter->data.bytes, emitter->data.length);
  buffer_add(out, emitter->out.text.bytes, emitter->out.text.length);
}

void emit_program(Buffer *out, FlowGraph *graph, const Source *source,
                  const BackendOptions *options) {
  Arena *arena = &graph->arena;
  Buffer empty = {.arena = arena};
  Emitter emitter = {.graph = graph,
                     .arena = arena,
                     .options = options,
                     .placement = place_objects(graph),
                     .spellings = ARENA_ARRAY(arena, Spelling, graph->program->value_count),
                     .is_tail_called = ARENA_ARRAY(arena, bool, graph->flow_count),
                     .only_functions = ARENA_ARRAY(arena, const Statement *, graph->flow_count),
                     .declarations = empty,
                     .data = empty,
                     .counters = empty,
                     .out = {.text = empty}};
  emitter.is_shared = find_shared_arrays(&emitter.placement);
  survey_calls(&emitter);
  VECTOR_EACH (Statement *, each, graph->statements) {
    if (statement_is_closure(*each) && (*each)->fusion) note_fusion(&emitter, *each);
    declare_globals(&emitter, (*each)->results);
    emitter.thunks_run_once += (*each)->kind == STATEMENT_THUNK && !(*each)->owner;
  }
  VECTOR_EACH (Statement *, each, graph->statements)
    if (statement_is_closure(*each)) emit_closure(&emitter, *each);
  emit_top_level(&emitter, source);
  for (uint32_t i = 0; i < emitter.undefined.count; i++)
    emit_static_object(&emitter, emitter.undefined.items[i]);
  assemble(out, &emitter);
}
