// Boehm GC as cpc builds it: its configuration, and then its source, unchanged.
#ifndef CP_COLLECTOR_PORT_H
#define CP_COLLECTOR_PORT_H

#define GC_NOT_DLL
#define GC_DISABLE_INCREMENTAL
#define LARGE_CONFIG
#define NO_EXECUTE_PERMISSION

#if defined(_WIN32)

// A fatal error is a message on standard error, not a window or a log file.
#define CONSOLE_LOG
#define DONT_USE_USER32_DLL
#define NO_MSGBOX_ON_ERROR
// Low addresses look like everyday numbers, and one of those would keep a whole stream alive.
#define GC_USE_MEM_TOP_DOWN

#elif defined(__wasm__)

// Version 8.2 does not know WASI, so we describe it as a bare machine of 32 bits. It has no
// registers to save: cpc rewrites the module so that whatever is live is on the stack.
#define mach_type_known
#define I386
#define OS_TYPE "WASI"
#define STACKBOTTOM ((ptr_t)&__global_base)
#define DATASTART ((ptr_t)&first_variable)
#define DATAEND ((ptr_t)&__data_end)
#define PLATFORM_GETMEM
#define GETPAGESIZE() 4096
#define _WASI_EMULATED_SIGNAL // for the declarations only

#include <stddef.h>
#include <stdint.h>
#include <time.h>

// The linker lays out the stack, the constants and then the variables, with those of this object
// first. Constants are no roots, and one that looked like a pointer would keep a stream for ever.
extern char __global_base, __data_end;
static int first_variable = 1;

// WASI does not count the processor's time, so collections are timed by the wall clock.
static clock_t wall_clock(void) {
  struct timespec now = {0};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * CLOCKS_PER_SEC + now.tv_nsec / (1000000000 / CLOCKS_PER_SEC);
}
#define clock wall_clock

enum { CP_WASM_PAGE = 1 << 16 };

// An engine walks the whole stack each time that memory grows, so it grows by a quarter at once.
// Pages that are never touched cost nothing.
static void *platform_get_mem(size_t bytes) {
  static uint64_t next, end, total;
  if (bytes > end - next) {
    size_t needed = bytes / CP_WASM_PAGE + 1, pages = needed + (size_t)(total / 4);
    size_t first = __builtin_wasm_memory_grow(0, pages);
    if (first == SIZE_MAX) first = __builtin_wasm_memory_grow(0, pages = needed);
    if (first == SIZE_MAX) return NULL;
    if ((uint64_t)first * CP_WASM_PAGE != end) next = (uint64_t)first * CP_WASM_PAGE;
    end = (uint64_t)(first + pages) * CP_WASM_PAGE;
    total += pages;
  }
  next += bytes;
  return (void *)(uintptr_t)(next - bytes);
}

#endif

#ifdef __wasm__

#include <extra/gc.c>

#else

#define GC_generic_malloc_many fill_free_list
#include <extra/gc.c>
#undef GC_generic_malloc_many

// The collector's frames have gaps, in which the address of a new part of the heap would stay until
// the next collection, and keep what was allocated there. A build with threads clears them like
// this.
__attribute__((noinline)) static void clear_frames_below(void) {
  char below[2048];
  memset(below, 0, sizeof below);
  __asm__ volatile("" : : "r"(below) : "memory");
}

void GC_generic_malloc_many(size_t bytes, int kind, void **list) {
  fill_free_list(bytes, kind, list);
  clear_frames_below();
}

#endif

#ifdef _WIN32

extern char __data_start__[], __data_end__[], __bss_start__[], __bss_end__[];

// The system's libraries have megabytes of data, in which much looks like a pointer and none is
// one.
__attribute__((constructor)) static void scan_only_the_executable(void) {
  GC_set_no_dls(1);
  GC_add_roots_inner(__data_start__, __data_end__, FALSE);
  GC_add_roots_inner(__bss_start__, __bss_end__, FALSE);
}

#endif
#endif
