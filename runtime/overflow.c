// Naming the functions of a stack overflow, at no cost to a program that has none. The return
// addresses of a recursion repeat all through the stack, and the executable's own symbol table says
// whose they are. Without one, as in a stripped program or on a system without ELF, there is no
// name.
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp)
#endif
#include "cp_program.h"

#if defined(__linux__) && !defined(__TINYC__)

#include <fcntl.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

typedef ElfW(Ehdr) ElfHeader;
typedef ElfW(Shdr) ElfSection;
typedef ElfW(Sym) ElfSymbol;

enum { OVERFLOW_WORDS = 2048, OVERFLOW_REPEATS = 4, OVERFLOW_NAMES = 4, NAME_HASH_LENGTH = 4 };

typedef struct ElfSymbols {
  const ElfSymbol *items;
  size_t count;
  const char *names;
} ElfSymbols;

static ElfSymbols symbols_of_image(const char *image, size_t size) {
  const ElfHeader *header = (const ElfHeader *)image;
  if (size < sizeof *header || header->e_shoff + header->e_shnum * sizeof(ElfSection) > size)
    return (ElfSymbols){0};
  const ElfSection *sections = (const ElfSection *)(image + header->e_shoff);
  for (const ElfSection *each = sections; each < sections + header->e_shnum; each++)
    if (each->sh_type == SHT_SYMTAB)
      return (ElfSymbols){(const ElfSymbol *)(image + each->sh_offset),
                          each->sh_size / sizeof(ElfSymbol),
                          image + sections[each->sh_link].sh_offset};
  return (ElfSymbols){0};
}

// The file stays open and mapped, since the program is about to end.
static ElfSymbols own_symbols(void) {
  int file = open("/proc/self/exe", O_RDONLY | O_CLOEXEC);
  off_t size = file < 0 ? 0 : lseek(file, 0, SEEK_END);
  if (size <= 0) return (ElfSymbols){0};
  const char *image = mmap(NULL, (size_t)size, PROT_READ, MAP_PRIVATE, file, 0);
  if (image == MAP_FAILED) return (ElfSymbols){0}; // NOLINT(performance-no-int-to-ptr)
  return symbols_of_image(image, (size_t)size);
}

// How far from its addresses in the file the program has been loaded.
static uintptr_t load_offset(ElfSymbols symbols) {
  for (size_t i = 0; i < symbols.count; i++)
    if (strcmp(symbols.names + symbols.items[i].st_name, "cp_describe_overflow") == 0)
      return (uintptr_t)cp_describe_overflow - symbols.items[i].st_value;
  return 0;
}

static size_t without_ending(const char *name, size_t length, const char *ending) {
  size_t size = strlen(ending);
  bool has_it = length >= size && memcmp(name + length - size, ending, size) == 0;
  return has_it ? length - size : length;
}

// The length of the CP name in a symbol, to which `*symbol` moves; 0 if it has none. The forms are
// those of backend/emit/file.c, to which the C compiler may have added a dot and more.
static size_t source_name_in(const char **symbol) {
  static const char mangled[] = "_ZN2cp";
  const char *name = *symbol;
  size_t length = strcspn(name, ".");
  if (strncmp(name, mangled, strlen(mangled)) == 0) {
    char *start = NULL;
    length = strtoul(name + strlen(mangled), &start, 10);
    name = *symbol = start;
  } else if (name[length] != '.' || strspn(name + length + 1, "0123456789") != 1) {
    const char *hash = length > NAME_HASH_LENGTH ? name + length - NAME_HASH_LENGTH : NULL;
    if (!hash || hash[-1] != '_' || strspn(hash, "0123456789") != 1) return 0;
    length -= NAME_HASH_LENGTH + 1;
  }
  static const char *const nameless[] = {"lambda", "thunk", "shared", "top_level"};
  for (size_t i = 0; i < sizeof nameless / sizeof *nameless; i++)
    if (length == strlen(nameless[i]) && memcmp(name, nameless[i], length) == 0) return 0;
  return without_ending(name, without_ending(name, length, "_lambda"), "_thunk");
}

// An address at the very start of a function is a pointer to it, and no return address.
static bool is_recurring(uintptr_t start, size_t size, const uintptr_t *words) {
  size_t count = 0;
  for (size_t i = 0; i < OVERFLOW_WORDS; i++) count += words[i] > start && words[i] - start < size;
  return count >= OVERFLOW_REPEATS;
}

const char *cp_describe_overflow(const void *frames) {
  static char message[320] = "stack overflow";
  ElfSymbols symbols = own_symbols();
  uintptr_t offset = load_offset(symbols);
  for (size_t i = 0, named = 0; i < symbols.count && named < OVERFLOW_NAMES; i++) {
    const ElfSymbol *symbol = &symbols.items[i];
    const char *name = symbols.names + symbol->st_name;
    size_t length = source_name_in(&name);
    if (ELF32_ST_TYPE(symbol->st_info) != STT_FUNC || !length ||
        !is_recurring(offset + symbol->st_value, symbol->st_size, frames))
      continue;
    char quoted[64];
    (void)snprintf(quoted, sizeof quoted, "`%.*s`", (int)length, name);
    if (strstr(message, quoted)) continue;
    size_t end = strlen(message);
    (void)snprintf(message + end, sizeof message - end, "%s%s", named++ ? ", " : " in ", quoted);
  }
  return message;
}

#else

const char *cp_describe_overflow(const void *frames) {
  (void)frames;
  return "stack overflow";
}

#endif
