// Blocks, branches, and the statements that look into objects.
#include "backend/emit/emitter.h"

// C compilers limit how deep braces nest, so branches deeper than this are written with jumps.
enum { DEEPEST_BRACES = 60 };

// Says whether control leaves the C function at the end of the block.
static bool emit_statements(Emitter *emitter, const Block *block);

static const char *slot_text(Emitter *emitter, const Statement *statement, uint32_t index) {
  return format_text(emitter->arena, "%s[%u]",
                     value_as(emitter, statement_operand(statement, 0), SORT_OBJECT), index);
}

static void emit_field(Emitter *emitter, const Statement *field) {
  const Place *place = flow_of_operand(emitter->graph, field)->fields.items[field->index];
  const char *slot = slot_text(emitter, field, field->index);
  if (emitter->placement.is_hosted[place->id])
    bind_c_variable(emitter, statement_result(field),
                    (Expression){format_text(emitter->arena, "&%s", slot), SORT_OBJECT});
  else
    bind_to_slot(emitter, statement_result(field), slot, place_sort(place));
}

static void emit_payload(Emitter *emitter, const Statement *payload) {
  const Flow *flow = flow_of_operand(emitter->graph, payload);
  bind_to_slot(emitter, statement_result(payload),
               slot_text(emitter, payload, 1 + payload->position),
               place_sort(flow->payloads.items[payload_place(payload, 0)]));
}

static void emit_force(Emitter *emitter, const Statement *force) {
  const Value *operand = statement_operand(force, 0);
  Expression value = {NULL, variable_sort(emitter, operand)};
  copy_last_uses(emitter, force);
  value.text = value_as(emitter, operand, value.sort);
  forget_copies(emitter, force);
  const Spelling *spelling = &emitter->spellings[operand->id];
  if (flow_place(emitter->graph, operand)->is_lazy)
    value.text =
        spelling->slot && spelling->slot_owner == emitter->out.closure &&
                may_update_home(emitter, force)
            ? format_text(emitter->arena, "cp_force_at(%s, &%s)", value.text, spelling->slot)
            : format_text(emitter->arena, "cp_force(%s)", value.text);
  bind_c_variable(emitter, statement_result(force), value);
  emit_leave_test(emitter, force);
}

static Statements fused_closures(Emitter *emitter, const Statement *statement) {
  const Statements *closures =
      map_get(&emitter->fused, &statement->fusion, sizeof statement->fusion);
  return closures ? *closures : (Statements){0};
}

static void emit_fusion_test(Emitter *emitter, const Statement *test) {
  const Value *operand = statement_operand(test, 0);
  Buffer text = {.arena = emitter->arena};
  buffer_format(&text, "((void)%s, 0)",
                value_as(emitter, operand, variable_sort(emitter, operand)));
  Statements closures = fused_closures(emitter, test);
  VECTOR_EACH (Statement *, closure, closures) {
    const char *name = code_name(emitter, *closure);
    if (flow_of_result(emitter->graph, *closure) != flow_of(emitter->graph, operand)) continue;
    if ((*closure)->kind == STATEMENT_FUNCTION)
      buffer_format(&text, " || %s.code == (CpCode)%s", slot_text(emitter, test, 0), name);
    else if (flow_place(emitter->graph, operand)->is_lazy)
      buffer_format(&text, " || cp_thunk_is(%s, %s, %s)", value_as(emitter, operand, SORT_WORD),
                    name, running_code_of(emitter, *closure)->mention);
  }
  bind_c_variable(emitter, statement_result(test), (Expression){buffer_text(&text), SORT_INTEGER});
}

