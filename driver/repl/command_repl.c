// `cpc repl`: gathers lines until they make an input, and hands that to the workspace or to a
// directive.
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "driver/repl/choices.h"
#include "driver/repl/directives.h"
#include "driver/repl/keyboard.h"
#include "driver/settings/settings.h"
#include "driver/system/failure.h"
#include "driver/system/text.h"

extern const Command repl_command;

typedef struct Repl {
  Workspace workspace;
  Buffer pending; // the lines of an unfinished input
  bool has_failed, has_quit;
} Repl;

static Choices choose(void *context, const char *line) {
  Repl *repl = context;
  return choices_for(repl->workspace.session, TEXT("%s%s", buffer_text(&repl->pending), line));
}

static void truncate_to(Buffer *buffer, size_t length) {
  buffer->length = length;
  buffer_add(buffer, "", 0);
}

// Acting on an input

static bool is_directive(const char *text) { return text[strspn(text, " \t")] == ':'; }

static bool run_directive(Repl *repl, const char *text) {
  const char *operand = NULL;
  const Directive *directive = find_directive(text, &operand);
  if (!directive) {
    fflush(stdout);
    fputs("error: there is no such command; `:help` lists them\n", stderr);
    return false;
  }
  repl->has_quit = !directive->run;
  return repl->has_quit || directive->run(&repl->workspace, operand);
}

// For the habits of other prompts. NULL if the code shows none.
static const char *hint_for(const char *code, Readiness readiness) {
  if (text_equals(code, "exit") || text_equals(code, "quit")) return "to leave, type `:quit`";
  if (text_equals(code, "help")) return "for help, type `:help`";
  if (text_starts_with(code, "let ") && readiness == INPUT_UNFINISHED)
    return "to keep a definition, leave out the `let`";
  return NULL;
}

static bool run_code(Repl *repl, Buffer *code) {
  Readiness readiness = input_readiness(repl->workspace.session, code->bytes, code->length);
  const char *hint = hint_for(code->bytes, readiness);
  // On a line of its own, the `;` is neither in a comment nor in the excerpt of an error.
  if (readiness == INPUT_UNENDED) buffer_add_text(code, "\n;");
  bool is_done = workspace_run(
      &repl->workspace, (Input){.path = INPUT_NAME, .bytes = code->bytes, .length = code->length});
  if (!is_done && hint) fprintf(stderr, "   = help: %s\n", hint);
  return is_done;
}

static void submit(Repl *repl) {
  Buffer *pending = &repl->pending;
  while (pending->length && isspace((unsigned char)pending->bytes[pending->length - 1]))
    truncate_to(pending, pending->length - 1);
  if (!pending->length) return;
  bool is_done =
      is_directive(pending->bytes) ? run_directive(repl, pending->bytes) : run_code(repl, pending);
  repl->has_failed |= !is_done;
  truncate_to(pending, 0);
  keyboard_interrupt = false;
}

// Telling where an input ends

static bool is_indentation(int character) { return character == ' ' || character == '\t'; }

// Programs continue a definition on an indented line. That is known in time only if the line is
// there already.
static bool goes_on_indented(const Buffer *pending) {
  return !is_indentation(pending->bytes[0]) && is_indentation(keyboard_peek());
}

// `line` is the last one of those that are pending.
static bool needs_more(Repl *repl, const char *line) {
  const char *code = repl->pending.bytes;
  bool is_first = line == code;
  if (is_directive(code)) {
    const Directive *directive = find_directive(code, &code);
    if (!directive || directive->takes != TAKES_CODE || *code == '\n') return false;
  }
  // This spares a long definition being parsed again for each of its lines.
  if (!is_first && is_indentation(*line) && goes_on_indented(&repl->pending)) return true;
  size_t length = repl->pending.length - (size_t)(code - repl->pending.bytes);
  switch (input_readiness(repl->workspace.session, code, length)) {
  case INPUT_EMPTY:
  case INPUT_ENDED: return false;
  case INPUT_UNENDED: return goes_on_indented(&repl->pending);
  case INPUT_UNFINISHED: break;
  }
  bool gives_up = *line == '\n' && line_editor_is_interactive() && keyboard_peek() == KEY_NONE;
  return !gives_up;
}

static void take_line(Repl *repl, const Buffer *line) {
  const char *operand = NULL;
  // A directive ends an unfinished input, so that there is always a way out.
  if (line->bytes[0] == ':' && find_directive(line->bytes, &operand)) submit(repl);
  size_t start = repl->pending.length;
  buffer_add(&repl->pending, line->bytes, line->length);
  if (!needs_more(repl, repl->pending.bytes + start)) submit(repl);
}

static void converse(Repl *repl) {
  Buffer line = {.arena = driver_arena};
  while (!repl->has_quit && !ferror(stdout)) {
    truncate_to(&line, 0);
    switch (line_editor_read(repl->pending.length ? "..| " : "cp> ", &line)) {
    case LINE_READ: take_line(repl, &line); break;
    case LINE_INTERRUPTED: truncate_to(&repl->pending, 0); break;
    case LINE_END:
      repl->has_quit = !repl->pending.length;
      submit(repl);
      break;
    }
  }
}

static int run_repl(const Arguments *arguments) {
  // The prompt speaks the language of the first file.
  if (!settings.dialect && arguments->operands.count)
    settings.dialect = dialect_of_file(NULL, arguments->operands.items[0])->name;
  Repl repl = {.workspace = workspace_new(), .pending = {.arena = driver_arena}};
  line_editor_start(choose, &repl);
  bool is_interactive = line_editor_is_interactive();
  if (is_interactive) puts("cpc " CPC_VERSION ". Type :help for help, and :quit to leave.");
  VECTOR_EACH (const char *, path, arguments->operands) {
    repl.has_failed |= !load_file(&repl.workspace, *path);
    keyboard_interrupt = false;
  }
  converse(&repl);
  evaluator_free(repl.workspace.evaluator);
  return repl.has_failed && !is_interactive ? STATUS_REJECTED : STATUS_OK;
}

const Command repl_command = {
    .name = "repl",
    .operands = "[FILE...]",
    .summary = "try out definitions and expressions at a prompt",
    .description = "Loads the files, and then reads definitions and expressions from a terminal\n"
                   "or a pipe and runs them on the evaluator. At the prompt, :help lists the\n"
                   "commands.",
    .options =
        (const Option[]){
            {"-I", "DIR", "look for libraries in DIR too", .list = &settings.include_folders},
            DIALECT_OPTION,
            {"--color", "auto|always|never", "when to colour errors", .text = &settings.colour},
            {"--raw", NULL, "print a result that is a string as it is", .flag = &settings.raw},
            {0},
        },
    .run = run_repl,
};
