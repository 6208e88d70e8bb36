// The containers of support/.
#include <criterion/criterion.h>

#include "support/buffer.h"
#include "support/source.h"
#include "support/symbol.h"

static Arena arena;

static void free_arena(void) { arena_free(&arena); }

TestSuite(support, .fini = free_arena);

Test(support, a_buffer_keeps_its_text_as_it_grows) {
  Buffer buffer = {.arena = &arena};
  cr_assert_str_eq(buffer_text(&buffer), "");
  for (int i = 0; i < 1000; i++) buffer_format(&buffer, "%03d,", i);
  cr_assert_eq(buffer.length, 4000);
  cr_assert_str_eq(buffer_text(&buffer) + 3992, "998,999,");
}

Test(support, formats_read_as_in_printf) {
  cr_assert_str_eq(format_text(&arena, "%s", ""), "");
  cr_assert_str_eq(format_text(&arena, "%s%u%u.", "a%s", 0U, 4294967295U), "a%s04294967295.");
  cr_assert_str_eq(format_text(&arena, "%u%%%s %.1f %u", 7U, "b", 0.5, 8U), "7%b 0.5 8");
  const char *wide = format_text(&arena, "%s%300s", "a", "b");
  cr_assert_str_eq(format_text(&arena, "<%s%s>", wide, wide) + 600, "  b>");
}

Test(support, a_place_in_a_map_stays_valid_as_it_grows) {
  Map map = {0};
  int first = -1;
  void **place = map_place(&arena, &map, &first, sizeof first);
  for (int i = 0; i < 1000; i++) *map_place(&arena, &map, &i, sizeof i) = &map;
  *place = &first;
  cr_assert_eq(map_get(&map, &first, sizeof first), &first);
  cr_assert_null(map_get(&map, "absent", 6));
}

Test(support, equal_names_are_one_symbol) {
  SymbolTable symbols = {.arena = &arena};
  cr_assert_eq(symbol_named(&symbols, "eval"), symbol_intern(&symbols, "evaluate", 4));
  cr_assert_neq(symbol_named(&symbols, "eval"), symbol_named(&symbols, "evaluate"));
}

Test(support, a_column_counts_code_points) {
  const char text[] = "x = 1;\n\"\xc3\xa9\" ++ y";
  Position y = source_position(source_new(&arena, "a.cp", text, sizeof text - 1), sizeof text - 2);
  cr_assert_eq(y.line, 2);
  cr_assert_eq(y.column, 8);
}

Test(support, arena_blocks_are_zeroed_aligned_and_apart) {
  enum { BLOCKS = 40 };
  unsigned char *blocks[BLOCKS];
  for (size_t i = 0; i < BLOCKS; i++) {
    size_t size = 1 + i * i * i * 7;
    blocks[i] = arena_allocate(&arena, size);
    cr_assert_eq((uintptr_t)blocks[i] % sizeof(double), 0);
    for (size_t j = 0; j < size; j++) blocks[i][j] += i;
  }
  for (size_t i = 0; i < BLOCKS; i++) cr_assert(blocks[i][0] == i && blocks[i][i * i * i * 7] == i);
}

Test(support, a_vector_is_walked_in_both_directions) {
  VECTOR(int) numbers = {0};
  int digits = 0;
  VECTOR_EACH_REVERSED (int, number, numbers) digits++;
  for (int i = 1; i <= 3; i++) VECTOR_PUSH(&arena, &numbers, i);
  VECTOR_EACH (int, number, numbers) digits = digits * 10 + *number;
  VECTOR_EACH_REVERSED (int, number, numbers) digits = digits * 10 + *number;
  cr_assert_eq(digits, 123321);
}

Test(support, keys_of_every_length_stay_apart) {
  static char zeros[40];
  Map map = {0};
  for (size_t i = 0; i < sizeof zeros; i++) *map_place(&arena, &map, zeros, i) = zeros + i;
  for (size_t i = 0; i < sizeof zeros; i++) cr_assert_eq(map_get(&map, zeros, i), zeros + i);
}