static void emit_side(Emitter *emitter, const Statement *side) {
  Statements closures = fused_closures(emitter, side);
  const char *slot = slot_text(emitter, side, 1 + side->index);
  if (closures.count && closures.items[0]->kind == STATEMENT_THUNK)
    slot = format_text(emitter->arena, "cp_to_thunk(%s)[%u]",
                       value_as(emitter, statement_operand(side, 0), SORT_WORD),
                       first_side(closures.items[0]) + side->index);
  Sort sort = place_sort(flow_side(emitter->graph, side->fusion, side->index));
  bind_c_variable(emitter, statement_result(side), slot_load(emitter, slot, sort));
}

// The results go to the variables of the `if`, or out of the function if it is in tail position.
static void emit_branch(Emitter *emitter, const Statement *choice, const Block *branch) {
  clear_unused(emitter, branch);
  if (choice->is_tail) {
    emit_body(emitter, branch);
    return;
  }
  if (emit_statements(emitter, branch)) return;
  for (uint32_t i = 0; i < choice->results.count; i++) {
    const Value *result = choice->results.items[i];
    write_line(emitter, "%s = %s;", variable_name(emitter, result),
               value_as(emitter, branch->results.items[i], variable_sort(emitter, result)));
  }
  clear_last_uses(emitter, branch);
}

static void emit_indented(Emitter *emitter, const Statement *choice, const Block *branch) {
  emitter->out.depth++;
  emit_branch(emitter, choice, branch);
  emitter->out.depth--;
}

static void emit_if_with_jumps(Emitter *emitter, const Statement *choice, const char *condition) {
  const char *otherwise = fresh_name(emitter, "otherwise"), *end = fresh_name(emitter, "end");
  write_line(emitter, "if (!%s) goto %s;", condition, otherwise);
  emit_branch(emitter, choice, choice->body);
  if (!choice->is_tail) write_line(emitter, "goto %s;", end);
  write_line(emitter, "%s:;", otherwise);
  emit_branch(emitter, choice, choice->otherwise);
  if (!choice->is_tail) write_line(emitter, "%s:;", end);
}

static void declare_results(Emitter *emitter, const Statement *choice) {
  VECTOR_EACH (Value *const, result, choice->results)
    if (placed(&emitter->placement, *result)->home == HOME_LOCAL && *local_type(emitter, *result))
      write_line(emitter, "%s%s;", local_type(emitter, *result), variable_name(emitter, *result));
}

static void emit_if(Emitter *emitter, const Statement *choice) {
  if (!choice->is_tail) declare_results(emitter, choice);
  const char *condition = value_as(emitter, statement_operand(choice, 0), SORT_INTEGER);
  if (emitter->out.depth > DEEPEST_BRACES) {
    emit_if_with_jumps(emitter, choice, condition);
    return;
  }
  write_line(emitter, "if (%s) {", condition);
  emit_indented(emitter, choice, choice->body);
  write_line(emitter, choice->is_tail ? "}" : "} else {");
  if (choice->is_tail) {
    emit_branch(emitter, choice, choice->otherwise);
    return;
  }
  emit_indented(emitter, choice, choice->otherwise);
  write_line(emitter, "}");
}

void give_up_if(Emitter *emitter, const char *condition) {
  Output *out = &emitter->out;
  out->has_given_up = true;
  if (out->give_up_label)
    write_line(emitter, "if (CP_UNLIKELY(%s)) goto %s;", condition, out->give_up_label);
  else
    write_line(emitter, "if (CP_UNLIKELY(%s)) { cp_give_up(); return 0; }", condition);
}

static void emit_peek(Emitter *emitter, const Statement *peek) {
  const Value *operand = statement_operand(peek, 0);
  const char *word = value_as(emitter, operand, SORT_WORD);
  give_up_if(emitter, format_text(emitter->arena, "!cp_is_ready(%s)", word));
  bind_c_variable(emitter, statement_result(peek),
                  (Expression){format_text(emitter->arena, "cp_peek(%s)", word), SORT_WORD});
}

