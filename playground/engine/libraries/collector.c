// Boehm GC, as cpc builds it for a program's target.
#include "runtime/collector/port.h"
