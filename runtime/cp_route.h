// Routes: casts and merges as data. A route says, by position and with no types, how a value is
// made from some inputs. Both a cast of a function and a merge of functions are a closure
//
//   \x -> result(callee_1(argument_1(x)), ..., callee_n(argument_n(x)))
//
// whose calls are its *sides*, and fields and type abstractions are alike. The constructors keep
// routes in a normal form, and that alone gives casts their meaning:
//
//   a callee that is such a closure gives way to its own sides    so wrappers do not pile up
//   a side whose result nothing uses is left out                  so a dropped function does not
//   run two sides with one callee and one argument are one            so a split function runs once
//   what rebuilds its input as it was is that input               so a reordering is free
//
// The compiler uses these functions on the closures that it can see, and a program on the rest.
// Sharing this one file is what keeps the two from disagreeing.
#ifndef CP_ROUTE_H
#define CP_ROUTE_H

#include "cp_base.h"

typedef enum CpRouteKind {
  CP_ROUTE_INPUT,   // the index'th
  CP_ROUTE_TOP,     // the value that has no parts
  CP_ROUTE_MISSING, // a part of an argument that only a dropped side would look at
  CP_ROUTE_FIELD,   // field `index` of parts[0], which has `width` of them
  CP_ROUTE_RECORD,  // of its parts
  CP_ROUTE_CONVERT, // the index'th converter, on parts[0]; `index ^ 1` undoes it
  CP_ROUTE_BOTH,    // either part, which ought to be the same; `index` is the doubt if they are not
  CP_ROUTE_LIST,    // no value: just its parts
  // The closures. A result's inputs are the sides, and an argument's input is the closure's own.
  CP_ROUTE_THUNK,
  CP_ROUTE_FORALL,
  CP_ROUTE_FUNCTION,
} CpRouteKind;

// The parts of a closure. The first two are lists, with an item for each side.
enum { CP_ROUTE_CALLEES, CP_ROUTE_ARGUMENTS, CP_ROUTE_RESULT };

// The converters that every program has.
enum {
  CP_ROUTE_FORGET = 0,  // needs its operand, and gives CP_ROUTE_TOP whatever that is
  CP_ROUTE_SUSPEND = 2, // keeps its operand as a route with inputs, to be composed with later ones
  CP_ROUTE_RESUME,
  CP_ROUTE_DELAY, // a function of no argument that gives its operand
  CP_ROUTE_CALL,
};

typedef struct CpRoute {
  CpRouteKind kind;
  uint32_t index, width, count;
  uint32_t doubts; // the bits of every CP_ROUTE_BOTH within
  uint32_t size;   // its nodes when written out in full; stops at UINT32_MAX
  bool resumes;    // it has a CP_ROUTE_RESUME that does not wait for a closure to be run
  uint64_t hash;
  const struct CpRoute *parts[];
} CpRoute;

// Makes routes. It remembers a bounded number of recent ones, so that equal routes are nearly
// always one pointer, and work on a shared part is nearly always done once.
typedef struct CpRouter {
  void *(*allocate)(void *context, size_t size);
  void *context;
  uint32_t capacity; // a power of two
  struct CpRouteMemo *memos;
} CpRouter;

CP_INLINE bool cp_route_is_closure(const CpRoute *route) { return route->kind >= CP_ROUTE_THUNK; }

// The arguments and the result of a closure have other inputs than its callees.
CP_INLINE uint32_t cp_route_parts_in_reach(const CpRoute *route) {
  return cp_route_is_closure(route) ? 1 : route->count;
}

CP_INLINE bool cp_route_converts_by(const CpRoute *route, uint32_t converter) {
  return route->kind == CP_ROUTE_CONVERT && route->index == converter;
}

CP_INLINE bool cp_route_is_identity(const CpRoute *route) {
  return route->kind == CP_ROUTE_INPUT && route->index == 0;
}

