// Printing by precedence: each form has a level, and gets parentheses where a tighter one is
// needed.
//
// A whole program tells variables of one name apart by a number, and shows what the effect marking
// decided: `let!` binds a value that has an effect, `!` follows a call or a projection that may
// have one, and `~=` marks a deferred field.
#include "core/print.h"

#include <assert.h>
#include <inttypes.h>

enum { LONGEST_TYPE = 20000, DEEPEST_INDENT = 40 };

// In nodes. Aliases that name each other make a `fix` that is far too large to write out.
enum { LARGEST_FIX = 10000 };

typedef enum Level {
  LEVEL_BINDER, // also arrows and annotations
  LEVEL_UNION,
  LEVEL_MERGE, // also intersections
  LEVEL_OPERATOR,
  LEVEL_APPLICATION,
  LEVEL_ATOM,
} Level;

typedef struct Printer {
  Buffer *output;
  size_t limit; // the length of `output` at which to stop
  bool is_cut, is_program;
  uint32_t indent;
  Arena scratch;
  VECTOR(const Symbol *) binders; // around the type being printed, innermost last
  Map names, name_counts;
} Printer;

// Whether the limit has been reached. The first time, it says so in the output.
static bool is_full(Printer *printer) {
  if (!printer->is_cut && printer->output->length > printer->limit) {
    buffer_add_text(printer->output, "...");
    printer->is_cut = true;
  }
  return printer->is_cut;
}

static void put(Printer *printer, const char *text) {
  if (!is_full(printer)) buffer_add_text(printer->output, text);
}

static void put_break(Printer *printer) {
  uint32_t indent = printer->indent < DEEPEST_INDENT ? printer->indent : DEEPEST_INDENT;
  if (printer->is_program)
    buffer_format(printer->output, "\n%*s", (int)indent * 2, "");
  else
    put(printer, " ");
}

static const char *text_of(const Symbol *name) { return name && name->text ? name->text : "_"; }

static void put_name(Printer *printer, const void *variable, const Symbol *name) {
  void **place = map_place(&printer->scratch, &printer->names, MAP_KEY(variable));
  if (!*place) {
    void **count = map_place(&printer->scratch, &printer->name_counts, MAP_KEY(name));
    *count = (void *)((uintptr_t)*count + 1);
    bool is_plain = name && (!printer->is_program || (uintptr_t)*count == 1);
    *place = (void *)(is_plain ? name->text
                               : format_text(&printer->scratch, "%s_%" PRIuPTR,
                                             name ? name->text : "", (uintptr_t)*count));
  }
  put(printer, *place);
}

// A binder's name gets a prime for each enclosing binder that it would hide.
static void put_bound(Printer *printer, uint32_t index) {
  assert(printer->binders.items);
  uint32_t place = printer->binders.count - 1 - index;
  put(printer, text_of(printer->binders.items[place]));
  for (uint32_t i = 0; i < place; i++)
    if (printer->binders.items[i] == printer->binders.items[place]) put(printer, "'");
}

static Level type_level(const Type *type) {
  if (type->kind == TYPE_FORALL || type->kind == TYPE_FIX) return LEVEL_BINDER;
  if (type->kind == TYPE_ARROW && !type->is_trait) return LEVEL_BINDER;
  if (type->kind == TYPE_OR) return LEVEL_UNION;
  if (type->kind == TYPE_AND) return LEVEL_MERGE;
  return type->kind == TYPE_REF ? LEVEL_APPLICATION : LEVEL_ATOM;
}

static void put_type(Printer *printer, const char *before, const Type *type, Level level,
                     const char *after);

static void put_quantifier(Printer *printer, const Type *type) {
  bool is_constrained = type->constraint && type->constraint->kind != TYPE_TOP;
  put(printer, type->kind == TYPE_FIX ? "fix " : "forall ");
  if (is_constrained) put(printer, "(");
  VECTOR_PUSH(&printer->scratch, &printer->binders, type->name);
  put_bound(printer, 0);
  printer->binders.count--;
  if (is_constrained) put_type(printer, " * ", type->constraint, LEVEL_BINDER, ")");
  VECTOR_PUSH(&printer->scratch, &printer->binders, type->name);
  if (type->is_group || (type->kind == TYPE_FIX && type->size > LARGEST_FIX))
    put(printer, ". ...");
  else
    put_type(printer, ". ", type->body, LEVEL_BINDER, "");
  printer->binders.count--;
}

