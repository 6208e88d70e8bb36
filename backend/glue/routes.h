// The routes of one compilation (runtime/cp_route.h), and the converters that they name.
//
// A route can only move slots about and wrap closures. Whatever else a cast does is a converter:
// one step that a route cannot see into, and that needs the whole of its operand.
#ifndef CPC_BACKEND_GLUE_ROUTES_H
#define CPC_BACKEND_GLUE_ROUTES_H

#include "runtime/cp_route.h"
#include "support/map.h"
#include "support/vector.h"

typedef CpRoute Route;
typedef VECTOR(const Route *) RouteList;

// The tags of one member of a union. It has several if a type argument has made it a union itself.
typedef VECTOR(uint32_t) Tags;
typedef VECTOR(Tags) MemberTags;

typedef enum ConverterKind {
  CONVERTER_SEALED, // `route`, which may lead back to this converter
  CONVERTER_INJECT, // into a union, as its only entry in `members`
  CONVERTER_MATCH,  // the arm for the member of the union that `route` finds
  CONVERTER_ARRAY,  // `route` on each element
  CONVERTER_CELL,   // `route` on what is read, and `write` on what is written
  CONVERTER_DELAY,
  CONVERTER_CALL,
} ConverterKind;

typedef struct Converter {
  ConverterKind kind;
  uint32_t number;
  const Route *route, *write;
  MemberTags members;
  RouteList arms; // their inputs are the converter's operand and the member
} Converter;

typedef struct Routes {
  Arena arena;
  CpRouter router;
  VECTOR(Converter *) converters;
  Map partial;
  bool has_cell_views;
  bool suspends; // intersections with an opaque part are suspended (backend/lower/layout.h)
} Routes;

// The table must then stay where it is. Freeing its arena ends it.
void routes_start(Routes *routes, void (*on_exhaustion)(void));

// The first of two new converters, each of which undoes the other.
Converter *routes_new_converters(Routes *routes);

const Route *route_input(Routes *routes, uint32_t index);
const Route *route_identity(Routes *routes);
const Route *route_top(Routes *routes);
const Route *route_record(Routes *routes, RouteList fields);
const Route *route_then(Routes *routes, const Route *first, const Route *second);
const Route *route_with_inputs(Routes *routes, const Route *route, RouteList inputs);
const Route *route_convert(Routes *routes, const Converter *converter, const Route *operand);

// A closure is put together side by side.
typedef struct Sides {
  RouteList callees, arguments;
} Sides;
// `argument` is NULL unless the closure is a function.
void sides_add(Routes *routes, Sides *sides, const Route *callee, const Route *argument);
const Route *route_closure(Routes *routes, CpRouteKind kind, Sides sides, const Route *result);
// The closure with one side, which is its input.
const Route *route_wrapper(Routes *routes, CpRouteKind kind, const Route *argument,
                           const Route *result);

static inline const Route *route_callee(const Route *closure, uint32_t side) {
  return closure->parts[CP_ROUTE_CALLEES]->parts[side];
}

bool route_reads_input(const Route *route);

// Whether some part of what it gives, or of what that gives when called, needs no input.
bool route_makes_up_a_part(const Route *route);

// Whether a closure leaves some of the result of this side unused. If the callee is a merge, the
// closure may then have to drop some of it.
bool route_is_partial(Routes *routes, const Route *closure, uint32_t side);

// Whether this closure may be a suspended value, or resume one.
static inline bool route_may_suspend(const Routes *routes, const Route *closure) {
  return routes->suspends && closure->kind == CP_ROUTE_FORALL;
}

// Whether taking the callee of this side apart can change what runs. A callee that calls one
// function twice may be given equal arguments for both calls.
bool route_must_open(Routes *routes, const Route *closure, uint32_t side, bool callee_repeats);

#endif
