// Yes-or-no answers kept in the place of a map, where NULL means not known yet.
#ifndef CPC_CORE_MEMO_H
#define CPC_CORE_MEMO_H

#include <stdbool.h>

static inline bool memo_recall(void **memo) { return *memo == memo; }

static inline bool memo_keep(void **memo, bool answer) {
  *memo = answer ? (void *)memo : "no";
  return answer;
}

#endif
