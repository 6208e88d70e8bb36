// Each broken item is repaired alone, by trial and error with the real parser, so there is no
// second grammar to keep up. At the token where the parser stops we try to add what would finish
// the open phrases, there or at the start of its line, and to blank out that token or the one
// before. The draft that takes the parser furthest is kept, and so on until it gets through.
#include "frontend/assist/repair.h"

#include <string.h>

#include "frontend/dialects/reader.h"
#include "frontend/report/report.h"
#include "frontend/syntax/decode.h"
#include "frontend/syntax/lexer.h"

enum {
  MOST_FAULTS = 12,         // in one item
  LONGEST_INSERTION = 24,   // in phrases
  BYTES_TO_PARSE = 1 << 20, // in trials, shared among the broken items of a file
  BYTES_PER_TRIAL = 256,    // what a trial counts for beyond its text
  THROUGH = INT32_MAX,      // the reach of a draft that parses
};

// After the closing bracket that is due, if any. They are in such an order that always taking the
// first that fits leads to an end.
static const char *const phrases[] = {
    ";",         "then", "else", "in", "=", "=>",        "case",          ">", "->", ".",
    "undefined", "{}",   ":",    "*",  "@", REPAIR_NAME, REPAIR_TYPE_NAME};

typedef struct Draft {
  Repaired repaired;
  uint32_t fault_start, fault_end;
  uint32_t reach; // where in the original the parser stops
} Draft;

typedef struct Repairer {
  Arena *arena;
  const Dialect *dialect;
  size_t bytes_left;
} Repairer;

static Session *blank_session(Arena *arena, const Dialect *dialect) {
  return session_new(arena, &(SessionOptions){.dialect = dialect});
}

static Draft try_out(Repairer *repairer, Repaired repaired) {
  size_t cost = repaired.length + BYTES_PER_TRIAL;
  repairer->bytes_left -= cost < repairer->bytes_left ? cost : repairer->bytes_left;
  Arena scratch = {.on_exhaustion = repairer->arena->on_exhaustion};
  Span fault = first_fault(blank_session(&scratch, repairer->dialect),
                           source_new(&scratch, "", repaired.text, repaired.length));
  arena_free(&scratch);
  if (!fault.source) return (Draft){repaired, repaired.length, repaired.length, THROUGH};
  bool is_at_end = fault.start == fault.end;
  return (Draft){repaired, fault.start, fault.end,
                 repaired.origins[is_at_end ? repaired.length : fault.start]};
}

// With a space on either side.
static Repaired with_phrase(Arena *arena, Repaired old, uint32_t place, const char *phrase) {
  Buffer text = {.arena = arena};
  buffer_add(&text, old.text, place);
  buffer_format(&text, " %s ", phrase);
  uint32_t added = (uint32_t)text.length - place;
  buffer_add(&text, old.text + place, old.length - place);
  uint32_t *origins = ARENA_ARRAY(arena, uint32_t, text.length + 1);
  memcpy(origins, old.origins, place * sizeof *origins);
  for (uint32_t i = 0; i < added; i++) origins[place + i] = old.origins[place];
  memcpy(origins + place + added, old.origins + place, (old.length - place + 1) * sizeof *origins);
  return (Repaired){text.bytes, (uint32_t)text.length, origins};
}

// What closes the innermost bracket that is open at a place, or NULL.
static const char *closer_due(Arena *arena, const Dialect *dialect, Repaired repaired,
                              uint32_t place) {
  Arena scratch = {.on_exhaustion = arena->on_exhaustion};
  Tokens tokens = read_tokens(blank_session(&scratch, dialect), &scratch,
                              source_new(&scratch, "", repaired.text, place));
  TokenKind opener = TOKEN_END;
  for (uint32_t i = 0; i < tokens.count; i++) {
    if (tokens.items[i].closer)
      i = tokens.items[i].closer;
    else if (token_opens(tokens.items[i].kind))
      opener = tokens.items[i].kind;
  }
  arena_free(&scratch);
  if (opener == TOKEN_END) return NULL;
  if (opener == TOKEN_DOCUMENT) return "`";
  if (opener == TOKEN_PAREN || opener == TOKEN_INTERPOLATION) return ")";
  return opener == TOKEN_BRACE || opener == TOKEN_UPDATE_BRACE ? "}" : "]";
}

