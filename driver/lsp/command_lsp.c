// `cpc lsp`: the life cycle of the Language Server Protocol, and which function answers what.
#include <unistd.h>

#include "driver/lsp/places.h"
#include "driver/lsp/server.h"
#include "driver/lsp/transport.h"
#include "driver/settings/settings.h"
#include "driver/stages/pipeline.h"
#include "driver/system/environment.h"
#include "driver/system/failure.h"
#include "driver/system/text.h"

extern const Command lsp_command;

// Once a check takes longer than this, edits that have piled up are checked together.
static const double slow_check_seconds = 0.05;

typedef enum Phase { PHASE_NEW, PHASE_RUNNING, PHASE_SHUT_DOWN } Phase;

typedef struct Connection {
  Server server;
  Phase phase;
  bool has_news; // the diagnostics may be out of date
  bool is_slow;
} Connection;

static const struct {
  const char *method;
  json_t *(*answer)(const Query *query);
  bool has_position;
} questions[] = {
    {"textDocument/hover", answer_hover, true},
    {"textDocument/definition", answer_definition, true},
    {"textDocument/references", answer_references, true},
    {"textDocument/completion", answer_completion, true},
    {"textDocument/documentSymbol", answer_symbols, false},
    {"textDocument/formatting", answer_formatting, false},
    {"textDocument/rename", answer_rename, true},
};

static const struct {
  const char *method;
  void (*take)(Server *server, const json_t *parameters);
} news[] = {
    {"textDocument/didOpen", document_open},
    {"textDocument/didChange", document_change},
    {"textDocument/didClose", document_close},
    {"textDocument/didSave", files_have_changed},
    {"workspace/didChangeWatchedFiles", files_have_changed},
};

// Starting

static json_t *ability(const json_t *parameters, const char *area, const char *feature,
                       const char *name) {
  const json_t *abilities = json_object_get(json_object_get(parameters, "capabilities"), area);
  return json_object_get(json_object_get(abilities, feature), name);
}

// A client that lists none knows the 18 of the protocol's first version.
static Kinds read_kinds(const json_t *parameters, const char *feature, const char *name) {
  const json_t *list =
      json_object_get(ability(parameters, "textDocument", feature, name), "valueSet");
  Kinds kinds = 0;
  for (size_t i = 0; i < json_array_size(list); i++) {
    json_int_t kind = json_integer_value(json_array_get(list, i));
    if (kind > 0 && kind < 64) kinds |= (Kinds)1 << kind;
  }
  return kinds ? kinds : (((Kinds)1 << 18) - 1) << 1;
}

static Abilities read_abilities(const json_t *parameters) {
  Abilities client = {
      .related_information = json_is_true(
          ability(parameters, "textDocument", "publishDiagnostics", "relatedInformation")),
      .nested_symbols = json_is_true(ability(parameters, "textDocument", "documentSymbol",
                                             "hierarchicalDocumentSymbolSupport")),
      .watching = json_is_true(
          ability(parameters, "workspace", "didChangeWatchedFiles", "dynamicRegistration")),
      .symbol_kinds = read_kinds(parameters, "documentSymbol", "symbolKind"),
      .completion_kinds = read_kinds(parameters, "completion", "completionItemKind")};
  const json_t *formats = ability(parameters, "textDocument", "hover", "contentFormat");
  for (size_t i = 0; i < json_array_size(formats); i++)
    client.markdown |= text_equals(json_string_value(json_array_get(formats, i)), "markdown");
  return client;
}

static json_t *introduction(void) {
  enum { INCREMENTAL = 2 };
  json_t *capabilities = json_pack(
      "{ss s{sb si sb} s{s[s]} sb sb sb sb sb sb}", "positionEncoding", "utf-16", //
      "textDocumentSync", "openClose", true, "change", INCREMENTAL, "save", true,
      "completionProvider", "triggerCharacters", ".", //
      "hoverProvider", true, "definitionProvider", true, "referencesProvider", true,
      "documentSymbolProvider", true, "documentFormattingProvider", true, "renameProvider", true);
  return json_pack("{so s{ss ss}}", "capabilities", capabilities, "serverInfo", "name", "cpc",
                   "version", CPC_VERSION);
}

static void watch_libraries(void) {
  send_request("client/registerCapability",
               json_pack("{s[{ss ss s{s[{ss}]}}]}", "registrations", "id", "libraries", "method",
                         "workspace/didChangeWatchedFiles", "registerOptions", "watchers",
                         "globPattern", "**/*.lib"));
}

// Messages

static void catch_up(Connection *connection) {
  if (!connection->has_news) return;
  double start = seconds_now();
  publish_diagnostics(&connection->server);
  connection->is_slow = seconds_now() - start > slow_check_seconds;
  connection->has_news = false;
}