CP_INLINE uint32_t cp_route_sides(const CpRoute *closure) {
  return closure->parts[CP_ROUTE_CALLEES]->count;
}

bool cp_route_equals(const CpRoute *first, const CpRoute *second);

// The caller fills in the parts of a draft. Finishing it does not normalise it.
CpRoute *cp_route_draft(CpRouter *router, CpRouteKind kind, uint32_t count);
const CpRoute *cp_route_finish(CpRouter *router, CpRoute *draft);

const CpRoute *cp_route_leaf(CpRouter *router, CpRouteKind kind, uint32_t index);
const CpRoute *cp_route_field(CpRouter *router, const CpRoute *record, uint32_t index,
                              uint32_t width);
const CpRoute *cp_route_record(CpRouter *router, CpRoute *draft);
const CpRoute *cp_route_convert(CpRouter *router, uint32_t converter, const CpRoute *operand);
const CpRoute *cp_route_closure(CpRouter *router, CpRouteKind kind, const CpRoute *callees,
                                const CpRoute *arguments, const CpRoute *result);

// One value with the parts of both. Where they give different ones, it has the bits of `doubt`.
const CpRoute *cp_route_both(CpRouter *router, const CpRoute *first, const CpRoute *second,
                             uint32_t doubt);

// The route with the items of a list for its inputs.
const CpRoute *cp_route_substitute(CpRouter *router, const CpRoute *route, const CpRoute *inputs);
// `second`, on what `first` makes.
const CpRoute *cp_route_then(CpRouter *router, const CpRoute *first, const CpRoute *second);

// The closure with its callees as its inputs. Sides with one callee all read the first one's.
const CpRoute *cp_route_detach(CpRouter *router, const CpRoute *closure);

bool cp_route_repeats_callee(const CpRoute *detached);

// What a closure does once none of its callees is to be taken apart any more.
const CpRoute *cp_route_final(CpRouter *router, const CpRoute *detached);

// A list of `count` inputs as they are, but for one, which is a closure over inputs after them.
const CpRoute *cp_route_opening(CpRouter *router, const CpRoute *closure, uint32_t input,
                                uint32_t count);

// The same route, with nothing to suspend or resume before its parts are run.
const CpRoute *cp_route_runnable(CpRouter *router, const CpRoute *route);

// -- for a running program --

CpRouter *cp_router(void);

// Reads a list: its length, and then each route as `count kind index width part...`, where a part
// is the position of an earlier route.
const CpRoute *cp_route_read(const char *text);

// Generated code holds a route as it does a string, which is a pointer that it never looks into.
#define cp_to_route(string) ((const CpRoute *)(const void *)(string))
#define cp_from_route(route) ((struct CpString *)(uintptr_t)(route))

#define CP_READ_ROUTES(text) cp_from_route(cp_route_read(cp_string_to_c(text)))
#define CP_ROUTE_ASK(route, member) ((int64_t)cp_to_route(route)->member)
#define CP_ROUTE_PART(route, index) cp_from_route(cp_to_route(route)->parts[index])
#define CP_ROUTE_OPENING(closure, input, count)                                                    \
  cp_from_route(                                                                                   \
      cp_route_opening(cp_router(), cp_to_route(closure), (uint32_t)(input), (uint32_t)(count)))
#define CP_DETACH_ROUTE(closure) cp_from_route(cp_route_detach(cp_router(), cp_to_route(closure)))
#define CP_FINAL_ROUTE(closure) cp_from_route(cp_route_final(cp_router(), cp_to_route(closure)))
#define CP_RUNNABLE_ROUTE(route) cp_from_route(cp_route_runnable(cp_router(), cp_to_route(route)))
#define CP_SUBSTITUTE_ROUTE(route, inputs)                                                         \
  cp_from_route(cp_route_substitute(cp_router(), cp_to_route(route), cp_to_route(inputs)))

#endif