static Texts phrases_for(const Repairer *repairer, Repaired repaired, uint32_t place) {
  Arena *arena = repairer->arena;
  Texts candidates = {0};
  const char *closer = closer_due(arena, repairer->dialect, repaired, place);
  if (closer) VECTOR_PUSH(arena, &candidates, closer);
  // Without its `=`, the heading of a definition would be taken for an expression.
  if (closer) VECTOR_PUSH(arena, &candidates, format_text(arena, "%s =", closer));
  for (size_t i = 0; i < sizeof phrases / sizeof *phrases; i++)
    VECTOR_PUSH(arena, &candidates, phrases[i]);
  return candidates;
}

// Adds phrases that the parser accepts until it gets past its fault.
static Draft insert_at(Repairer *repairer, Draft draft, uint32_t place) {
  Repaired repaired = draft.repaired;
  for (int count = 0; count < LONGEST_INSERTION; count++) {
    Draft best = draft;
    Repaired accepted = {0};
    Texts candidates = phrases_for(repairer, repaired, place);
    VECTOR_EACH (const char *, phrase, candidates) {
      if (!repairer->bytes_left) break;
      Draft trial = try_out(repairer, with_phrase(repairer->arena, repaired, place, *phrase));
      if (trial.fault_start <= place + strlen(*phrase)) continue;
      if (trial.reach == THROUGH) return trial;
      if (trial.reach > best.reach) best = trial;
      if (!accepted.text) accepted = trial.repaired;
      if (draft.fault_start == draft.fault_end) break; // at the end, nothing can reach further
    }
    if (best.reach > draft.reach || !accepted.text) return best;
    place += accepted.length - repaired.length;
    repaired = accepted;
  }
  return draft;
}

static Draft blank_out(Repairer *repairer, Draft draft, uint32_t start, uint32_t end) {
  if (start == end) return draft;
  Repaired repaired = draft.repaired;
  char *text = arena_string(repairer->arena, repaired.text, repaired.length);
  memset(text + start, ' ', end - start);
  repaired.text = text;
  return try_out(repairer, repaired);
}

// A `.` with no label yet is best left out, since no label that we could make up would be there.
static Draft drop_dot(Repairer *repairer, Draft draft) {
  const char *text = draft.repaired.text;
  uint32_t end = draft.fault_start;
  while (end > 0 && strchr(" \t\n", text[end - 1])) end--;
  if (end == 0 || text[end - 1] != '.') return draft;
  return blank_out(repairer, draft, end - 1, end);
}

// What is wrong is often that the line before was never finished.
static Draft finish_previous_line(Repairer *repairer, Draft draft) {
  uint32_t start = draft.fault_start;
  while (start > 0 && draft.repaired.text[start - 1] != '\n') start--;
  if (start == 0 || draft.fault_start == draft.fault_end) return draft;
  Draft at_line = draft;
  at_line.fault_start = start;
  Draft dropped = drop_dot(repairer, at_line);
  if (dropped.reach == draft.reach) draft.repaired = dropped.repaired;
  return insert_at(repairer, draft, start);
}

static Draft further(Draft first, Draft second) {
  return second.reach > first.reach ? second : first;
}

static Draft mend_fault(Repairer *repairer, Draft draft) {
  Draft dropped = drop_dot(repairer, draft);
  if (dropped.reach >= draft.reach && dropped.repaired.text != draft.repaired.text) return dropped;
  Draft best = further(draft, finish_previous_line(repairer, draft));
  if (best.reach != THROUGH) best = further(best, insert_at(repairer, draft, draft.fault_start));
  if (best.reach != THROUGH)
    best = further(best, blank_out(repairer, draft, draft.fault_start, draft.fault_end));
  return best;
}

