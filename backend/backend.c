// The pipeline: lowering, the passes in their order, and the emitter.
#include "backend/backend.h"

#include <string.h>

#include "backend/analysis/leaving.h"
#include "backend/emit/emit.h"
#include "backend/emit/flat_cells.h"
#include "backend/ir/check.h"
#include "backend/ir/print.h"
#include "backend/lower/lower.h"
#include "backend/passes/passes.h"
#include "backend/sides/sides.h"

enum {
  MOST_SIMPLIFICATIONS = 12, // in a row
  MOST_ROUNDS = 4,
  // Inlining may add this many statements, and as many again as the program had.
  BASE_GROWTH = 20000,
  // From this many statements on, a round that will most likely find nothing is not worth its time.
  LARGE_PROGRAM = 10000,
};

typedef enum PassName {
  PASS_INLINE,
  PASS_FUSIONS,
  PASS_PRUNE,
  PASS_ARITY,
  PASS_SHARE,
  PASS_SPECIALISE,
  PASS_STRICTNESS,
  PASS_EAGERNESS,
  PASS_PIPELINES,
  PASS_SINGLETONS,
  PASS_VARIANTS,
  PASS_FLATTEN,
  PASS_SPECULATE,
  PASS_RANGES,
  PASS_BOUNDS,
  PASS_INVARIANTS,
  PASS_TRIALS,
  PASS_OUTLINE,
  PASS_TAGS,
  PASS_CELLS,
  PASS_COUNT,
} PassName;

static const char *const pass_names[PASS_COUNT + 1] = {
    [PASS_INLINE] = "inline",         [PASS_FUSIONS] = "fusions",
    [PASS_PRUNE] = "prune",           [PASS_ARITY] = "arity",
    [PASS_SHARE] = "share",           [PASS_SPECIALISE] = "specialise",
    [PASS_STRICTNESS] = "strictness", [PASS_EAGERNESS] = "eagerness",
    [PASS_SINGLETONS] = "singletons", [PASS_VARIANTS] = "variants",
    [PASS_FLATTEN] = "flatten",       [PASS_SPECULATE] = "speculate",
    [PASS_RANGES] = "ranges",         [PASS_CELLS] = "cells",
    [PASS_TRIALS] = "trials",         [PASS_BOUNDS] = "bounds",
    [PASS_INVARIANTS] = "invariants", [PASS_TAGS] = "tags",
    [PASS_OUTLINE] = "outline",       [PASS_PIPELINES] = "pipelines",
};

typedef struct Pipeline {
  Program program;
  Routes routes;
  const BackendOptions *options;
  FlowGraph graph;
  bool has_graph; // and it is that of the program as it stands
  uint32_t growth;
  const char *problem;
  Buffer printed; // the IR, if the options ask for it
} Pipeline;

const char *const *backend_pass_names(void) { return pass_names; }

static bool is_enabled(const Pipeline *pipeline, PassName pass) {
  for (const char *const *name = pipeline->options->disabled_passes; name && *name; name++)
    if (strcmp(*name, pass_names[pass]) == 0) return false;
  return !pipeline->problem;
}

static void end_step(Pipeline *pipeline, const char *name) {
  const BackendOptions *options = pipeline->options;
  const char *problem =
      options->check_ir && !pipeline->problem ? ir_check(&pipeline->program) : NULL;
  if (problem)
    pipeline->problem = format_text(pipeline->program.constants, "after %s: %s", name, problem);
  if (options->dump_after && strcmp(options->dump_after, name) == 0) {
    pipeline->printed.length = 0;
    ir_print(&pipeline->printed, &pipeline->program);
  }
  if (options->on_pass_end) options->on_pass_end(options->context, name);
}

static void forget_graph(Pipeline *pipeline) {
  if (pipeline->has_graph) flow_free(&pipeline->graph);
  pipeline->has_graph = false;
}

static FlowGraph *current_graph(Pipeline *pipeline) {
  if (!pipeline->has_graph) {
    flow_analyse(&pipeline->graph, &pipeline->program);
    acquit_thunks(&pipeline->graph);
    pipeline->has_graph = true;
    end_step(pipeline, "flow");
  }
  return &pipeline->graph;
}

// Ends with a census, so that the program has no dead code and its uses are counted.
static void simplify_fully(Pipeline *pipeline) {
  forget_graph(pipeline);
  take_census(&pipeline->program);
  bool has_changed = true;
  for (int i = 0; i < MOST_SIMPLIFICATIONS && has_changed && !pipeline->problem; i++) {
    has_changed = simplify(&pipeline->program, &pipeline->growth);
    CensusReport census = take_census(&pipeline->program);
    bool may_find_more = census.is_ripe || pipeline->program.statement_count < LARGE_PROGRAM;
    has_changed = census.has_changed || (has_changed && may_find_more);
    end_step(pipeline, pass_names[PASS_INLINE]);
  }
}

static bool run(Pipeline *pipeline, PassName name, bool pass(FlowGraph *)) {
  if (!is_enabled(pipeline, name)) return false;
  bool has_changed = pass(current_graph(pipeline));
  end_step(pipeline, pass_names[name]);
  if (has_changed && !pipeline->problem) simplify_fully(pipeline);
  return has_changed;
}