static void put_bare_type(Printer *printer, const Type *type) {
  switch (type->kind) {
  case TYPE_INT: put(printer, "Int"); break;
  case TYPE_DOUBLE: put(printer, "Double"); break;
  case TYPE_STRING: put(printer, "String"); break;
  case TYPE_BOOL: put(printer, "Bool"); break;
  case TYPE_UNIT: put(printer, "()"); break;
  case TYPE_TOP: put(printer, "Top"); break;
  case TYPE_BOT: put(printer, "Bot"); break;
  case TYPE_ARROW:
    put_type(printer, type->is_trait ? "Trait<" : "", type->parameter, LEVEL_UNION, "");
    put_type(printer, type->is_trait ? " => " : " -> ", type->result, LEVEL_BINDER,
             type->is_trait ? ">" : "");
    break;
  case TYPE_AND:
  case TYPE_OR:
    put_type(printer, "", type->left, type_level(type), type->kind == TYPE_AND ? " & " : " | ");
    put_type(printer, "", type->right, type_level(type) + 1, "");
    break;
  case TYPE_RECORD:
    put(printer, "{");
    put(printer, text_of(type->name));
    put_type(printer, " : ", type->field, LEVEL_BINDER, "}");
    break;
  case TYPE_ARRAY: put_type(printer, "[", type->element, LEVEL_BINDER, "]"); break;
  case TYPE_REF: put_type(printer, "Ref ", type->element, LEVEL_ATOM, ""); break;
  case TYPE_FORALL:
  case TYPE_FIX: put_quantifier(printer, type); break;
  case TYPE_VARIABLE: put_name(printer, type, type->name); break;
  case TYPE_BOUND: put_bound(printer, type->index); break;
  }
}

static void put_type(Printer *printer, const char *before, const Type *type, Level level,
                     const char *after) {
  put(printer, before);
  if (is_full(printer)) return;
  if (type_level(type) < level) put(printer, "(");
  put_bare_type(printer, type);
  if (type_level(type) < level) put(printer, ")");
  put(printer, after);
}

static const char *const operators[] = {
    [PRIMITIVE_ADD] = " + ",
    [PRIMITIVE_SUBTRACT] = " - ",
    [PRIMITIVE_MULTIPLY] = " * ",
    [PRIMITIVE_DIVIDE] = " / ",
    [PRIMITIVE_REMAINDER] = " % ",
    [PRIMITIVE_NEGATE] = "-",
    [PRIMITIVE_SQUARE_ROOT] = "√",
    [PRIMITIVE_EQUAL] = " == ",
    [PRIMITIVE_NOT_EQUAL] = " != ",
    [PRIMITIVE_LESS] = " < ",
    [PRIMITIVE_LESS_EQUAL] = " <= ",
    [PRIMITIVE_GREATER] = " > ",
    [PRIMITIVE_GREATER_EQUAL] = " >= ",
    [PRIMITIVE_APPEND] = " ++ ",
    [PRIMITIVE_LENGTH] = "#",
    [PRIMITIVE_INDEX] = " !! ",
    [PRIMITIVE_TO_STRING] = "toString ",
    [PRIMITIVE_NEW_REF] = "ref ",
    [PRIMITIVE_READ] = "!",
    [PRIMITIVE_WRITE] = " := ",
    [PRIMITIVE_SEQUENCE] = " >> ",
};

