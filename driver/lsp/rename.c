// Renaming a variable or a type. The edits come from the occurrences that the front end records.
// Before they are offered, each program is checked with them, and every name must still mean what
// it did; so no rule of scope is repeated here.
#include <string.h>

#include "driver/lsp/host.h"
#include "driver/lsp/navigation.h"
#include "driver/lsp/places.h"
#include "driver/system/files.h"
#include "driver/system/text.h"
#include "frontend/assist/name_role.h"

typedef struct EditedFile {
  const char *identity, *uri;
  const Source *source;
  const uint8_t *roles;
  uint32_t *ends; // for each offset at which the old name starts, where it ends; otherwise 0
} EditedFile;

typedef struct Renaming {
  const Query *query;
  const char *old_name, *new_name;
  OccurrenceKind kind;
  // The definition, in terms that hold for every analysis
  const char *identity;
  uint32_t offset;

  VECTOR(const Analysis *) programs;
  VECTOR(EditedFile) files;
} Renaming;

static Analysis *new_analysis(const Query *query) {
  Analysis analysis = {.server = query->server, .arena = query->arena, .document = query->document};
  return arena_copy(query->arena, &analysis, sizeof analysis);
}

static const char *identity_of(const Analysis *analysis, Span span) {
  VECTOR_EACH (SeenFile, file, analysis->files)
    if (span.source && text_equals(file->path, span.source->path)) return file->identity;
  return NULL;
}

// The programs

static void add_program(Renaming *renaming, const char *path) {
  Analysis *analysis = new_analysis(renaming->query);
  analyse_from(analysis, path);
  VECTOR_EACH (SeenFile, file, analysis->files) {
    if (!text_equals(file->identity, renaming->identity) || !was_checked(analysis, file)) continue;
    VECTOR_PUSH(analysis->arena, &renaming->programs, analysis);
    return;
  }
}

// A library's name may be used by any program that is open, or saved beside it. Another library
// that has errors by itself is left to the programs that open it.
static void add_clients(Renaming *renaming) {
  const Query *query = renaming->query;
  Paths paths = sources_beside(query->arena, renaming->identity);
  for (const Document *each = query->server->documents; each; each = each->next)
    VECTOR_PUSH(query->arena, &paths, each->path);
  VECTOR_EACH (const char *, path, paths) {
    uint32_t count = renaming->programs.count;
    add_program(renaming, *path);
    if (renaming->programs.count > count && is_library_path(*path) &&
        renaming->programs.items[count]->session->error_count)
      renaming->programs.count = count;
  }
}

// The edits

static void add_edit(Renaming *renaming, const Analysis *analysis, Span span) {
  const char *identity = identity_of(analysis, span);
  if (!identity) return;
  EditedFile *file = NULL;
  VECTOR_EACH (EditedFile, each, renaming->files)
    if (text_equals(each->identity, identity)) file = each;
  if (!file) {
    Location location = locate(analysis, span);
    const Source *source = location.span.source;
    VECTOR_PUSH(analysis->arena, &renaming->files,
                (EditedFile){identity, location.uri, source, name_roles(analysis->session, source),
                             ARENA_ARRAY(analysis->arena, uint32_t, source->length + 1)});
    file = &renaming->files.items[renaming->files.count - 1];
  }
  file->ends[span.start] = span.end;
}

static void add_edits(Renaming *renaming, const Analysis *analysis) {
  VECTOR_EACH (const Occurrence, each, analysis->session->occurrences) {
    if (each->kind != renaming->kind || each->definition.start != renaming->offset ||
        !text_equals(each->name->text, renaming->old_name) ||
        !text_equals(identity_of(analysis, each->definition), renaming->identity))
      continue;
    add_edit(renaming, analysis, each->definition);
    add_edit(renaming, analysis, each->span);
  }
}

static const char *replacement(const Renaming *renaming, const EditedFile *file, uint32_t start) {
  if (file->roles[start] != NAME_SHORT_FIELD) return renaming->new_name;
  return format_text(renaming->query->arena, "%s = %s", renaming->old_name, renaming->new_name);
}

static Substitute apply_edits(const Renaming *renaming, const EditedFile *file) {
  Buffer text = {.arena = renaming->query->arena};
  for (uint32_t i = 0; i < file->source->length; i = file->ends[i] ? file->ends[i] : i + 1) {
    if (file->ends[i])
      buffer_add_text(&text, replacement(renaming, file, i));
    else
      buffer_add_char(&text, file->source->text[i]);
  }
  return (Substitute){file->identity, buffer_contents(&text)};
}

static json_t *edits_json(const Renaming *renaming) {
  json_t *changes = json_object();
  VECTOR_EACH (const EditedFile, file, renaming->files) {
    json_t *edits = json_array();
    for (uint32_t i = 0; i < file->source->length; i++)
      if (file->ends[i])
        json_array_append_new(edits,
                              json_pack("{so ss}", "range",
                                        range_of_span((Span){file->source, i, file->ends[i]}),
                                        "newText", replacement(renaming, file, i)));
    json_object_set_new(changes, file->uri, edits);
  }
  return json_pack("{so}", "changes", changes);
}

