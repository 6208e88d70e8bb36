// For a C compiler that gives every local a place in the frame for as long as the function runs.
// The collector would take what is there for alive, and a loop over a stream would keep all of it.
// So each local starts as zero, and a pointer that is dead is zero again before anything that may
// run for long.
//
// This works on the finished lines rather than on the IR, because only they show every use that
// building an object or reaching a capture makes. It adds no line, so each #line stays true.
// It knows the control flow that the emitter writes: `if`, `else`, blocks, `goto` and `return`.
#include <string.h>

#include "backend/emit/emitter.h"

typedef uint64_t *Set; // of pointer variables

typedef enum Control {
  CONTROL_PLAIN,
  CONTROL_OPEN,
  CONTROL_ELSE,
  CONTROL_CLOSE,
  CONTROL_LABEL,
  CONTROL_JUMP,
  CONTROL_MAYBE_JUMP,
  CONTROL_RETURN,
} Control;

typedef struct Line {
  const char *indent;
  const char *text; // without the type, if it declares a variable
  Control control;
  Set *label;      // what is known at the label that it has or goes to
  Set live;        // before it, if what is dead is to be cleared there
  bool is_waiting; // so that it is
} Line;

typedef struct Frame {
  Arena *arena;
  VECTOR(Line) lines;
  VECTOR(const char *) pointers;
  Map numbers, labels; // by name
  Buffer declarations;
  VECTOR(Set) outer; // two for each open brace
  size_t words;      // in a set
} Frame;

static bool starts_with(const char *text, const char *start) {
  return strncmp(text, start, strlen(start)) == 0;
}

static Set set_copy(const Frame *frame, const uint64_t *set) {
  size_t size = frame->words * sizeof *set;
  return set ? arena_copy(frame->arena, set, size) : arena_allocate(frame->arena, size);
}

static void set_include(const Frame *frame, Set set, const uint64_t *other) {
  for (size_t i = 0; other && i < frame->words; i++) set[i] |= other[i];
}

// Does nothing unless the text starts with the name of a pointer variable.
static void set_put(const Frame *frame, Set set, const char *text, bool is_in) {
  const uint32_t *number = map_get(&frame->numbers, text, name_length(text));
  if (!number) return;
  uint64_t bit = UINT64_C(1) << *number % 64;
  set[*number / 64] = is_in ? set[*number / 64] | bit : set[*number / 64] & ~bit;
}

static bool assigns(const Line *line) {
  return starts_with(line->text + name_length(line->text), " = ");
}

static void hoist_declaration(Frame *frame, Line *line) {
  static const Sort sorts[] = {SORT_INTEGER, SORT_REAL,   SORT_STRING,
                               SORT_ARRAY,   SORT_OBJECT, SORT_WORD};
  for (size_t i = 0; i < sizeof sorts / sizeof *sorts; i++) {
    const char *type = c_type(sorts[i]);
    if (*line->text != *type || !starts_with(line->text, type)) continue;
    const char *rest = line->text + strlen(type);
    size_t length = name_length(rest);
    if (rest[length] != ';' && !starts_with(rest + length, " = ")) return;
    const char *name = arena_string(frame->arena, rest, length);
    buffer_format(&frame->declarations, " %s%s = 0;", type, name);
    line->text = rest[length] == ';' ? ";" : rest;
    if (sort_is_number(sorts[i])) return;
    *map_place(frame->arena, &frame->numbers, name, length) =
        arena_copy(frame->arena, &frame->pointers.count, sizeof(uint32_t));
    VECTOR_PUSH(frame->arena, &frame->pointers, name);
    return;
  }
}

static Control control_of(const char *text) {
  size_t length = strlen(text);
  const char *last_word = strrchr(text, ' ');
  if (*text == '}') return text[1] ? CONTROL_ELSE : CONTROL_CLOSE;
  if (length && text[length - 1] == '{') return CONTROL_OPEN;
  if (strcmp(text + name_length(text), ":;") == 0) return CONTROL_LABEL;
  if (starts_with(text, "goto ")) return CONTROL_JUMP;
  if (starts_with(text, "if (") && starts_with(last_word - 2, "to ")) return CONTROL_MAYBE_JUMP;
  return starts_with(text, "return ") ? CONTROL_RETURN : CONTROL_PLAIN;
}

static void add_line(Frame *frame, const char *start, size_t length) {
  size_t indent = strspn(start, " ");
  Line line = {.indent = arena_string(frame->arena, start, indent),
               .text = arena_string(frame->arena, start + indent, length - indent)};
  hoist_declaration(frame, &line);
  line.control = control_of(line.text);
  line.is_waiting = strstr(line.text, "cp_land_") || strstr(line.text, "cp_force(") ||
                    strcmp(line.text, "goto again;") == 0;
  if (line.control >= CONTROL_LABEL && line.control <= CONTROL_MAYBE_JUMP) {
    const char *name = line.control == CONTROL_LABEL ? line.text : strrchr(line.text, ' ') + 1;
    void **label = map_place(frame->arena, &frame->labels, name, name_length(name));
    if (!*label) *label = ARENA_ARRAY(frame->arena, Set, 2);
    line.label = *label;
  }
  VECTOR_PUSH(frame->arena, &frame->lines, line);
}

