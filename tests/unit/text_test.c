// The library's primitives on text, against utf8proc and a plain scan.
#include <criterion/criterion.h>
#include <string.h>
#include <utf8proc.h>

#include "runtime/cp_library.h"
#include "tests/unit/runtime_fixture.h"

enum { LONGEST = 3000 };

// A later Unicode gives a case to more letters, but changes none that has one.
static void expect_case(int32_t code, int64_t ours, int32_t theirs) {
  bool is_later = strcmp(utf8proc_unicode_version(), "15.1.0") > 0;
  if (ours != theirs && !(is_later && ours == code)) cr_assert_fail("the case of U+%04X", code);
}

RUNTIME_TEST(text, has_the_cases_of_unicode) {
  for (int32_t code = 0; code <= 0x10FFFF; code++) {
    expect_case(code, cp_lower_case(code), utf8proc_tolower(code));
    // Unicode has no simple mapping for ß, though utf8proc does.
    expect_case(code, cp_upper_case(code), code == 0xDF ? code : utf8proc_toupper(code));
  }
}

static void expect_characters(CpString *text) {
  const uint8_t *bytes = (const uint8_t *)cp_string_to_c(text);
  int64_t size = cp_text_size(text), index = 0;
  for (int64_t offset = 0, length; offset < size; offset += length, index++) {
    int32_t code = 0;
    length = utf8proc_iterate(bytes + offset, size - offset, &code);
    if (length < 0) length = 1, code = 0xFFFD;
    if (cp_text_offset(index, text) != offset || cp_text_index(offset, text) != index ||
        cp_text_code(offset, text) != code || cp_text_next(offset, text) != offset + length ||
        cp_text_previous(offset + length, text) != offset ||
        cp_code_at(text, index, NULL) != code ||
        !cp_string_equal(cp_character_at(text, index, NULL),
                         cp_text_cut(offset, offset + length, text)))
      cr_assert_fail("character %lld of %lld bytes", (long long)index, (long long)size);
  }
  cr_assert_eq(cp_text_index(size, text), index);
  cr_assert_eq(cp_length(text), index);
  cr_assert_eq(cp_text_offset(index, text), size);
  cr_assert_eq(cp_text_offset(INT64_MAX, text), size);
}

// The pieces end within characters, so that what is appended changes how the end of a text reads.
RUNTIME_TEST(text, finds_characters_as_a_buffer_grows_and_in_its_slices) {
  static const char *const pieces[] = {"a",    "some plain ASCII", "é",        "€",
                                       "😀",    "\xF0\x9F",         "\x98\x80", "\xE2\x82",
                                       "\xAC", "\xED\xA0",         "\xC0",     "\xF4\x90"};
  uint64_t state = 1;
  for (size_t kinds = 1; kinds <= sizeof pieces / sizeof *pieces; kinds++) {
    CpString *text = cp_string_from_c("");
    while (cp_text_size(text) < LONGEST) {
      CpString *earlier = text;
      text = cp_string_append(text, cp_string_from_c(pieces[next_random(&state) % kinds]));
      cp_text_index(cp_text_size(text), text);
      if (next_random(&state) % 16 != 0 && cp_text_size(earlier) % 32 > 4) continue;
      expect_characters(text);
      expect_characters(earlier);
      int64_t size = cp_text_size(text), from = (int64_t)(next_random(&state) % (size / 2 + 1));
      CpString *slice = cp_text_cut(from, size - size % 4, text);
      cr_assert(memcmp(cp_string_bytes(slice), cp_string_bytes(text) + from,
                       cp_string_length(slice)) == 0);
      expect_characters(slice);
    }
  }
}

RUNTIME_TEST(text, shares_the_bytes_of_a_long_slice) {
  static char bytes[LONGEST];
  static CpString literal = CP_LITERAL(LONGEST, bytes);
  expect_characters(&literal);
  CpString *rest = cp_text_cut(1, LONGEST, &literal);
  cr_assert_eq(cp_string_bytes(cp_text_cut(1, LONGEST - 1, rest)), cp_string_bytes(&literal) + 2);
  // A small part must not keep the whole alive.
  cr_assert_neq(cp_string_bytes(cp_text_cut(0, LONGEST / 5, &literal)), cp_string_bytes(&literal));
}

RUNTIME_TEST(text, counts_words_and_separators_as_a_plain_scan_does) {
  static const char *const pieces[] = {"a",   "word", " ", "\t",       "\r",   "\b",
                                       "\xE", "!",    "é", "\xC2\xA0", "\x1F", ""};
  uint64_t state = 2;
  for (int round = 0; round < 5000; round++) {
    CpString *text = cp_string_from_c("");
    int64_t words = 0, spaces = 0, letters = 0;
    bool follows_space = true;
    for (uint64_t left = next_random(&state) % 40; left > 0; left--) {
      const char *piece = pieces[next_random(&state) % (sizeof pieces / sizeof *pieces)];
      text = cp_string_append(text, cp_string_new(piece, *piece ? strlen(piece) : 1));
      bool is_space = *piece && strchr(" \t\r\xC2", *piece);
      words += follows_space && !is_space;
      follows_space = is_space;
      spaces += *piece == ' ';
      letters += *piece == '\xC3';
    }
    int64_t skipped = 0;
    for (int64_t at = 0; (at = cp_text_skip_space(at, text)) < cp_text_size(text); skipped++)
      at = cp_text_skip_word(at, text);
    if (cp_text_count_words(text) != words || skipped != words ||
        cp_text_count(cp_string_from_c(" "), text) != spaces ||
        cp_text_count(cp_string_from_c("é"), text) != letters)
      cr_assert_fail("round %d", round);
  }
}