static Level term_level(const Term *term) {
  switch (term->kind) {
  case TERM_LAMBDA:
  case TERM_TYPE_LAMBDA:
  case TERM_LET:
  case TERM_FIX:
  case TERM_IF:
  case TERM_SWITCH: return LEVEL_BINDER;
  case TERM_MERGE: return LEVEL_MERGE;
  case TERM_PRIMITIVE: return LEVEL_OPERATOR;
  case TERM_APPLY:
  case TERM_TYPE_APPLY:
  case TERM_FOLD:
  case TERM_UNFOLD: return LEVEL_APPLICATION;
  case TERM_INTEGER:
  case TERM_REAL:
  case TERM_STRING:
  case TERM_BOOLEAN:
  case TERM_UNIT:
  case TERM_TOP:
  case TERM_UNDEFINED:
  case TERM_VARIABLE:
  case TERM_RECORD:
  case TERM_PROJECT:
  case TERM_CAST:
  case TERM_CASE:
  case TERM_ARRAY:
  case TERM_FOREIGN: break;
  }
  return LEVEL_ATOM;
}

static void put_term(Printer *printer, const char *before, const Term *term, Level level,
                     const char *after);

// A body that has lines of its own starts on a new one.
static void put_body(Printer *printer, const char *before, const Term *body) {
  bool is_block = body->kind == TERM_LET || body->kind == TERM_IF || body->kind == TERM_SWITCH;
  put(printer, before);
  printer->indent += is_block;
  if (is_block) put_break(printer);
  put_term(printer, is_block ? "" : " ", body, LEVEL_BINDER, "");
  printer->indent -= is_block;
}

static void put_binding(Printer *printer, const char *before, const Variable *variable) {
  put(printer, before);
  put_name(printer, variable, variable->name);
  put_type(printer, " : ", variable->type, LEVEL_BINDER, "");
}

static void put_list(Printer *printer, Terms terms, Level level, const char *separator) {
  printer->indent++;
  for (uint32_t i = 0; i < terms.count && !is_full(printer); i++) {
    put(printer, i > 0 ? separator : "");
    if (i > 0 && terms.items[i]->kind == TERM_RECORD)
      put_break(printer);
    else if (i > 0)
      put(printer, " ");
    put_term(printer, "", terms.items[i], level, "");
  }
  printer->indent--;
}

static void put_let(Printer *printer, const Term *term) {
  for (; term->kind == TERM_LET && !is_full(printer); term = term->operands.items[1]) {
    put_binding(printer, term->operands.items[0]->has_effect ? "let! " : "let ", term->variable);
    put_body(printer, " =", term->operands.items[0]);
    put(printer, " in");
    put_break(printer);
  }
  put_term(printer, "", term, LEVEL_BINDER, "");
}