// The check

// For each occurrence of a variable or a type, the number of the first that has its definition.
static Buffer binding_structure(const Analysis *analysis) {
  Buffer structure = {.arena = analysis->arena};
  Map firsts = {0};
  VECTOR_EACH (const Occurrence, each, analysis->session->occurrences) {
    if ((each->kind != OCCURRENCE_TERM && each->kind != OCCURRENCE_TYPE) ||
        !each->definition.source)
      continue;
    const char *place = each->definition.source->text + each->definition.start;
    void **first = map_place(analysis->arena, &firsts, MAP_KEY(place));
    if (!*first) *first = arena_copy(analysis->arena, &structure.length, sizeof structure.length);
    buffer_format(&structure, "%zu ", *(const size_t *)*first);
  }
  return structure;
}

// These give the reason to refuse, or NULL.

static const char *check_edits(const Renaming *renaming) {
  Arena *arena = renaming->query->arena;
  Substitutes substitutes = {0};
  VECTOR_EACH (const EditedFile, file, renaming->files) {
    if (text_equals(file->identity, renaming->identity) &&
        file->roles[renaming->offset] == NAME_PARAMETER)
      return "a named parameter is also a label, and labels cannot be renamed";
    VECTOR_PUSH(arena, &substitutes, apply_edits(renaming, file));
  }
  VECTOR_EACH (const Analysis *, before, renaming->programs) {
    Analysis *after = new_analysis(renaming->query);
    after->substitutes = substitutes;
    analyse_from(after, (*before)->start);
    Buffer old = binding_structure(*before), new = binding_structure(after);
    if (after->session->error_count || !text_equals(buffer_text(&old), buffer_text(&new)))
      return format_text(arena, "`%s` would clash with another name in %s", renaming->new_name,
                         path_name((*before)->start));
  }
  return NULL;
}

static const char *check_programs(const Renaming *renaming) {
  VECTOR_EACH (const Analysis *, each, renaming->programs)
    if ((*each)->session->error_count)
      return format_text((*each)->arena, "%s has errors, so not every use of a name can be found",
                         path_name((*each)->start));
  return NULL;
}

// Some binders, such as the parameters of an alias, are known only from their uses.
static const Occurrence *occurrence_at(const Analysis *analysis, uint32_t offset) {
  const Occurrence *found = target_at(analysis, offset).occurrence;
  if (found) return found;
  VECTOR_EACH (const Occurrence, each, analysis->session->occurrences)
    if (each->definition.start <= offset && offset <= each->definition.end &&
        each->kind != OCCURRENCE_LABEL &&
        locate(analysis, each->definition).span.source == analysis->document->source)
      return each;
  return NULL;
}

static bool is_standard(const Query *query, const char *identity) {
  const char *folder = query->server->options.standard_folder;
  return folder && text_starts_with(identity, format_text(query->arena, "%s/", folder));
}

static const char *choose_name(Renaming *renaming, const Analysis *analysis) {
  const Query *query = renaming->query;
  const Occurrence *name = occurrence_at(analysis, query->offset);
  if (!name) return "there is no name here to rename";
  if (name->kind == OCCURRENCE_LABEL)
    return "a label cannot be renamed, since any record may have it";
  if (name->kind == OCCURRENCE_LIBRARY) return "a library has the name of its file";
  renaming->old_name = name->name->text;
  renaming->kind = name->kind;
  renaming->identity = identity_of(analysis, name->definition);
  renaming->offset = name->definition.start;
  if (!renaming->identity || text_equals(renaming->old_name, "super"))
    return format_text(query->arena, "`%s` is built in", renaming->old_name);
  if (is_standard(query, renaming->identity))
    return format_text(query->arena, "`%s` belongs to the standard library", renaming->old_name);
  if (is_valid_name(analysis->session, renaming->new_name, name->kind == OCCURRENCE_TYPE))
    return NULL;
  return format_text(query->arena,
                     "the new name must be one word that starts in %s case and is not reserved",
                     name->kind == OCCURRENCE_TYPE ? "upper" : "lower");
}

static const char *plan(Renaming *renaming) {
  Analysis *analysis = new_analysis(renaming->query);
  analyse(analysis);
  VECTOR_PUSH(analysis->arena, &renaming->programs, analysis);
  const char *refusal = check_programs(renaming);
  if (!refusal) refusal = choose_name(renaming, analysis);
  if (refusal) return refusal;
  if (is_library_path(renaming->identity)) add_clients(renaming);
  VECTOR_EACH (const Analysis *, each, renaming->programs) add_edits(renaming, *each);
  refusal = check_programs(renaming);
  return refusal ? refusal : check_edits(renaming);
}

json_t *answer_rename(const Query *query) {
  const char *new_name = json_string_value(json_object_get(query->parameters, "newName"));
  Renaming renaming = {.query = query, .new_name = new_name ? new_name : ""};
  *query->refusal = plan(&renaming);
  return *query->refusal ? NULL : edits_json(&renaming);
}
