// Input has a buffer of our own, because stdio cannot say whether a read would wait.
#include "driver/lsp/transport.h"

#include <ctype.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>
#include <utf8proc.h>

#include "driver/system/failure.h"
#include "driver/system/memory.h"
#include "runtime/cp_stream.h"

enum { LONGEST_MESSAGE = 256 << 20, LONGEST_HEADER = 1024, ESCAPE_LENGTH = sizeof "\\uD800" - 1 };

static struct {
  char bytes[1 << 16];
  size_t next, end;
} input;

// Whether there is a byte to take.
static bool await_input(void) {
  if (input.next < input.end) return true;
  long count = cp_read_some(STDIN_FILENO, input.bytes, sizeof input.bytes);
  input.next = 0;
  input.end = count > 0 ? (size_t)count : 0;
  return count > 0;
}

bool message_is_waiting(void) {
  return input.next < input.end || poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, 0) > 0;
}

// Of an overlong line the end is kept, where a header may follow the rest of a damaged message.
static bool read_header_line(char line[LONGEST_HEADER]) {
  for (size_t length = 0; await_input();) {
    char byte = input.bytes[input.next++];
    if (length == LONGEST_HEADER - 1) {
      memmove(line, line + LONGEST_HEADER / 2, length - LONGEST_HEADER / 2);
      length -= LONGEST_HEADER / 2;
    }
    line[length] = '\0';
    if (byte == '\n') return true;
    if (byte != '\r' && byte != '\0') line[length++] = byte;
  }
  return false;
}

// The length of the body that follows, or -1 if the input ends first.
static long read_headers(void) {
  static const char name[] = "Content-Length:";
  long length = -1;
  bool has_header = false;
  for (char line[LONGEST_HEADER]; read_header_line(line);) {
    const char *field = strcasestr(line, name);
    if (field) {
      char *end = NULL;
      length = strtol(field + strlen(name), &end, 10);
      if (end == field + strlen(name) || end[strspn(end, " \t")] || length > LONGEST_MESSAGE)
        length = -1;
    }
    if (!*line && length >= 0) return length;
    if (!*line && has_header)
      send_error(NULL, ERROR_PARSE, "a message needs a Content-Length, of at most 256 MiB");
    has_header = *line != '\0';
  }
  return -1;
}

static bool read_body(Buffer *body, size_t length) {
  buffer_add(body, "", 0);
  while (body->length < length && await_input()) {
    size_t count = input.end - input.next;
    if (count > length - body->length) count = length - body->length;
    buffer_add(body, input.bytes + input.next, count);
    input.next += count;
  }
  return body->length == length;
}

static bool is_surrogate(const char *text, const char *second_digits) {
  return text[0] == '\\' && text[1] == 'u' && tolower((unsigned char)text[2]) == 'd' && text[3] &&
         strchr(second_digits, tolower((unsigned char)text[3])) && text[4] && text[5];
}

// An editor's text may hold half a surrogate pair, which Jansson refuses. Dropping that edit would
// put every later one in the wrong place, and U+FFFD has the same width.
static void replace_lone_surrogates(char *text) {
  while ((text = strchr(text, '\\')) && text[1]) {
    if (is_surrogate(text, "89ab") && is_surrogate(text + ESCAPE_LENGTH, "cdef"))
      text += ESCAPE_LENGTH;
    else if (is_surrogate(text, "89abcdef"))
      memcpy(text + 2, (char[]){'F', 'F', 'F', 'D'}, 4);
    text += 2;
  }
}

json_t *receive_message(void) {
  json_t *message = NULL;
  for (long length = 0; !message && (length = read_headers()) >= 0;) {
    Arena scratch = checked_arena();
    Buffer body = {.arena = &scratch};
    if (read_body(&body, (size_t)length)) {
      replace_lone_surrogates(body.bytes);
      json_error_t error;
      message = json_loadb(body.bytes, body.length, JSON_ALLOW_NUL | JSON_DECODE_ANY, &error);
      if (!message) send_error(NULL, ERROR_PARSE, error.text);
    }
    arena_free(&scratch);
  }
  return message;
}

static void send_message(json_t *message) {
  json_object_set_new(message, "jsonrpc", json_string("2.0"));
  char *text = json_dumps(message, JSON_COMPACT);
  if (!text) fail(STATUS_REJECTED, "error: out of memory");
  if (printf("Content-Length: %zu\r\n\r\n%s", strlen(text), text) < 0 || fflush(stdout) != 0)
    exit(STATUS_USAGE);
  free(text);
  json_decref(message);
}

void send_result(json_t *id, json_t *result) {
  send_message(json_pack("{sO so?}", "id", id, "result", result));
}

void send_error(json_t *id, ErrorCode code, const char *message) {
  send_message(
      json_pack("{sO? s{si so}}", "id", id, "error", "code", code, "message", json_text(message)));
}

void send_notification(const char *method, json_t *parameters) {
  send_message(json_pack("{ss so}", "method", method, "params", parameters));
}

// No answer is ever looked at, so the method will do for an id.
void send_request(const char *method, json_t *parameters) {
  send_message(json_pack("{ss ss so}", "id", method, "method", method, "params", parameters));
}

json_t *json_text(const char *text) {
  json_t *string = json_string(text);
  if (string) return string;
  Arena scratch = checked_arena();
  Buffer mended = {.arena = &scratch};
  while (*text) {
    utf8proc_ssize_t length = utf8proc_iterate((const uint8_t *)text, -1, &(int32_t){0});
    buffer_add(&mended, length > 0 ? text : "\xEF\xBF\xBD", length > 0 ? (size_t)length : 3);
    text += length > 0 ? length : 1;
  }
  string = json_string(buffer_text(&mended));
  arena_free(&scratch);
  return string;
}
