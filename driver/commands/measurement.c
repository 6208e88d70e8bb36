// Every figure is the median of its runs. The spread of the time is the median absolute deviation,
// which one disturbed run does not move.
#include "driver/commands/measurement.h"

#include <jansson.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driver/system/failure.h"
#include "driver/system/files.h"
#include "driver/system/text.h"
#include "driver/system/words.h"

enum { FORMAT_VERSION = 1, COLUMN_COUNT = FIGURE_COUNT + 6, TEXT_COLUMNS = 3 };

static int ascending(const void *left, const void *right) {
  double difference = *(const double *)left - *(const double *)right;
  return (difference > 0) - (difference < 0);
}

static double *sorted(Samples samples) {
  double *values = arena_copy(driver_arena, samples.items, samples.count * sizeof(double));
  qsort(values, samples.count, sizeof(double), ascending);
  return values;
}

static double median(Samples samples) {
  double *values = sorted(samples);
  return (values[(samples.count - 1) / 2] + values[samples.count / 2]) / 2;
}

static double spread(Samples samples) {
  double middle = median(samples);
  Samples deviations = {0};
  VECTOR_EACH (double, value, samples)
    VECTOR_PUSH(driver_arena, &deviations, fabs(*value - middle));
  return median(deviations);
}

static const char *show_seconds(double seconds) {
  return seconds < 1 ? TEXT("%.1f ms", seconds * 1e3) : TEXT("%.3f s", seconds);
}

static const char *show_bytes(double bytes) {
  if (bytes < 1e6) return TEXT("%.1f kB", bytes / 1e3);
  return bytes < 1e9 ? TEXT("%.1f MB", bytes / 1e6) : TEXT("%.2f GB", bytes / 1e9);
}

static const char *show_count(double count) { return TEXT("%.0f", count); }

static const struct {
  const char *title, *key;
  const char *(*show)(double value);
} figures[FIGURE_COUNT] = {
    [FIGURE_SECONDS] = {"median", "median_seconds", show_seconds},
    [FIGURE_PEAK_BYTES] = {"peak", "peak_bytes", show_bytes},
    [FIGURE_BYTES_ALLOCATED] = {"allocated", "bytes_allocated", show_bytes},
    [FIGURE_COLLECTIONS] = {"GCs", "collections", show_count},
    [FIGURE_COLLECTION_SECONDS] = {"GC time", "collection_seconds", show_seconds},
};

static Words table_header(void) {
  Words cells = {0};
  WORDS_ADD(&cells, "program", "level", "cc", figures[FIGURE_SECONDS].title, "spread");
  for (int figure = FIGURE_SECONDS + 1; figure < FIGURE_COUNT; figure++)
    words_add(&cells, figures[figure].title);
  WORDS_ADD(&cells, "relative", "baseline");
  return cells;
}

// `first` is the first way in which the same file was built.
static Words table_row(const Measurement *row, const Measurement *first) {
  Words cells = {0};
  double seconds = median(row->samples[FIGURE_SECONDS]), before = row->baseline_seconds;
  WORDS_ADD(&cells, row->file, TEXT("-O%s", row->level), row->compiler, show_seconds(seconds),
            TEXT("%.1f%%", 100 * spread(row->samples[FIGURE_SECONDS]) / seconds));
  for (int figure = FIGURE_SECONDS + 1; figure < FIGURE_COUNT; figure++) {
    Samples samples = row->samples[figure];
    words_add(&cells, samples.count ? figures[figure].show(median(samples)) : "");
  }
  double relative = seconds / median(first->samples[FIGURE_SECONDS]);
  words_add(&cells, row == first ? "" : TEXT("%.2fx", relative));
  words_add(&cells, before ? TEXT("%+.1f%%", 100 * (seconds / before - 1)) : "");
  return cells;
}

static int text_width(const char *text) {
  int width = 0;
  for (; *text; text++) width += (*text & 0xC0) != 0x80;
  return width;
}

// A column of width 0 is left out.
static void print_row(Words cells, const int *widths) {
  for (int column = 0; column < COLUMN_COUNT; column++) {
    if (!widths[column]) continue;
    const char *cell = *cells.items[column] ? cells.items[column] : "-";
    int padding = widths[column] - text_width(cell), before = column < TEXT_COLUMNS ? 0 : padding;
    printf("%*s%s%*s", before + (column ? 2 : 0), "", cell, padding - before, "");
  }
  putchar('\n');
}

