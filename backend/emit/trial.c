// The C for the sites and thunks of runtime/cp_trial.h.
#include "backend/analysis/generations.h"
#include "backend/emit/tables.h"

enum { TRIAL_SLOTS = 32 }; // CP_TRIAL_SLOTS of the runtime

// NULL if the thunk has no site. One that holds constants reads its slots while it runs, so it
// cannot share them with other trials.
static const char *site_of(Emitter *emitter, const Statement *thunk) {
  if (!thunk->site || held_count(emitter, thunk) || slot_count(emitter, thunk) > TRIAL_SLOTS)
    return NULL;
  Spelling *spelling = &emitter->spellings[statement_result(thunk)->id];
  if (!spelling->site) {
    Definition *site = spelling->site = definition_new(
        &emitter->table, DEFINITION_DATA, "site", identity_with(spelling->identity, "site", 4));
    define_data(emitter, site, format_text(emitter->arena, "CpSite %s", site->mention), NULL);
  }
  return spelling->site->mention;
}

// It takes more C, and knows nothing of held variables.
Definition *body_code_of(Emitter *emitter, const Statement *thunk) {
  if (emitter->is_cut || emitter->is_naive || emitter->options->statistics ||
      emitter->placement.streams.are_present || !site_of(emitter, thunk) ||
      may_leave(emitter, thunk))
    return NULL;
  Spelling *spelling = &emitter->spellings[statement_result(thunk)->id];
  if (!spelling->body_code)
    spelling->body_code = definition_new(&emitter->table, DEFINITION_FUNCTION, "body",
                                         identity_with(spelling->identity, "body", 4));
  return spelling->body_code;
}

const char *body_call(Emitter *emitter, const Statement *thunk) {
  Buffer arguments = {.arena = emitter->arena};
  VECTOR_EACH (Value *, capture, placed(&emitter->placement, statement_result(thunk))->captures)
    buffer_format(&arguments, "%s%s", arguments.length ? ", " : "",
                  value_as(emitter, *capture, variable_sort(emitter, *capture)));
  return format_text(emitter->arena, "%s(%s)", body_code_of(emitter, thunk)->mention,
                     buffer_text(&arguments));
}

bool open_shortcut(Emitter *emitter, const Statement *thunk) {
  const Value *variable = statement_result(thunk);
  if (!body_code_of(emitter, thunk) || !variable->usage.count ||
      placed(&emitter->placement, variable)->home != HOME_LOCAL)
    return false;
  const char *name = variable_name(emitter, variable);
  write_line(emitter, "%s%s;", local_type(emitter, variable), name);
  write_line(emitter, "if (cp_joins_trial(&%s, %u)) {", site_of(emitter, thunk), thunk->fuel);
  write_line(emitter, "  %s = %s;", name,
             convert(emitter, (Expression){body_call(emitter, thunk), SORT_WORD},
                     variable_sort(emitter, variable)));
  write_line(emitter, "} else {");
  emitter->out.depth++;
  emitter->out.declared = variable;
  return true;
}

void close_shortcut(Emitter *emitter) {
  emitter->out.depth--;
  write_line(emitter, "}");
}

const char *site_block(Emitter *emitter, const Statement *thunk) {
  const char *site = site_of(emitter, thunk);
  if (!site) return NULL;
  return format_text(emitter->arena, "cp_%s_block(&%s, %s, %u)",
                     is_part_of_generation(emitter->graph, thunk) ? "part" : "site", site,
                     thunk->site == SITE_ACCUMULATOR ? "CP_ACCUMULATOR" : "CP_LEARNER",
                     slot_count(emitter, thunk));
}

void emit_site_result(Emitter *emitter, const Statement *thunk) {
  const char *site = site_of(emitter, thunk);
  if (!site) return;
  const char *name = variable_name(emitter, statement_result(thunk));
  write_line(emitter, "%s = cp_site_result(&%s, %s, %s, %u);", name, site, name,
             code_name(emitter, thunk), slot_count(emitter, thunk));
}

void emit_trial_entry(Emitter *emitter, const Statement *thunk) {
  if (!thunk->fuel) return;
  const char *site = site_of(emitter, thunk);
  write_line(emitter, "cp_enter_thunk(self, %u, %u, %s%s);", slot_count(emitter, thunk),
             thunk->fuel, site ? "&" : "NULL", site ? site : "");
}

void emit_catching_up(Emitter *emitter, const Statement *thunk) {
  if (!thunk->is_generation) return;
  VECTOR_EACH (Value *, capture, placed(&emitter->placement, statement_result(thunk))->captures) {
    Succession succession = succession_of(emitter->graph, thunk, *capture);
    if (succession == FOLLOWS_NOTHING) continue;
    const char *earlier = value_as(emitter, *capture, SORT_WORD);
    bool has_lazy_elements = element_sort(emitter, *capture) == SORT_WORD;
    if (succession == FOLLOWS_ARRAY)
      write_line(emitter, "cp_follow_array(%s, %s);", earlier,
                 has_lazy_elements ? "true" : "false");
    else if (has_lazy_elements)
      write_line(emitter, "cp_follow_elements(%s);", earlier);
  }
}
