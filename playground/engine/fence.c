// Compiled twice, to mark in the linked module where the front and back ends start and end.
__attribute__((visibility("default"))) void FENCE(void) {}
