// The routes of a running program: where they are allocated, and how the first ones are read.
#include <stdlib.h>

#include "cp_memory.h"
#include "cp_route.h"

enum { REMEMBERED_ROUTES = 1024 };

static void *allocate_route(void *context, size_t size) {
  (void)context;
  return cp_allocate((size + sizeof(CpSlot) - 1) / sizeof(CpSlot), CP_SCANNED);
}

CpRouter *cp_router(void) {
  static CpRouter router = {.allocate = allocate_route, .capacity = REMEMBERED_ROUTES};
  return &router;
}

static uint32_t read_route_number(const char **text) {
  char *end = NULL;
  uint32_t number = (uint32_t)strtoul(*text, &end, 10);
  *text = end;
  return number;
}

const CpRoute *cp_route_read(const char *text) {
  CpRouter *router = cp_router();
  CpRoute *all = cp_route_draft(router, CP_ROUTE_LIST, read_route_number(&text));
  for (uint32_t i = 0; i < all->count; i++) {
    uint32_t count = read_route_number(&text);
    CpRoute *route = cp_route_draft(router, (CpRouteKind)read_route_number(&text), count);
    route->index = read_route_number(&text);
    route->width = read_route_number(&text);
    for (uint32_t part = 0; part < count; part++)
      route->parts[part] = all->parts[read_route_number(&text)];
    all->parts[i] = cp_route_finish(router, route);
  }
  return all;
}
