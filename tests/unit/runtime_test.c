// The runtime's data structures, used as generated code uses them.
#include <criterion/criterion.h>
#include <gc/gc.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/cp_library.h"
#include "tests/unit/runtime_fixture.h"

static void expect_text(CpString *string, const char *text) {
  cr_assert_str_eq(cp_string_to_c(string), text);
}

RUNTIME_TEST(words, hold_every_integer) {
  int64_t values[] = {
      0,         1,        -1, INT64_MAX / 2, INT64_MAX / 2 + 1, INT64_MIN / 2, INT64_MIN / 2 - 1,
      INT64_MAX, INT64_MIN};
  for (size_t i = 0; i < sizeof values / sizeof *values; i++) {
    CpWord word = cp_from_integer(values[i]);
    cr_assert_eq(cp_to_integer(cp_force(word)), values[i]);
    cr_assert_eq(cp_is_tagged(word), values[i] > INT64_MAX / 2 || values[i] < INT64_MIN / 2);
  }
}

RUNTIME_TEST(words, hold_every_double_and_box_only_rare_ones) {
  uint64_t state = 1;
  for (int i = 0; i < 100000; i++) {
    CpSlot before = {.word = next_random(&state)};
    CpSlot after = {.real = cp_to_real(cp_force(cp_from_real(before.real)))};
    cr_assert(isnan(before.real) ? isnan(after.real) : after.word == before.word);
  }
  double common[] = {0.0, -0.0, 1.0, -2.5, 1e-70, 1e70, INFINITY, NAN};
  for (size_t i = 0; i < sizeof common / sizeof *common; i++)
    cr_assert_not(cp_is_tagged(cp_from_real(common[i])));
}

static int runs;

static CpWord count_run(CpSlot *self) {
  self[0].code = (CpCode)cp_thunk_running;
  runs++;
  return cp_finish(self, cp_from_integer(self[1].integer + 1));
}

static CpWord new_thunk(CpThunkCode code, int64_t capture) {
  CpSlot *thunk = cp_allocate(2, CP_SCANNED);
  thunk[0].code = (CpCode)code;
  thunk[1].integer = capture;
  return cp_from_thunk(thunk);
}

RUNTIME_TEST(thunks, run_once_and_then_give_way_to_their_value) {
  CpSlot home = {.word = new_thunk(count_run, 41)};
  cr_assert_eq(cp_to_integer(cp_force_at(home.word, &home)), 42);
  cr_assert_eq(cp_to_integer(cp_force_at(home.word, &home)), 42);
  cr_assert_eq(runs, 1);
  cr_assert_eq(home.word, cp_from_integer(42));
}

static CpWord force_itself(CpSlot *self) {
  self[0].code = (CpCode)cp_thunk_running;
  return cp_finish(self, cp_force(cp_from_thunk(self)));
}

TEST_THAT_EXITS(thunks, fail_if_they_need_themselves, CP_EXIT_FAILURE) {
  cp_force(new_thunk(force_itself, 0));
}

RUNTIME_TEST(memory, keeps_a_block_alive_through_a_tag_or_a_hosted_closure) {
  enum { COUNT = 1000, SLOTS = 6 };
  CpSlot *holder = cp_allocate((size_t)2 * COUNT, CP_SCANNED);
  for (int64_t i = 0; i < COUNT; i++) {
    CpSlot *host = cp_allocate(SLOTS, CP_ATOMIC);
    host[0].integer = i;
    holder[2 * i].pointer = &host[SLOTS - 1];
    holder[2 * i + 1].word = new_thunk(count_run, i);
  }
  for (int i = 0; i < 1000000; i++) {
    if (i % 250000 == 0) GC_gcollect();
    memset(cp_allocate(SLOTS, CP_ATOMIC), 0xFF, SLOTS * sizeof(CpSlot));
    new_thunk(count_run, -1);
  }
  for (int64_t i = 0; i < COUNT; i++) {
    cr_assert_eq(((CpSlot *)holder[2 * i].pointer)[1 - SLOTS].integer, i);
    cr_assert_eq(cp_to_integer(cp_force(holder[2 * i + 1].word)), i + 1);
  }
}

