// JSON-RPC messages on standard input and output, each behind a Content-Length header.
#ifndef CPC_DRIVER_LSP_TRANSPORT_H
#define CPC_DRIVER_LSP_TRANSPORT_H

#include <jansson.h>
#include <stdbool.h>

typedef enum ErrorCode {
  ERROR_PARSE = -32700,
  ERROR_INVALID_REQUEST = -32600,
  ERROR_METHOD_NOT_FOUND = -32601,
  ERROR_INVALID_PARAMS = -32602,
  ERROR_NOT_INITIALIZED = -32002,
  ERROR_REQUEST_FAILED = -32803,
} ErrorCode;

// The next message, or NULL once the input has ended. What is not JSON is answered with an error
// and passed over.
json_t *receive_message(void);

// Whether some of the next message has arrived already.
bool message_is_waiting(void);

// These take over the result or the parameters. An error's id may be NULL.
void send_result(json_t *id, json_t *result);
void send_error(json_t *id, ErrorCode code, const char *message);
void send_notification(const char *method, json_t *parameters);
void send_request(const char *method, json_t *parameters);

// Unlike json_string, this cannot fail: a byte that is not UTF-8 becomes U+FFFD.
json_t *json_text(const char *text);

#endif
