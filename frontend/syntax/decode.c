// Reading and decoding. A byte-order mark says what the encoding is; without one it is UTF-8, and
// we never guess a code page.
#include "frontend/syntax/decode.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

#include "frontend/report/limits.h"
#include "frontend/report/report.h"

enum { REPLACEMENT = 0xFFFD, NOT_A_CHARACTER = -1, END_OF_FILE_MARK = 0x1A };

typedef enum Encoding { ENCODING_UTF8, ENCODING_UTF16_LITTLE, ENCODING_UTF16_BIG } Encoding;

typedef struct Reader {
  Encoding encoding;
  const uint8_t *next, *end;
} Reader;

// Stops a little past the limit, so that an endless file gets the same error as a long one.
FileContents file_read(Arena *arena, const char *path) {
  FILE *file = fopen(path, "rb");
  if (!file) return (FileContents){.error = errno};
  Buffer contents = {.arena = arena};
  char block[16384];
  for (size_t length = sizeof block;
       length == sizeof block && contents.length <= LIMIT_SOURCE_BYTES;) {
    length = fread(block, 1, sizeof block, file);
    buffer_add(&contents, block, length);
  }
  int error = ferror(file) ? errno : 0;
  fclose(file);
  return (FileContents){buffer_text(&contents), contents.length, error};
}

static bool skip_mark(Reader *reader, const char *mark, size_t length) {
  if ((size_t)(reader->end - reader->next) < length || memcmp(reader->next, mark, length) != 0)
    return false;
  reader->next += length;
  return true;
}

static int32_t read_unit(Reader *reader) {
  const uint8_t *bytes = reader->next;
  if (reader->end - bytes < 2) {
    reader->next = reader->end;
    return NOT_A_CHARACTER;
  }
  reader->next += 2;
  return reader->encoding == ENCODING_UTF16_BIG ? bytes[0] << 8 | bytes[1]
                                                : bytes[1] << 8 | bytes[0];
}

static int32_t read_character(Reader *reader) {
  int32_t character = 0;
  if (reader->encoding == ENCODING_UTF8) {
    utf8proc_ssize_t length =
        utf8proc_iterate(reader->next, reader->end - reader->next, &character);
    reader->next += length > 0 ? length : 1;
    return length > 0 ? character : NOT_A_CHARACTER;
  }
  character = read_unit(reader);
  if (character < 0xD800 || character > 0xDFFF) return character;
  int32_t low = character < 0xDC00 ? read_unit(reader) : NOT_A_CHARACTER;
  if (low < 0xDC00 || low > 0xDFFF) return NOT_A_CHARACTER;
  return 0x10000 + ((character - 0xD800) << 10) + (low - 0xDC00);
}

// The text, with U+FFFD for whatever is no character. `fault` is where that first happened.
typedef struct Decoded {
  Buffer text;
  const uint8_t *fault;
  uint32_t fault_offset;
} Decoded;

static Decoded decode(Arena *arena, Reader reader) {
  Decoded decoded = {.text = {.arena = arena}};
  for (int32_t previous = 0, character = 0; reader.next < reader.end; previous = character) {
    const uint8_t *start = reader.next;
    character = read_character(&reader);
    if (character == NOT_A_CHARACTER && !decoded.fault) {
      decoded.fault = start;
      decoded.fault_offset = (uint32_t)decoded.text.length;
    }
    if (character == '\n' && previous == '\r') continue;
    if (character == END_OF_FILE_MARK && reader.next == reader.end) break;
    int32_t kept = character == NOT_A_CHARACTER ? REPLACEMENT : character;
    uint8_t bytes[4];
    utf8proc_ssize_t length = utf8proc_encode_char(kept == '\r' ? '\n' : kept, bytes);
    buffer_add(&decoded.text, (const char *)bytes, (size_t)length);
  }
  return decoded;
}

// What is wrong with a file as a whole, or NULL.
static const char *refusal(Reader reader) {
  if (skip_mark(&reader, "\xFF\xFE\0\0", 4) || skip_mark(&reader, "\0\0\xFE\xFF", 4))
    return "this file is UTF-32; save it as UTF-8";
  const uint8_t *bytes = reader.next;
  if (reader.end - bytes >= 4 && !bytes[0] != !bytes[1] && !bytes[0] == !bytes[2] &&
      !bytes[1] == !bytes[3])
    return "this file looks like UTF-16 without a byte-order mark; save it as UTF-8";
  return NULL;
}

static Span start_of(Session *session, const char *path) {
  return (Span){source_new(session->arena, path, "", 0), 0, 0};
}

static void report_fault(Session *session, const Source *source, Reader reader, Decoded decoded) {
  Span span = {source, decoded.fault_offset, decoded.fault_offset + 3};
  if (reader.encoding != ENCODING_UTF8) {
    report_error(session, span, "this file is marked as UTF-16, but here it has half a character");
  } else if (memchr(source->text, '\0', source->length)) {
    report_error(session, start_of(session, source->path), "this is a binary file, not CP source");
  } else {
    report_error(session, span, "the byte 0x%02X is not UTF-8", *decoded.fault);
    report_help(session, "the file may be in an older encoding, such as Latin-1: save it as UTF-8");
  }
}

const Source *decode_source(Session *session, const char *path, const char *bytes, size_t length) {
  if (length > LIMIT_SOURCE_BYTES) {
    report_error(session, start_of(session, path), "this file is too large: the limit is %d MiB",
                 LIMIT_SOURCE_BYTES >> 20);
    return NULL;
  }
  Reader reader = {ENCODING_UTF8, (const uint8_t *)bytes, (const uint8_t *)bytes + length};
  const char *reason = refusal(reader);
  if (reason) {
    report_error(session, start_of(session, path), "%s", reason);
    return NULL;
  }
  if (skip_mark(&reader, "\xFF\xFE", 2))
    reader.encoding = ENCODING_UTF16_LITTLE;
  else if (skip_mark(&reader, "\xFE\xFF", 2))
    reader.encoding = ENCODING_UTF16_BIG;
  else
    skip_mark(&reader, "\xEF\xBB\xBF", 3);

  Arena scratch = {.on_exhaustion = session->arena->on_exhaustion};
  Decoded decoded = decode(&scratch, reader);
  const Source *source =
      source_new(session->arena, path, buffer_text(&decoded.text), decoded.text.length);
  arena_free(&scratch);
  if (!decoded.fault) return source;
  report_fault(session, source, reader, decoded);
  return NULL;
}