static void put_bare_term(Printer *printer, const Term *term) {
  Term **operands = term->operands.items;
  const char *mark = term->has_effect && printer->is_program ? "!" : "";
  switch (term->kind) {
  case TERM_INTEGER: buffer_format(printer->output, "%" PRId64, term->integer); break;
  case TERM_REAL: print_real(printer->output, term->real); break;
  case TERM_STRING: print_string(printer->output, term->string.bytes, term->string.length); break;
  case TERM_BOOLEAN: put(printer, term->boolean ? "true" : "false"); break;
  case TERM_UNIT: put(printer, "()"); break;
  case TERM_TOP: put(printer, "{}"); break;
  case TERM_UNDEFINED: put(printer, "undefined"); break;
  case TERM_VARIABLE: put_name(printer, term->variable, term->variable->name); break;
  case TERM_LAMBDA:
    put_binding(printer, "\\(", term->variable);
    put_body(printer, ") ->", term->body);
    break;
  case TERM_APPLY:
    put_term(printer, "", operands[0], LEVEL_APPLICATION, mark);
    put_term(printer, " ", operands[1], LEVEL_ATOM, "");
    break;
  case TERM_TYPE_LAMBDA:
    put_type(printer, "/\\(", term->type_variable, LEVEL_ATOM, " * ");
    put_type(printer, "", term->type_variable->constraint, LEVEL_BINDER, ")");
    put_body(printer, ".", term->body);
    break;
  case TERM_TYPE_APPLY:
    put_term(printer, "", term->body, LEVEL_APPLICATION, mark);
    put_type(printer, " @", term->type_argument, LEVEL_ATOM, "");
    break;
  case TERM_RECORD:
    put(printer, "{");
    put(printer, term->label->text);
    put_body(printer, term->is_deferred ? " ~=" : " =", term->body);
    put(printer, "}");
    break;
  case TERM_PROJECT:
    put_term(printer, "", term->body, LEVEL_ATOM, ".");
    put(printer, term->label->text);
    put(printer, mark);
    break;
  case TERM_MERGE: put_list(printer, term->operands, LEVEL_OPERATOR, " ,"); break;
  case TERM_CAST:
    put_term(printer, "(", term->body, LEVEL_MERGE, "");
    put_type(printer, " : ", term->type, LEVEL_BINDER, ")");
    break;
  case TERM_LET: put_let(printer, term); break;
  case TERM_FIX:
    put_binding(printer, "fix ", term->variable);
    put_body(printer, ".", term->body);
    break;
  case TERM_IF:
    put_term(printer, "if ", operands[0], LEVEL_MERGE, "");
    put_body(printer, " then", operands[1]);
    put_break(printer);
    put_body(printer, "else", operands[2]);
    break;
  case TERM_SWITCH:
    put_term(printer, "switch ", operands[0], LEVEL_MERGE, "");
    for (uint32_t i = 1; i < term->operands.count; i++) {
      put_break(printer);
      put_term(printer, "", operands[i], LEVEL_BINDER, "");
    }
    break;
  case TERM_CASE:
    put_binding(printer, "case ", term->variable);
    put_term(printer, " => ", term->body, LEVEL_MERGE, "");
    break;
  case TERM_ARRAY:
    put(printer, "[");
    put_list(printer, term->operands, LEVEL_BINDER, ";");
    put(printer, "]");
    break;
  case TERM_FOLD:
    put_type(printer, "fold @", term->type, LEVEL_ATOM, " ");
    put_term(printer, "", term->body, LEVEL_ATOM, "");
    break;
  case TERM_UNFOLD: put_term(printer, "unfold ", term->body, LEVEL_ATOM, ""); break;
  case TERM_PRIMITIVE:
    if (term->operands.count == 2) put_term(printer, "", operands[0], LEVEL_APPLICATION, "");
    put_term(printer, operators[term->primitive], operands[term->operands.count - 1],
             term->operands.count == 2 ? LEVEL_APPLICATION : LEVEL_ATOM, "");
    break;
  case TERM_FOREIGN:
    put(printer, term->foreign->name);
    put(printer, "(");
    put_list(printer, term->operands, LEVEL_OPERATOR, ",");
    put(printer, ")");
    break;
  }
}

static void put_term(Printer *printer, const char *before, const Term *term, Level level,
                     const char *after) {
  put(printer, before);
  if (is_full(printer)) return;
  if (term_level(term) < level) put(printer, "(");
  put_bare_term(printer, term);
  if (term_level(term) < level) put(printer, ")");
  put(printer, after);
}

static Printer printer_for(Buffer *output, size_t width) {
  return (Printer){.output = output,
                   .limit = output->length + width,
                   .scratch = {.on_exhaustion = output->arena->on_exhaustion}};
}

void print_type(Buffer *output, const Type *type) {
  Printer printer = printer_for(output, LONGEST_TYPE);
  put_type(&printer, "", type, LEVEL_BINDER, "");
  arena_free(&printer.scratch);
}

const char *type_text(Arena *arena, const Type *type) {
  Buffer text = {.arena = arena};
  print_type(&text, type);
  return buffer_text(&text);
}

void print_term(Buffer *output, const Term *term, size_t width) {
  Printer printer = printer_for(output, width);
  put_term(&printer, "", term, LEVEL_BINDER, "");
  arena_free(&printer.scratch);
}

void print_program(Buffer *output, const Term *program) {
  Printer printer = printer_for(output, SIZE_MAX / 2);
  printer.is_program = true;
  put_term(&printer, "", program, LEVEL_BINDER, "\n");
  arena_free(&printer.scratch);
}