// An attempt that calls functions can waste more, so it has a record of how it has been faring.
static void emit_try(Emitter *emitter, const Statement *attempt) {
  Output *out = &emitter->out;
  const char *patience = fresh_name(emitter, "patience"), *done = fresh_name(emitter, "done");
  const char *give_up = fresh_name(emitter, "give_up");
  declare_results(emitter, attempt);
  if (attempt->may_give_up) {
    write_line(emitter, "static CpPatience %s;", patience);
    write_line(emitter, "if (cp_start_trying(&%s)) {", patience);
  } else {
    write_line(emitter, "{");
  }
  out->give_up_label = give_up;
  out->has_given_up = false;
  emit_indented(emitter, attempt, attempt->body);
  out->give_up_label = NULL;
  if (attempt->may_give_up) write_line(emitter, "  cp_succeed(&%s);", patience);
  write_line(emitter, "  goto %s;", done);
  write_line(emitter, "}");
  if (out->has_given_up) write_line(emitter, "%s:;", give_up);
  emit_branch(emitter, attempt, attempt->otherwise);
  write_line(emitter, "%s:;", done);
}

// Says whether control leaves the C function.
static bool emit_statement(Emitter *emitter, Statement *statement) {
  if (!statement_is_allocation(statement) && statement->kind != STATEMENT_GROUP)
    write_place(emitter, statement->span);
  switch (statement->kind) {
  case STATEMENT_OPERATE: emit_operation(emitter, statement); break;
  case STATEMENT_FOREIGN: emit_foreign(emitter, statement); break;
  case STATEMENT_CALL: return emit_call(emitter, statement);
  case STATEMENT_FORCE: emit_force(emitter, statement); break;
  case STATEMENT_RECORD:
  case STATEMENT_VARIANT:
  case STATEMENT_ARRAY:
  case STATEMENT_FUNCTION:
  case STATEMENT_THUNK: emit_allocations(emitter, (Statements){&statement, 1, 1}); break;
  case STATEMENT_GROUP: emit_allocations(emitter, statement->body->statements); break;
  case STATEMENT_FIELD: emit_field(emitter, statement); break;
  case STATEMENT_TAG:
    bind_c_variable(emitter, statement_result(statement),
                    slot_load(emitter, slot_text(emitter, statement, 0), SORT_INTEGER));
    break;
  case STATEMENT_PAYLOAD: emit_payload(emitter, statement); break;
  case STATEMENT_IS_FUSED: emit_fusion_test(emitter, statement); break;
  case STATEMENT_SIDE: emit_side(emitter, statement); break;
  case STATEMENT_IF:
    open_shelter(emitter, statement);
    emit_if(emitter, statement);
    close_shelter(emitter, statement);
    return statement->is_tail;
  case STATEMENT_TRY: emit_try(emitter, statement); break;
  case STATEMENT_PEEK: emit_peek(emitter, statement); break;
  case STATEMENT_GUARD:
    give_up_if(emitter,
               format_text(emitter->arena, "!%s",
                           value_as(emitter, statement_operand(statement, 0), SORT_INTEGER)));
    break;
  case STATEMENT_FAIL:
    write_line(emitter, "cp_fail(%s, \"undefined was evaluated\");",
               c_position(emitter, statement->span));
    return true;
  case STATEMENT_GLUE:
  case STATEMENT_INLINE: break;
  }
  return false;
}

static bool emit_statements(Emitter *emitter, const Block *block) {
  bool leaves = false;
  VECTOR_EACH (Statement *const, statement, block->statements) {
    leaves = emit_statement(emitter, *statement);
    bool has_copied = (*statement)->kind == STATEMENT_FORCE || (*statement)->kind == STATEMENT_CALL;
    if (!has_copied) clear_last_uses(emitter, *statement);
  }
  return leaves;
}

void emit_body(Emitter *emitter, const Block *block) {
  if (emit_statements(emitter, block) || !emitter->out.closure) return;
  copy_last_uses(emitter, block);
  emit_return(emitter, block->results);
  forget_copies(emitter, block);
}