static void send_answer(json_t *id, const Query *query, json_t *result) {
  if (*query->refusal)
    send_error(id, ERROR_REQUEST_FAILED, *query->refusal);
  else
    send_result(id, result);
}

static void answer(Server *server, json_t *id, const char *method, const json_t *parameters) {
  size_t i = 0, count = sizeof questions / sizeof *questions;
  while (i < count && !text_equals(questions[i].method, method)) i++;
  Arena arena = checked_arena();
  const char *refusal = NULL;
  Query query = {server, &arena, parameters, find_document(server, parameters), 0, &refusal};
  if (i == count)
    send_error(id, ERROR_METHOD_NOT_FOUND, "cpc does not support this request");
  else if (!json_is_string(json_object_get(json_object_get(parameters, "textDocument"), "uri")))
    send_error(id, ERROR_INVALID_PARAMS, "the request names no document");
  else if (!query.document)
    send_result(id, NULL);
  else if (questions[i].has_position &&
           !offset_of_position(query.document->source, json_object_get(parameters, "position"),
                               &query.offset))
    send_error(id, ERROR_INVALID_PARAMS, "the request has no valid position");
  else
    send_answer(id, &query, questions[i].answer(&query));
  arena_free(&arena);
}

static void take_request(Connection *connection, json_t *id, const char *method,
                         const json_t *parameters) {
  bool starts = text_equals(method, "initialize");
  catch_up(connection);
  if (connection->phase == PHASE_SHUT_DOWN) {
    send_error(id, ERROR_INVALID_REQUEST, "the server has been shut down");
  } else if (connection->phase == PHASE_NEW && !starts) {
    send_error(id, ERROR_NOT_INITIALIZED, "the first request must be `initialize`");
  } else if (connection->phase == PHASE_RUNNING && starts) {
    send_error(id, ERROR_INVALID_REQUEST, "the server is initialized already");
  } else if (starts) {
    connection->phase = PHASE_RUNNING;
    connection->server.client = read_abilities(parameters);
    send_result(id, introduction());
  } else if (text_equals(method, "shutdown")) {
    connection->phase = PHASE_SHUT_DOWN;
    send_result(id, NULL);
  } else {
    answer(&connection->server, id, method, parameters);
  }
}

static void take_notification(Connection *connection, const char *method,
                              const json_t *parameters) {
  if (connection->phase != PHASE_RUNNING) return;
  if (text_equals(method, "initialized") && connection->server.client.watching) watch_libraries();
  for (size_t i = 0; i < sizeof news / sizeof *news; i++) {
    if (!text_equals(news[i].method, method)) continue;
    news[i].take(&connection->server, parameters);
    connection->has_news = true;
  }
}

// False if the message is `exit`.
static bool take_message(Connection *connection, json_t *message) {
  const char *method = json_string_value(json_object_get(message, "method"));
  json_t *id = json_object_get(message, "id"), *parameters = json_object_get(message, "params");
  bool has_valid_id = json_is_number(id) || json_is_string(id);
  bool is_response = json_object_get(message, "result") || json_object_get(message, "error");
  if (text_equals(method, "exit")) return false;
  if (method && !id)
    take_notification(connection, method, parameters);
  else if (method && has_valid_id)
    take_request(connection, id, method, parameters);
  else if (!is_response)
    send_error(has_valid_id ? id : NULL, ERROR_INVALID_REQUEST, "this is no JSON-RPC request");
  return true;
}

static int serve(const Arguments *arguments) {
  if (arguments->operands.count)
    fail_usage(&lsp_command, "the server takes no file: an editor starts it and sends the text");
  if (isatty(STDIN_FILENO))
    fputs("cpc lsp is meant to be started by an editor, and now waits for one.\n", stderr);
  Connection connection = {.server = {.options = session_options(), .published = json_object()}};
  bool goes_on = true;
  for (json_t *message = NULL; goes_on && (message = receive_message()); json_decref(message)) {
    goes_on = take_message(&connection, message);
    if (goes_on && !(connection.is_slow && message_is_waiting())) catch_up(&connection);
  }
  documents_free(&connection.server);
  json_decref(connection.server.published);
  return connection.phase == PHASE_SHUT_DOWN ? STATUS_OK : STATUS_REJECTED;
}

static bool ignored;

const Command lsp_command = {
    .name = "lsp",
    .operands = "",
    .summary = "serve an editor, by the Language Server Protocol",
    .description = "Speaks the Language Server Protocol on standard input and output: errors as\n"
                   "you type, types on hover, definitions, references, completion, an outline,\n"
                   "formatting and renaming.\n"
                   "An editor starts it; docs/editors.md says how to set one up.",
    .options =
        (const Option[]){
            {"-I", "DIR", "look for libraries in DIR too", .list = &settings.include_folders},
            DIALECT_OPTION,
            {"--stdio", NULL, "does nothing; some editors pass it", .flag = &ignored},
            {0},
        },
    .run = serve,
};