static void note_uses(const Frame *frame, const Line *line, Set live) {
  const char *text = line->text;
  if (assigns(line)) {
    set_put(frame, live, text, false);
    text += name_length(text);
  }
  for (size_t length = 0; *text; text += length ? length : 1) {
    length = name_length(text);
    bool is_member = text != line->text && (text[-1] == '.' || text[-1] == '>');
    if (length && text[length] != '(' && !is_member) set_put(frame, live, text, true);
  }
}

static void open_braces(Frame *frame, Set set) {
  VECTOR_PUSH(frame->arena, &frame->outer, set_copy(frame, set));
}

// Either way through the lines, `set` comes from one branch and the one outside is for the other.
static Set other_branch(Frame *frame, Set set) {
  Set *outside = &frame->outer.items[frame->outer.count - 1], other = *outside;
  *outside = set;
  return other;
}

static void close_braces(Frame *frame, Set set) {
  set_include(frame, set, frame->outer.items[--frame->outer.count]);
}

static void find_live(Frame *frame) {
  Set live = set_copy(frame, NULL);
  VECTOR_EACH_REVERSED (Line, line, frame->lines) {
    switch (line->control) {
    case CONTROL_PLAIN: break;
    case CONTROL_CLOSE: open_braces(frame, live); break;
    case CONTROL_ELSE: live = other_branch(frame, live); break;
    case CONTROL_OPEN: close_braces(frame, live); break;
    case CONTROL_LABEL: line->label[0] = set_copy(frame, live); break;
    case CONTROL_JUMP: live = set_copy(frame, line->label[0]); break;
    case CONTROL_MAYBE_JUMP: set_include(frame, live, line->label[0]); break;
    case CONTROL_RETURN: live = set_copy(frame, NULL); break;
    }
    note_uses(frame, line, live);
    if (line->is_waiting) line->live = set_copy(frame, live);
  }
}

static void clear_dead(const Frame *frame, Buffer *out, Set held, const uint64_t *live) {
  for (size_t word = 0; word < frame->words; word++) {
    uint64_t dead = held[word] & ~live[word];
    held[word] &= ~dead;
    for (size_t bit = 0; dead; bit++, dead >>= 1)
      if (dead & 1) buffer_format(out, "%s = 0; ", frame->pointers.items[word * 64 + bit]);
  }
}

// `held` has the variables that may not be zero.
static void write_lines(Frame *frame, Buffer *out) {
  Set held = set_copy(frame, NULL);
  VECTOR_EACH (Line, line, frame->lines) {
    buffer_add_text(out, line->indent);
    if (line->live) clear_dead(frame, out, held, line->live);
    buffer_add_text(out, line->text);
    buffer_add_char(out, '\n');
    if (assigns(line)) set_put(frame, held, line->text, true);
    if (line->control == CONTROL_OPEN) open_braces(frame, held);
    if (line->control == CONTROL_ELSE) held = other_branch(frame, held);
    if (line->control == CONTROL_CLOSE) close_braces(frame, held);
    if (!line->label) continue;
    set_include(frame, held, line->control == CONTROL_LABEL ? line->label[1] : NULL);
    if (!line->label[1]) line->label[1] = set_copy(frame, NULL);
    set_include(frame, line->label[1], held);
  }
}

const char *with_frame_cleared(Arena *arena, const char *function, bool has_streams) {
  if (!strstr(function, "cp_land_") && !strstr(function, "cp_force(") &&
      !strstr(function, "again:"))
    return function;
  Arena scratch = {.on_exhaustion = arena->on_exhaustion};
  Frame frame = {.arena = &scratch, .declarations = {.arena = &scratch}};
  const char *body = strstr(function, "{\n") + 2, *end = strrchr(function, '}');
  for (const char *line = body, *line_end; line < end; line = line_end + 1) {
    line_end = strchr(line, '\n');
    add_line(&frame, line, line_end - line);
  }
  frame.words = frame.pointers.count / 64 + 1;
  // The only jump backwards is to `again`, and what is live there is known after one round.
  if (map_get(&frame.labels, "again", strlen("again"))) find_live(&frame);
  find_live(&frame);
  if (has_streams)
    buffer_add_text(&frame.declarations, " CpWord cp_newest; cp_clear_frame(&cp_newest);");
  Buffer out = {.arena = arena};
  buffer_format(&out, "%.*s%s\n", (int)(body - 1 - function), function,
                buffer_text(&frame.declarations));
  write_lines(&frame, &out);
  buffer_add_text(&out, end);
  arena_free(&scratch);
  return buffer_text(&out);
}