// Only the last item may be an expression, so one that is typed further up is given a name.
static Repaired name_expressions(Arena *arena, const Dialect *dialect, Repaired repaired) {
  if (dialect && dialect->kind == DIALECT_SEDEL) return repaired; // its result is called `main`
  Items items = read_items(blank_session(arena, dialect),
                           source_new(arena, "", repaired.text, repaired.length));
  VECTOR_EACH_REVERSED (Item, item, items) {
    if (item->kind != ITEM_RESULT && item->kind != ITEM_BROKEN) continue;
    if (item->kind == ITEM_RESULT) {
      uint32_t end = repaired.length;
      while (end > item->span.end && repaired.text[end - 1] == ' ') end--;
      if (repaired.text[end - 1] != ';') repaired = with_phrase(arena, repaired, end, ";");
    }
    repaired = with_phrase(arena, repaired, item->span.start, REPAIR_NAME " =");
  }
  return repaired;
}

static Repaired part_of(Repaired whole, uint32_t start, uint32_t end) {
  return (Repaired){whole.text + start, end - start, whole.origins + start};
}

static Draft mend_faults(Repairer *repairer, Draft draft) {
  for (int faults = 0; draft.reach != THROUGH && faults < MOST_FAULTS; faults++) {
    Draft next = repairer->bytes_left ? mend_fault(repairer, draft) : draft;
    if (next.repaired.text == draft.repaired.text) break;
    draft = next;
  }
  return draft;
}

// If all else fails, the item is cut off at its first fault, which saves what comes before that.
static Repaired repair_item(Arena *arena, const Dialect *dialect, size_t budget, Repaired item) {
  Repairer repairer = {arena, dialect, budget};
  Draft first = try_out(&repairer, item);
  Draft draft = mend_faults(&repairer, first);
  repairer.bytes_left = budget;
  if (draft.reach != THROUGH)
    draft = mend_faults(&repairer, try_out(&repairer, part_of(item, 0, first.fault_start)));
  return draft.reach == THROUGH ? name_expressions(arena, dialect, draft.repaired) : item;
}

// The file as a whole

typedef struct Assembly {
  Buffer text;
  VECTOR(uint32_t) origins;
} Assembly;

static void append(Assembly *assembly, Repaired part) {
  buffer_add(&assembly->text, part.text, part.length);
  for (uint32_t i = 0; i < part.length; i++)
    VECTOR_PUSH(assembly->text.arena, &assembly->origins, part.origins[i]);
}

Repaired repair_syntax(Arena *arena, const Dialect *dialect, const char *text, size_t length) {
  uint32_t *identity = ARENA_ARRAY(arena, uint32_t, length + 1);
  for (uint32_t i = 0; i <= length; i++) identity[i] = i;
  Repaired whole = {text, (uint32_t)length, identity};

  Arena scratch = {.on_exhaustion = arena->on_exhaustion};
  Session *session = blank_session(&scratch, dialect);
  const Source *source = decode_source(session, "", text, length);
  Items items = source && source->length == length ? read_items(session, source) : (Items){0};
  size_t budget = BYTES_TO_PARSE / (session->error_count ? session->error_count : 1);
  Assembly assembly = {.text = {.arena = arena}};
  uint32_t done = 0;
  VECTOR_EACH (Item, item, items) {
    if (item->kind != ITEM_BROKEN || item->span.start < done) continue;
    append(&assembly, part_of(whole, done, item->span.start));
    append(&assembly, repair_item(&scratch, dialect, budget,
                                  part_of(whole, item->span.start, item->span.end)));
    done = item->span.end;
  }
  arena_free(&scratch);
  if (done == 0) return whole;
  append(&assembly, part_of(whole, done, whole.length));
  VECTOR_PUSH(arena, &assembly.origins, whole.length);
  return (Repaired){assembly.text.bytes, (uint32_t)assembly.text.length, assembly.origins.items};
}
