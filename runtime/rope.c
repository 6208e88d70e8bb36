// Joining strings, and gathering the bytes of a rope.
//
// A short result is copied at once, since it takes no more room than a node. A longer one is a
// node, whose streak counts the nodes in a row that have each added a little to the end. A full
// streak shows that a string is being built, so it is gathered into a buffer with room to spare,
// and small additions then go straight there. Such a string takes little more memory than its
// bytes.
#include "cp_bytes.h"
#include "cp_trial.h"

enum {
  LONGEST_COPIED_JOIN = 16,
  LONGEST_ADDITION = 256,
  LONGEST_COPIED_BASE = 4096,
  FULL_STREAK = (1 << (CP_LENGTH_SHIFT - CP_STREAK_SHIFT)) - 1,
};

static CpSlot *pieces_of(CpString *rope) { return (CpSlot *)rope + 1; }

static size_t piece_count(const CpString *rope) {
  return (size_t)(rope->header & CP_STRING_FORM) - CP_STRING_ROPE;
}

static uint64_t streak_of(const CpString *string) {
  return cp_is_packed(string) ? 0 : string->header >> CP_STREAK_SHIFT & FULL_STREAK;
}

// It may write anything between the leaf's end and `limit`.
static inline void put_leaf(char *out, const char *limit, const CpString *leaf) {
  if (!cp_is_packed(leaf)) {
    if (out != leaf->bytes.pointer)
      cp_copy_bytes(out, leaf->bytes.pointer, (size_t)cp_string_length(leaf));
  } else if (limit - out >= CP_WORD_BYTES) {
    cp_store_word(out, cp_packed_bytes(leaf));
  } else {
    for (uint64_t i = 0; i < cp_packed_length(leaf); i++)
      out[i] = (char)(cp_packed_bytes(leaf) >> 8 * i);
  }
}

// Loops on a piece that is most of the bytes and recurses on the others, so the depth is
// logarithmic in the length.
static void gather(const CpSlot *piece, size_t count, size_t length, char *out, const char *limit) {
  for (;;) {
    CpString *most = NULL;
    char *next = out;
    for (const CpSlot *end = piece + count; piece < end; piece++) {
      CpString *string = piece->pointer;
      size_t size = (size_t)cp_string_length(string);
      if (!cp_is_rope(string))
        put_leaf(next, limit, string);
      else if (size > length / 2)
        most = string, out = next;
      else
        gather(pieces_of(string), piece_count(string), size, next, limit);
      next += size;
    }
    if (!most) return;
    piece = pieces_of(most), count = piece_count(most), length = (size_t)cp_string_length(most);
    limit = out + length;
  }
}

// None of the pieces is a rope, as a rope is longer.
static CpString *join_by_copy(const CpSlot *pieces, size_t count, size_t length) {
  char bytes[LONGEST_COPIED_JOIN + CP_WORD_BYTES];
  char *out = bytes;
  for (size_t i = 0; i < count; out += cp_string_length(pieces[i++].pointer))
    put_leaf(out, out + CP_WORD_BYTES, pieces[i].pointer);
  return cp_string_new(bytes, length);
}

// Whether nothing has been put after this string in its buffer, or in a larger copy of it.
static inline bool ends_its_buffer(const CpString *string) {
  if (cp_is_packed(string) || (string->header & CP_STRING_FORM) != CP_STRING_FLAT) return false;
  const CpTextBuffer *buffer = string->buffer.pointer;
  const char *end = (char *)string->bytes.pointer + cp_string_length(string);
  return !buffer || (end == buffer->bytes + buffer->used && !buffer->is_outgrown);
}

static inline bool has_room_after(const CpString *string, uint64_t size) {
  const CpTextBuffer *buffer = ends_its_buffer(string) ? string->buffer.pointer : NULL;
  return buffer && size <= buffer->capacity - buffer->used;
}

// Writes the pieces after the first, which has room for them, and makes the rope flat.
static inline void extend(CpString *rope, size_t count, uint64_t length) {
  CpSlot *pieces = pieces_of(rope);
  const CpString *first = pieces[0].pointer;
  CpTextBuffer *buffer = first->buffer.pointer;
  size_t added = (size_t)(length - cp_string_length(first));
  char *out = buffer->bytes + buffer->used, *limit = buffer->bytes + buffer->capacity;
  if (count == 2 && !cp_is_rope(pieces[1].pointer))
    put_leaf(out, limit, pieces[1].pointer);
  else
    gather(pieces + 1, count - 1, added, out, limit);
  buffer->used += added;
  if (count > 3) memset(pieces, 0, count * sizeof(CpSlot));
  *rope = (CpString){length << CP_LENGTH_SHIFT | CP_STRING_FLAT, first->bytes, first->buffer, {0}};
}