RUNTIME_TEST(numbers, divide_so_that_the_remainder_is_never_negative) {
  for (int64_t a = -20; a <= 20; a++) {
    for (int64_t b = -7; b <= 7; b++) {
      if (b == 0) continue;
      int64_t remainder = cp_remainder(a, b, NULL);
      cr_assert(remainder >= 0 && remainder < llabs(b));
      cr_assert_eq(cp_divide(a, b, NULL) * b + remainder, a);
      if (b < 0) continue;
      cr_assert_eq(cp_remainder_by_positive(a, b), remainder);
      cr_assert_eq(cp_divide_by_positive(a, b), cp_divide(a, b, NULL));
    }
  }
  cr_assert_eq(cp_divide(INT64_MIN, -1, NULL), INT64_MIN);
}

RUNTIME_TEST(numbers, print_with_the_fewest_digits) {
  expect_text(cp_integer_to_string(INT64_MIN), "-9223372036854775808");
  expect_text(cp_integer_to_string(0), "0");
  expect_text(cp_real_to_string(0.1 + 0.2), "0.30000000000000004");
  expect_text(cp_real_to_string(-123.0), "-123.0");
  expect_text(cp_real_to_string(1e21), "1e+21");
  expect_text(cp_real_to_string(5e-324), "5e-324");
  expect_text(cp_real_to_string(0x1p-44), "5.684341886080802e-14");
  uint64_t state = 2;
  for (int i = 0; i < 20000; i++) {
    double value = (CpSlot){.word = next_random(&state)}.real;
    if (isfinite(value))
      cr_assert_eq(strtod(cp_string_to_c(cp_real_to_string(value)), NULL), value);
  }
}

// Strings and arrays are each checked against a plain copy, under random appends that share, grow
// and read earlier values.
enum { POOL = 16, LONGEST = 3000, STEPS = 20000 };

typedef struct Model {
  char bytes[2 * LONGEST];
  size_t length;
} Model;

static Model models[POOL];

static void model_append(Model *out, const Model *left, const Model *right) {
  Model whole = *left;
  memcpy(whole.bytes + left->length, right->bytes, right->length);
  whole.length += right->length;
  *out = whole;
}

static void model_reset(Model *model, uint64_t *state) {
  model->length = next_random(state) % 4;
  for (size_t i = 0; i < model->length; i++) model->bytes[i] = (char)(next_random(state) % 128);
}

RUNTIME_TEST(strings, agree_with_a_model) {
  uint64_t state = 3;
  CpString *strings[POOL];
  for (size_t i = 0; i < POOL; i++) strings[i] = cp_string_from_c("");
  for (int step = 0; step < STEPS; step++) {
    size_t out = next_random(&state) % POOL;
    size_t left = next_random(&state) % POOL;
    size_t right = next_random(&state) % POOL;
    model_append(&models[out], &models[left], &models[right]);
    strings[out] = cp_string_append(strings[left], strings[right]);
    if (models[out].length > LONGEST || step % 3 == 0) {
      model_reset(&models[out], &state);
      strings[out] = cp_string_new(models[out].bytes, models[out].length);
    }
    cr_assert_eq(cp_string_length(strings[left]), models[left].length);
    if (step % 2)
      cr_assert_arr_eq(cp_string_bytes(strings[left]), models[left].bytes, models[left].length);
  }
}