void measurements_print_table(Measurements measurements) {
  if (!measurements.count) return;
  Words header = table_header();
  VECTOR(Words) rows = {0};
  int widths[COLUMN_COUNT] = {0};
  const Measurement *first = measurements.items;
  VECTOR_EACH (Measurement, each, measurements) {
    if (!text_equals(each->file, first->file)) first = each;
    Words cells = table_row(each, first);
    VECTOR_PUSH(driver_arena, &rows, cells);
    for (int column = 0; column < COLUMN_COUNT; column++) {
      int width = text_width(cells.items[column]), least = text_width(header.items[column]);
      if (width && least > width) width = least;
      if (width > widths[column]) widths[column] = width;
    }
  }
  print_row(header, widths);
  VECTOR_EACH (Words, cells, rows) print_row(*cells, widths);
}

// JSON is Unicode, so in a name that is not, each byte beyond ASCII becomes a question mark.
static json_t *json_name(const char *name) {
  if (!name) return json_null();
  json_t *string = json_string(name);
  if (string) return string;
  char *ascii = arena_string(driver_arena, name, strlen(name));
  for (char *each = ascii; *each; each++)
    if (*each & 0x80) *each = '?';
  return json_string(ascii);
}

static json_t *json_identity(const Measurement *measurement) {
  return json_pack("{so so so so}", "file", json_name(measurement->file), "level",
                   json_integer(text_equals(measurement->level, "2") ? 2 : 0), "cc",
                   json_name(measurement->compiler), "target", json_name(measurement->target));
}

static json_t *json_figure(Figure figure, Samples samples) {
  if (!samples.count) return json_null();
  if (figures[figure].show == show_seconds) return json_real(median(samples));
  return json_integer(llround(median(samples)));
}

static json_t *json_result(const Measurement *measurement) {
  json_t *result = json_identity(measurement), *times = json_array();
  for (Figure figure = 0; figure < FIGURE_COUNT; figure++)
    json_object_set_new(result, figures[figure].key,
                        json_figure(figure, measurement->samples[figure]));
  Samples seconds = measurement->samples[FIGURE_SECONDS];
  VECTOR_EACH (double, each, seconds) json_array_append_new(times, json_real(*each));
  json_object_set_new(result, "spread_seconds", json_real(spread(seconds)));
  json_object_set_new(result, "run_seconds", times);
  if (measurement->baseline_seconds)
    json_object_set_new(result, "baseline_seconds", json_real(measurement->baseline_seconds));
  return result;
}

void measurements_print_json(Measurements measurements) {
  json_t *results = json_array();
  VECTOR_EACH (Measurement, each, measurements) json_array_append_new(results, json_result(each));
  json_t *report =
      json_pack("{si ss so}", "version", FORMAT_VERSION, "cpc", CPC_VERSION, "results", results);
  json_dumpf(report, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(6));
  putchar('\n');
  json_decref(report);
}

// The result for the same file built in the same way, or else the only one for that file.
static double baseline_of(const Measurement *measurement, const json_t *results) {
  json_t *identity = json_identity(measurement), *exact = NULL, *same_file = NULL, *result, *value;
  size_t index, same_file_count = 0;
  json_array_foreach(results, index, result) {
    const char *key, *file = json_string_value(json_object_get(result, "file"));
    if (!json_equal(json_object_get(result, "file"), json_object_get(identity, "file")) &&
        !(file && paths_are_one_file(file, measurement->file)))
      continue;
    same_file = result, same_file_count++;
    bool is_exact = true;
    json_object_foreach(identity, key, value) {
      is_exact &= text_equals(key, "file") || json_equal(json_object_get(result, key), value);
    }
    if (is_exact) exact = result;
  }
  json_decref(identity);
  if (!exact && same_file_count == 1) exact = same_file;
  return fmax(0, json_number_value(json_object_get(exact, figures[FIGURE_SECONDS].key)));
}

void measurements_read_baseline(Measurements measurements, const char *path) {
  FileContents text = file_read_or_fail(path);
  json_error_t error;
  json_t *report = json_loadb(text.bytes, text.length, 0, &error);
  if (!report) fail(STATUS_USAGE, "%s:%d: not JSON: %s", path, error.line, error.text);
  json_t *results = json_object_get(report, "results");
  if (json_integer_value(json_object_get(report, "version")) != FORMAT_VERSION ||
      !json_is_array(results))
    fail(STATUS_USAGE, "'%s' is not a result of `cpc bench --json` with version %d", path,
         FORMAT_VERSION);
  VECTOR_EACH (Measurement, each, measurements) {
    each->baseline_seconds = baseline_of(each, results);
    if (!each->baseline_seconds)
      fprintf(stderr, "cpc: note: the baseline has no result for %s at -O%s with %s\n", each->file,
              each->level, each->compiler);
  }
  json_decref(report);
}