// The copy is paid for by the streak, or by what filled the buffer.
static void end_streak(CpString *rope) {
  CpString *base = rope;
  while (streak_of(base)) base = pieces_of(base)->pointer;
  rope->header &= ~((uint64_t)FULL_STREAK << CP_STREAK_SHIFT);
  if (cp_string_length(base) <= LONGEST_COPIED_BASE || ends_its_buffer(base)) cp_rope_flatten(rope);
}

static inline CpString *finish_rope(CpString *rope, size_t pieces, uint64_t length) {
  const CpString *first = pieces_of(rope)->pointer;
  uint64_t added = length - cp_string_length(first);
  if (added <= LONGEST_ADDITION && has_room_after(first, added)) {
    extend(rope, pieces, length);
    return rope;
  }
  uint64_t streak = added <= LONGEST_ADDITION ? streak_of(first) + 1 : 0;
  if (length > CP_STRING_TOO_LONG) length = CP_STRING_TOO_LONG;
  rope->header = length << CP_LENGTH_SHIFT | streak << CP_STREAK_SHIFT | (CP_STRING_ROPE + pieces);
  if (streak == FULL_STREAK) end_streak(rope);
  return rope;
}

CpString *cp_rope_end(CpString *rope, size_t pieces) {
  uint64_t length = 0;
  for (size_t i = 0; i < pieces; i++) length += cp_string_length(pieces_of(rope)[i].pointer);
  return length <= LONGEST_COPIED_JOIN ? join_by_copy(pieces_of(rope), pieces, (size_t)length)
                                       : finish_rope(rope, pieces, length);
}

static CpString *append_any(CpString *left, CpString *right) {
  uint64_t before = cp_string_length(left), length = before + cp_string_length(right);
  if (before == 0) return right;
  if (before == length) return left;
  if (length <= LONGEST_COPIED_JOIN)
    return join_by_copy((CpSlot[]){{.pointer = left}, {.pointer = right}}, 2, (size_t)length);
  CpString *rope = cp_allocate(sizeof *rope / sizeof(CpSlot), CP_SCANNED);
  cp_rope_set(rope, 0, left);
  cp_rope_set(rope, 1, right);
  return finish_rope(rope, 2, length);
}

// A packed addition, as of one character, has two paths with no call.
CpString *cp_string_append(CpString *left, CpString *right) {
  if (!cp_is_packed(right)) return append_any(left, right);
  uint64_t before = cp_string_length(left), length = before + cp_packed_length(right);
  if (cp_is_packed(left) && length <= CP_PACKED_MOST)
    return cp_pack(length, cp_packed_bytes(left) | cp_packed_bytes(right) << 8 * before);
  if (!has_room_after(left, CP_WORD_BYTES)) return append_any(left, right);
  CpTextBuffer *buffer = left->buffer.pointer;
  CpString *longer = cp_allocate(sizeof *longer / sizeof(CpSlot), CP_SCANNED);
  *longer = (CpString){length << CP_LENGTH_SHIFT | CP_STRING_FLAT, left->bytes, left->buffer, {0}};
  buffer->used += (size_t)(length - before);
  cp_store_word((char *)left->bytes.pointer + before, cp_packed_bytes(right));
  return longer;
}

void cp_rope_flatten(CpString *rope) {
  uint64_t length = cp_string_length(rope);
  CpString *prefix = rope;
  while (cp_is_rope(prefix)) prefix = pieces_of(prefix)->pointer;
  uint64_t added = length - cp_string_length(prefix);
  cp_burn_for_size((int64_t)(has_room_after(prefix, added) ? added : length));
  CpString flat = {.header = length << CP_LENGTH_SHIFT | CP_STRING_FLAT};
  if (has_room_after(prefix, added)) {
    cp_string_buffer(prefix)->used += (size_t)added;
    flat.bytes = prefix->bytes;
    flat.buffer = prefix->buffer;
  } else if (added < length / 2 && ends_its_buffer(prefix)) {
    cp_string_buffer(prefix)->is_outgrown = true;
    flat.bytes.pointer = cp_allocate_bytes(2 * length);
    cp_string_buffer(&flat)->capacity *= 2;
  } else {
    flat.bytes.pointer = cp_allocate_bytes(length);
  }
  char *out = flat.bytes.pointer;
  gather(pieces_of(rope), piece_count(rope), (size_t)length, out, out + length);
  memset(pieces_of(rope), 0, piece_count(rope) * sizeof(CpSlot));
  *rope = flat;
}