RUNTIME_TEST(strings, compare_by_code_point_and_quote) {
  cr_assert_lt(cp_string_compare(cp_string_from_c("z"), cp_string_from_c("é")), 0);
  cr_assert_gt(cp_string_compare(cp_string_new("a\0", 2), cp_string_from_c("a")), 0);
  cr_assert(cp_string_equal(cp_string_append(cp_string_from_c("a"), cp_string_from_c("b")),
                            cp_string_from_c("ab")));
  expect_text(cp_string_quote(cp_string_new("\"\n\0"
                                            "1\177",
                                            5)),
              "\"\\\"\\n\\0\\&1\\127\"");
}

static void expect_model(CpString *string, const Model *model) {
  if (cp_string_length(string) != model->length ||
      memcmp(cp_string_bytes(string), model->bytes, model->length) != 0)
    cr_assert_fail("a string of %zu bytes", model->length);
}

// Now and then an earlier string is taken up again, or read, while its buffer has gone on.
RUNTIME_TEST(strings, that_grow_in_place_leave_earlier_ones_as_they_were) {
  uint64_t state = 6;
  Model *text = &models[0], *saved = &models[1], *piece = &models[2];
  CpString *string = cp_string_from_c(""), *earlier = string;
  for (int step = 0; step < STEPS; step++) {
    size_t count = 2 + next_random(&state) % 4;
    CpString *rope = cp_rope_new(4 + count);
    cp_rope_set(rope, 0, string);
    for (size_t i = 1; i < count; i++) {
      model_reset(piece, &state);
      model_append(text, text, piece);
      cp_rope_set(rope, i, cp_string_new(piece->bytes, piece->length));
    }
    string = cp_rope_end(rope, count);
    uint64_t event = next_random(&state) % 400;
    if (event < 2 || text->length > LONGEST) expect_model(string, text);
    if (event < 4) expect_model(earlier, saved);
    if (text->length > LONGEST) text->length = 0, string = cp_string_from_c("");
    if (event == 4) *saved = *text, earlier = string;
    if (event == 5) *text = *saved, string = earlier;
  }
}

static int sign_of(int64_t number) { return (number > 0) - (number < 0); }

// One is packed if it can be, and the other never is.
RUNTIME_TEST(strings, compare_and_hash_alike_in_every_form) {
  uint64_t state = 5;
  for (int i = 0; i < STEPS; i++) {
    char bytes[2][20];
    size_t lengths[] = {next_random(&state) % 10, next_random(&state) % 20};
    for (size_t j = 0; j < sizeof bytes; j++)
      bytes[j % 2][j / 2] = "\0\0\0\0\0a\xFF"[next_random(&state) % 7];
    CpString *first = cp_string_new(bytes[0], lengths[0]),
             *second = cp_string_new(bytes[1], lengths[1]);
    CpString *twin = cp_string_borrow(bytes[1], lengths[1]);
    int order = memcmp(bytes[0], bytes[1], lengths[lengths[1] < lengths[0]]);
    order = sign_of(order ? order : (int64_t)lengths[0] - (int64_t)lengths[1]);
    if (sign_of(cp_string_compare(first, second)) != order ||
        sign_of(cp_string_compare(first, twin)) != order ||
        cp_string_equal(first, second) != !order || cp_string_equal(first, twin) != !order ||
        cp_text_table_hash(second) != cp_text_table_hash(twin))
      cr_assert_fail("pair %d", i);
  }
}

RUNTIME_TEST(strings, of_one_character_take_no_memory) {
  CpString *text = cp_string_from_c("a text with é and 😀");
  cr_assert(cp_is_packed(cp_character_at(text, 0, NULL)) &&
            cp_is_packed(cp_character_at(text, 12, NULL)));
  cr_assert_eq(cp_character_at(text, 18, NULL), cp_character(0x1F600));
  cr_assert(cp_is_packed(cp_character(0x1F600)));
}

