// All that the language server keeps between messages: the text of the open documents, and what it
// has said about them. A message is handled in an arena of its own, with a new front-end session
// if it needs one, which is why the server does not grow.
#ifndef CPC_DRIVER_LSP_SERVER_H
#define CPC_DRIVER_LSP_SERVER_H

#include <jansson.h>

#include "frontend/frontend.h"
#include "support/buffer.h"

typedef struct Document Document;
struct Document {
  Document *next;
  Arena arena, text_arena;
  const char *uri, *path, *identity;
  const char *host; // of a library: a saved file that opens it; may be NULL
  const Source *source;
  json_int_t version;

  json_t *inputs;   // from the identity of each file it looked for to whether that was checked
  json_t *findings; // from a URI to an array of diagnostics
  bool is_stale;    // it, or one of its inputs, has changed since
  bool is_edited;   // the client has not heard of this version yet
  bool is_covered;  // it is a library that was checked as part of an open program
};

// The numbers that a client knows of one of the protocol's enumerations, with a bit for each.
typedef uint64_t Kinds;

static inline bool knows_kind(Kinds kinds, int kind) { return kinds >> kind & 1; }

typedef struct Abilities {
  bool markdown, related_information, nested_symbols, watching;
  Kinds symbol_kinds, completion_kinds;
} Abilities;

typedef struct Server {
  SessionOptions options;
  Abilities client;
  Document *documents;
  json_t *published; // from a URI to the diagnostics that the client is showing for it
} Server;

static inline const Dialect *dialect_of_document(const Server *server, const Document *document) {
  return dialect_of_file(server->options.dialect, document->path);
}

// A question about a document, and perhaps about a position in it.
typedef struct Query {
  Server *server;
  Arena *arena;
  const json_t *parameters;
  const Document *document;
  uint32_t offset;
  const char **refusal; // an answer may put here why the request cannot be met
} Query;

// documents.c. The parameters are those of the notification.

Document *find_document(const Server *server, const json_t *parameters);
void document_open(Server *server, const json_t *parameters);
void document_change(Server *server, const json_t *parameters);
void document_close(Server *server, const json_t *parameters);
void files_have_changed(Server *server, const json_t *parameters);
void documents_free(Server *server);

// diagnostics.c: checks what is stale, and tells the client what is new.
void publish_diagnostics(Server *server);

// The answers, each in the file of its name. NULL stands for null.

json_t *answer_hover(const Query *query);
json_t *answer_completion(const Query *query);
json_t *answer_symbols(const Query *query);
json_t *answer_formatting(const Query *query);
json_t *answer_rename(const Query *query);

// navigation.c

json_t *answer_definition(const Query *query);
json_t *answer_references(const Query *query);

#endif
