// The primitives of the standard library, which binds them with `foreign` declarations. `cpc eval`
// finds them by name in its own executable.
#ifndef CP_LIBRARY_H
#define CP_LIBRARY_H

#include "cp_text.h"

// text.c. An offset counts bytes. The library keeps each one within its text, and one that names a
// character before the end. Those that count characters are in cp_text.h.

int64_t cp_text_size(CpString *text);
CpString *cp_text_gathered(CpString *text); // the same, and no rope
CpString *cp_text_cut(int64_t from, int64_t to, CpString *text);
int64_t cp_text_byte(CpString *text, int64_t offset); // -1 if there is none
int64_t cp_text_code(int64_t offset, CpString *text);
int64_t cp_text_next(int64_t offset, CpString *text);
int64_t cp_text_previous(int64_t offset, CpString *text);
CpString *cp_text_of_byte(int64_t byte);
int64_t cp_text_find(CpString *pattern, int64_t from, CpString *text);  // -1 if it is not there
bool cp_text_has_at(CpString *pattern, int64_t offset, CpString *text); // at any offset
int64_t cp_text_count(CpString *pattern, CpString *text); // from the left; 0 for an empty one
int64_t cp_text_count_words(CpString *text);
bool cp_is_space(int64_t code);
// Past the run of white space, or of anything else, that starts at the offset.
int64_t cp_text_skip_space(int64_t offset, CpString *text);
int64_t cp_text_skip_word(int64_t offset, CpString *text);
int64_t cp_text_hash(CpString *text);
int64_t cp_text_table_hash(CpString *text); // quicker, and any Int

// letter_case.c

int64_t cp_lower_case(int64_t code);
int64_t cp_upper_case(int64_t code);
CpString *cp_text_change_case(bool is_upper, CpString *text);

// arithmetic.c

double cp_integer_to_real(int64_t value);
int64_t cp_real_to_integer(double value);
double cp_round(double value); // a half goes away from zero
int64_t cp_bit_and(int64_t left, int64_t right);
int64_t cp_bit_or(int64_t left, int64_t right);
int64_t cp_bit_xor(int64_t left, int64_t right);
int64_t cp_shift_left(int64_t value, int64_t places);
int64_t cp_shift_right(int64_t value, int64_t places);

// numeral.c and number.c

double cp_read_real(CpString *numeral); // NaN if it is none
CpString *cp_format_real(int64_t places, double value);

// io.c. One that can go wrong leaves a message for cp_io_error, which is otherwise empty.

CpString *cp_io_error(void);
void cp_print(CpString *text);
void cp_print_line(CpString *text);
void cp_print_now(CpString *text);
void cp_print_error(CpString *text);
bool cp_input_has_ended(void);
CpString *cp_read_line(void);
CpString *cp_read_input(void);
CpString *cp_read_file(CpString *path);
void cp_write_file(bool appends, CpString *path, CpString *text);
CpString *cp_get_variable(CpString *name);

// folders.c, with errors as in io.c

bool cp_path_exists(CpString *path);
bool cp_is_file(CpString *path);
bool cp_is_folder(CpString *path);
CpString *cp_list_folder(CpString *path); // the names, with slashes between them
void cp_make_folder(CpString *path);
void cp_remove_folder(CpString *path);
void cp_remove_file(CpString *path);
void cp_rename_file(CpString *from, CpString *to);
void cp_replace_file(CpString *path, CpString *text);
int64_t cp_start_reading(CpString *path);
CpString *cp_read_piece(CpString *path, int64_t file); // empty at the end
void cp_end_reading(int64_t file);

// child.c, likewise

// `words` are the program and its arguments, each ended by NUL. Gives the status.
int64_t cp_run_child(int64_t count, CpString *words, CpString *input);
CpString *cp_take_child_text(int64_t stream); // what it wrote to descriptor 1 or 2

// program.c

int64_t cp_count_arguments(void);
CpString *cp_get_argument(int64_t index);
_Noreturn void cp_exit(int64_t status);
_Noreturn int64_t cp_stop(CpString *message);

// clock.c, in seconds

double cp_time_of_day(void);
double cp_steady_time(void);

#endif
