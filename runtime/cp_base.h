// The one unit of storage, and the few hints that we give to compilers that take them.
//
// Records, closures, thunks and cells are runs of slots with no header: the compiler knows what
// each slot holds. A slot has 64 bits on every target, so the generated C is the same for all.
#ifndef CP_BASE_H
#define CP_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __GNUC__
#define CP_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define CP_INLINE static inline __attribute__((unused))
#define CP_COLD __attribute__((cold))
#define CP_MAY_BE_UNUSED __attribute__((unused))
#define CP_NOT_INLINED __attribute__((noinline))
// NOLINTNEXTLINE(performance-no-int-to-ptr): it need not be the address of anything
#define CP_PREFETCH(address) __builtin_prefetch((const void *)(address), 1)
#else
#define CP_LIKELY(condition) (condition)
#define CP_INLINE static inline
#define CP_COLD
#define CP_MAY_BE_UNUSED
#define CP_NOT_INLINED
#define CP_PREFETCH(address) ((void)0)
#endif

// What one file of a program has for the others.
#if defined __GNUC__ && defined __ELF__
#define CP_LINKED extern __attribute__((visibility("hidden")))
#else
#define CP_LINKED extern
#endif

// For a long function that runs once: optimising it would take longer than running it.
#if defined __clang__
#define CP_UNOPTIMISED __attribute__((optnone, noinline))
#elif defined __GNUC__
#define CP_UNOPTIMISED __attribute__((optimize("O0", "fp-contract=off"), noinline))
#else
#define CP_UNOPTIMISED
#endif

#define CP_UNLIKELY(condition) (!CP_LIKELY(!(condition)))

typedef uint64_t CpWord;
typedef void (*CpCode)(void);

typedef union CpSlot {
  CpWord word;
  int64_t integer;
  double real;
  void *pointer;
  CpCode code;
} CpSlot;

// The tag of a union that is a pointer or null.
CP_INLINE int64_t cp_unless_null(const CpSlot *variant, int64_t full, int64_t empty) {
  return variant ? full : empty;
}

#endif
