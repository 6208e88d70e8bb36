// Leaving early, by plain returns, so that it needs nothing of the target. An unwinding raises
// cp_is_leaving. Whatever a leave can pass through tests that, and jumps to the end of the shelter
// that it stands in, or else returns at once.
#include "backend/analysis/leaving.h"
#include "backend/emit/emitter.h"

bool may_leave(const Emitter *emitter, const Statement *statement) {
  return emitter->leaves[statement->id];
}

static const char *way_out(Emitter *emitter) {
  Output *out = &emitter->out;
  if (out->landing) {
    out->landing->is_used = true;
    return format_text(emitter->arena, "goto %s;", out->landing->label);
  }
  if (out->closure->kind == STATEMENT_FUNCTION) return "return 0;";
  return format_text(emitter->arena, "return cp_cut_short(self, %s);",
                     code_name(emitter, out->closure));
}

void emit_leave_test(Emitter *emitter, const Statement *statement) {
  if (may_leave(emitter, statement))
    write_line(emitter, "if (CP_UNLIKELY(cp_is_leaving)) %s", way_out(emitter));
}

bool emit_escape_part(Emitter *emitter, const Statement *statement) {
  EscapePart part = statement_escape_part(statement);
  if (part == ESCAPE_NONE) return false;
  VECTOR_EACH (Value *const, operand, statement->operands)
    if (value_is_variable(*operand))
      write_line(emitter, "(void)%s;", value_as(emitter, *operand, SORT_INTEGER));
  if (statement_result(statement)->usage.count)
    bind_c_variable(emitter, statement_result(statement),
                    (Expression){part == ESCAPE_SHELTER ? "1" : "0", SORT_INTEGER});
  if (may_leave(emitter, statement)) {
    write_line(emitter, "cp_is_leaving = true;");
    write_line(emitter, "%s", way_out(emitter));
  }
  return true;
}

void open_shelter(Emitter *emitter, const Statement *choice) {
  if (!statement_is_shelter(choice)) return;
  Landing landing = {fresh_name(emitter, "left"), false, emitter->out.landing};
  emitter->out.landing = arena_copy(emitter->arena, &landing, sizeof landing);
}

void close_shelter(Emitter *emitter, const Statement *choice) {
  if (!statement_is_shelter(choice)) return;
  const Landing *landing = emitter->out.landing;
  emitter->out.landing = landing->outer;
  if (!landing->is_used) return;
  write_line(emitter, "%s:;", landing->label);
  write_line(emitter, "cp_is_leaving = false;");
}