// Casts and merges get their code. No other pass can run until they have.
static void settle_casts(Pipeline *pipeline) {
  Program *program = &pipeline->program;
  Progress progress = {.has_changed = true};
  take_census(program);
  for (int i = 0; i < MOST_ROUNDS && progress.has_changed && !progress.is_done; i++) {
    progress = sides_settle(program, &pipeline->routes);
    end_step(pipeline, "sides");
    if (progress.has_changed || i == 0) simplify_fully(pipeline);
  }
  if (!progress.is_done) {
    sides_finish(program, &pipeline->routes, is_enabled(pipeline, PASS_FUSIONS));
    end_step(pipeline, "sides");
    simplify_fully(pipeline);
  }
  arena_free(&pipeline->routes.arena);
  if (pipeline->problem || !view_arrays(current_graph(pipeline))) return;
  end_step(pipeline, "views");
  simplify_fully(pipeline);
}

// Calls and objects take their final shapes. Each of these finds more once the others have run.
static bool reshape(Pipeline *pipeline) {
  bool has_changed = run(pipeline, PASS_FUSIONS, resolve_fusions);
  has_changed |= run(pipeline, PASS_ARITY, raise_arity);
  for (int i = 0; i < MOST_ROUNDS && run(pipeline, PASS_SHARE, share_narrowed); i++)
    has_changed = true;
  return run(pipeline, PASS_PRUNE, prune) || has_changed;
}

static bool remove_thunks(Pipeline *pipeline) {
  // A thunk that is evaluated in place may show what its own result is needed for.
  bool has_changed = false;
  for (int i = 0; i < MOST_ROUNDS && run(pipeline, PASS_STRICTNESS, evaluate_strict); i++)
    has_changed = true;
  return run(pipeline, PASS_EAGERNESS, evaluate_cheap) || has_changed;
}

// -O0 keeps what the language promises about space: a loop must not pile up thunks.
static void optimise(Pipeline *pipeline) {
  bool is_full = pipeline->options->optimise;
  settle_casts(pipeline);
  for (int i = 0; i < (is_full ? MOST_ROUNDS : 1) && reshape(pipeline); i++) continue;
  if (is_full) run(pipeline, PASS_SPECIALISE, expose_static_arguments);
  remove_thunks(pipeline);
  reshape(pipeline);
  if (is_full) run(pipeline, PASS_PIPELINES, fuse_pipelines);
  remove_thunks(pipeline);
  if (!is_full) return;
  for (int i = 0; i < MOST_ROUNDS && run(pipeline, PASS_PIPELINES, fuse_pipelines); i++)
    remove_thunks(pipeline);
  run(pipeline, PASS_VARIANTS, variants_to_records);
  for (int i = 0; i < MOST_ROUNDS && run(pipeline, PASS_FLATTEN, flatten_records); i++) {
    remove_thunks(pipeline);
    run(pipeline, PASS_PRUNE, prune);
  }
  if (run(pipeline, PASS_BOUNDS, remove_checks)) remove_thunks(pipeline);
  bool has_changed = run(pipeline, PASS_SINGLETONS, unpack_singletons);
  if (run(pipeline, PASS_SPECULATE, speculate) || has_changed)
    run(pipeline, PASS_EAGERNESS, evaluate_cheap);
  if (run(pipeline, PASS_RANGES, dissolve_ranges)) run(pipeline, PASS_BOUNDS, remove_checks);
  if (run(pipeline, PASS_INVARIANTS, hoist_invariants)) run(pipeline, PASS_PRUNE, prune);
  run(pipeline, PASS_TRIALS, choose_trials);
}

// The simplifier must not see what these leave.
static void lay_out(Pipeline *pipeline, PassName name, bool pass(FlowGraph *)) {
  if (!is_enabled(pipeline, name)) return;
  if (pass(current_graph(pipeline))) {
    forget_graph(pipeline);
    take_census(&pipeline->program);
  }
  end_step(pipeline, pass_names[name]);
}

static const Source *source_of(const Term *program) {
  while (program->kind == TERM_LET) program = program->operands.items[1];
  return program->span.source;
}

const char *backend_compile(TypeTable *types, const Term *program, const BackendOptions *options,
                            Units *output) {
  Pipeline pipeline = {.program = {.constants = types->arena,
                                   .arena = {.on_exhaustion = types->arena->on_exhaustion}},
                       .options = options,
                       .printed = {.arena = types->arena}};
  lower_program(&pipeline.program, &pipeline.routes, types, program, options);
  suspect_thunks(&pipeline.program);
  end_step(&pipeline, "lower");
  if (options->exact_lines) keep_named_functions(&pipeline.program, program);
  if (options->optimise && is_enabled(&pipeline, PASS_INLINE))
    pipeline.growth = BASE_GROWTH + pipeline.program.statement_count;
  bool only_lowers = options->dump_after && strcmp(options->dump_after, "lower") == 0;
  if (!pipeline.problem && !only_lowers) optimise(&pipeline);
  if (!only_lowers && options->optimise) lay_out(&pipeline, PASS_OUTLINE, outline_builders);
  if (!only_lowers && options->optimise) lay_out(&pipeline, PASS_TAGS, unbox_unions);
  if (!only_lowers) lay_out(&pipeline, PASS_CELLS, flatten_cells);
  if (!pipeline.problem && !options->dump_after) {
    if (options->emit_ir)
      ir_print(&pipeline.printed, &pipeline.program);
    else
      *output = emit_program(current_graph(&pipeline), source_of(program), options);
    end_step(&pipeline, "emit");
  }
  if (!output->count) VECTOR_PUSH(types->arena, output, (Unit){.text = pipeline.printed});
  forget_graph(&pipeline);
  arena_free(&pipeline.routes.arena);
  arena_free(&pipeline.program.arena);
  return pipeline.problem;
}