RUNTIME_TEST(strings, that_grow_by_characters_keep_little_more_than_their_bytes) {
  enum { COUNT = 1000000 };
  CpString *text = cp_string_from_c("");
  for (int i = 0; i < COUNT; i++) text = cp_string_append(text, cp_character('a' + i % 26));
  // The first collection holds on to the empty pages that were used last.
  GC_gcollect();
  GC_gcollect();
  cr_assert_lt(GC_get_heap_size() - GC_get_free_bytes(), 4 * COUNT);
  for (int i = 0; i < COUNT; i++)
    if (cp_code_at(text, i, NULL) != 'a' + i % 26) cr_assert_fail("character %d", i);
}

RUNTIME_TEST(strings, that_are_read_as_they_grow_take_linear_space) {
  CpString *text = cp_string_from_c("");
  for (int i = 0; i < 100000; i++)
    cp_string_bytes(text = cp_string_append(text, cp_string_from_c("ab")));
  cr_assert_lt(GC_get_total_bytes(), 100000 * 100);
}

static CpArray *array_of(const Model *model) {
  CpArray *array = cp_array_new((uint32_t)model->length, CP_ATOMIC);
  for (size_t i = 0; i < model->length; i++)
    array->items[i].integer = (unsigned char)model->bytes[i];
  return array;
}

static bool array_matches(const CpArray *array, const Model *model) {
  for (size_t i = 0; i < model->length; i++)
    if (array->items[i].integer != model->bytes[i]) return false;
  return array->length == model->length;
}

RUNTIME_TEST(arrays, agree_with_a_model) {
  uint64_t state = 4;
  CpArray *arrays[POOL];
  for (size_t i = 0; i < POOL; i++) arrays[i] = array_of(&models[i]);
  for (int step = 0; step < STEPS; step++) {
    size_t out = next_random(&state) % POOL;
    size_t left = next_random(&state) % POOL;
    size_t right = next_random(&state) % POOL;
    model_append(&models[out], &models[left], &models[right]);
    arrays[out] = cp_array_append(arrays[left], arrays[right], CP_ATOMIC, CP_SHARED);
    if (models[out].length > LONGEST || step % 3 == 0) {
      model_reset(&models[out], &state);
      arrays[out] = array_of(&models[out]);
    }
    cr_assert(array_matches(arrays[left], &models[left]) &&
              array_matches(arrays[out], &models[out]));
  }
}

RUNTIME_TEST(arrays, grow_at_both_ends_in_linear_space) {
  enum { HALF = 100000 };
  CpArray *array = cp_array_new(0, CP_ATOMIC);
  for (int64_t i = 1; i <= HALF; i++) {
    array = cp_array_grow_front(array, CP_ATOMIC, i % 3 ? CP_OWNED : CP_SHARED, 0);
    array->items[0].integer = -i;
    array = cp_array_grow_back(array, CP_ATOMIC, i % 5 ? CP_OWNED : CP_SHARED, 0);
    array->items[array->length - 1].integer = i - 1;
  }
  for (int64_t i = 0; i < array->length; i++) cr_assert_eq(array->items[i].integer, i - HALF);
  cr_assert_lt(GC_get_total_bytes(), HALF * 400);
}

RUNTIME_TEST(arrays, that_a_counted_loop_builds_have_no_spare_room) {
  enum { COUNT = 1000000 };
  CpArray *array = cp_array_new(0, CP_ATOMIC), *bytes = cp_array_new(0, CP_ATOMIC);
  for (int64_t i = 0; i < COUNT; i++) {
    array = cp_array_grow_back(array, CP_ATOMIC, CP_OWNED, COUNT - i);
    bytes = cp_push_byte(bytes, i % 251, COUNT - i);
  }
  cr_assert(array->capacity == COUNT && bytes->capacity == COUNT);
  cr_assert(cp_bytes_of(bytes)[250] == 250 && cp_cells_of(array) == array->items);
  // The loop may fail long before its bound.
  array = cp_array_grow_back(cp_array_new(0, CP_ATOMIC), CP_ATOMIC, CP_OWNED, UINT64_MAX);
  cr_assert_lt(array->capacity, COUNT);
}
