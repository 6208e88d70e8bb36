// What the parts of the emitter share. A C expression is a string in the graph's arena, with the
// sort that it has.
#ifndef CPC_BACKEND_EMIT_EMITTER_H
#define CPC_BACKEND_EMIT_EMITTER_H

#include "backend/emit/definition.h"
#include "backend/emit/placement.h"

typedef struct Expression {
  const char *text;
  Sort sort;
} Expression;

typedef struct Holdings Holdings;

typedef struct Spelling {
  const char *name; // in the function `named_in`
  const Definition *named_in;
  uint64_t identity;
  Definition *data, *code, *running_code, *body_code, *site;
  const Definition *held_in;
  const char *own_name; // while `name` is that of its last copy
  const char *slot;     // where it was loaded from, in the function `slot_owner`
  const Statement *slot_owner;
  const Statement *stored_in; // the host that has been given it already
  bool is_allocated;          // of a host
  bool is_defined;            // of a static object
  Holdings *holdings;         // of a thunk in a crowd
} Spelling;

// Where a leave goes from within a shelter.
typedef struct Landing {
  const char *label;
  bool is_used;
  struct Landing *outer;
} Landing;

// The C function being written.
typedef struct Output {
  Definition *function;
  Buffer text;
  Map stems; // how many local names have each
  uint32_t identity_count;
  const Statement *closure;  // NULL for the top level
  const char *give_up_label; // of the STATEMENT_TRY whose body we are in, if any
  bool has_given_up;         // something in that body can
  Landing *landing;          // of the innermost shelter that we are in, if any
  bool holds_self;           // a thunk that may become part of a stream
  bool is_bare;              // the body of a thunk, as a function of its captures
  const Value *declared;     // ahead of its statement
  bool has_sibling_call;
  Values held;
  Map last_uses; // the variables that die at a statement, or in the results of a block
  Map unused;    // those that are dead as a branch starts
  Map aside;     // those that live across an allocation, which did not make them held
  Map homeless;  // the forces that must not update the slot that their operand came from
  int depth;
  const Source *source; // what the last #line said, counted on to the next line
  uint32_t line, wanted_line;
} Output;

typedef struct Emitter {
  FlowGraph *graph;
  Arena *arena;
  const BackendOptions *options;
  Placement placement;
  const bool *is_shared;            // by place, for an array
  const bool *leaves;               // by statement
  Spelling *spellings;              // by variable
  bool *is_tail_called;             // by class
  const Statement **only_functions; // by class
  Statements undefined;             // static objects that are used and not yet written
  DefinitionTable table;
  bool is_naive; // the C compiler is, in the sense of Platform
  bool is_cut;   // into several files
  Definition *extra, *counter_table;
  Buffer counters;
  Output out;
  Map strings, positions, cycles, foreign, counter_by_line, fused;
  uint32_t extra_slots;
  Span last_place; // with its column, so that a long line is not counted again and again
  uint32_t last_column;
} Emitter;

// -- writer.c: lines and literals --

// Lines and local names belong to this function from now on. `closure` may be NULL.
void start_function(Emitter *emitter, Definition *function, const Statement *closure);
// Writes its head. `types` are the parameters without their names.
void open_function(Emitter *emitter, const char *result, const char *parameters, const char *types);
void close_function(Emitter *emitter);
void write_line(Emitter *emitter, const char *format, ...) PRINTF_LIKE(2);
// Says where in the source the lines that follow come from.
void write_place(Emitter *emitter, Span span);
const char *c_string(Emitter *emitter, const char *bytes, size_t length);
// "file:line:column" as a C string.
const char *c_position(Emitter *emitter, Span span);
const char *c_type(Sort sort);
const char *c_declaration(Emitter *emitter, Sort sort, const char *name);
// Gives data its declarator and its initialiser, which may be NULL.
void define_data(Emitter *emitter, Definition *data, const char *declarator, const char *value);

// -- frame.c --

// The text of a function, for a naive compiler.
const char *with_frame_cleared(Arena *arena, const char *function, bool has_streams);

// -- names.c --

void identify_variables(Emitter *emitter);
// For a local or a label that the current C function does not have yet.
const char *fresh_name(Emitter *emitter, const char *stem);
// For a definition that is made for the current C function.
uint64_t next_identity(Emitter *emitter);
// Of a variable that is global or static.
Definition *data_of(Emitter *emitter, const Value *variable);
Definition *code_of(Emitter *emitter, const Statement *closure);
const char *variable_name(Emitter *emitter, const Value *variable);
const char *code_name(Emitter *emitter, const Statement *closure);

// -- value.c: values and their representations --

Sort variable_sort(Emitter *emitter, const Value *variable);
// That of a value as it is, without conversion.
Sort natural_sort(Emitter *emitter, const Value *value);
// How an array or a cell holds its elements.
Sort element_sort(Emitter *emitter, const Value *holder);
const char *convert(Emitter *emitter, Expression expression, Sort sort);
const char *value_as(Emitter *emitter, const Value *value, Sort sort);
bool is_number_conversion(Emitter *emitter, const Value *value, Sort sort);
Expression slot_load(Emitter *emitter, const char *slot, Sort sort);
void slot_store(Emitter *emitter, const char *slot, Sort sort, const Value *value);
// The initialiser of a static slot.
const char *slot_constant(Emitter *emitter, const Value *value, Sort sort);
const char *block_kind(bool has_pointers);
// "integer", "real", "pointer" or "word", as the runtime's names have it.
const char *sort_word(Sort sort);
bool sort_is_number(Sort sort);

// Declares a variable if it is used and local, and gives it a value.
void bind_c_variable(Emitter *emitter, const Value *variable, Expression expression);
// The same, remembering the slot so that forcing the variable can update it.
void bind_to_slot(Emitter *emitter, const Value *variable, const char *slot, Sort sort);

// -- object.c: allocation --

// The members may refer to one another.
void emit_allocations(Emitter *emitter, Statements members);
void emit_new_cell(Emitter *emitter, const Statement *cell);
// Adds to the list that initialises static slots.
void add_static_slot(Buffer *slots, uint32_t index, const char *text);
void emit_static_object(Emitter *emitter, const Statement *object);
// Binds what the current closure has captured.
void emit_captures(Emitter *emitter);
// A thunk that may be cut short keeps them until it calls this, as it ends.
void release_captures(Emitter *emitter);
uint32_t slot_count(Emitter *emitter, const Statement *object);
uint32_t first_side(const Statement *closure);

// -- call.c: functions and calls --

// The attribute, if any, for a C function with this body that runs once.
const char *effort_for(const Emitter *emitter, const Block *body);
// The code that a fused thunk has while it runs.
Definition *running_code_of(Emitter *emitter, const Statement *thunk);
void emit_closure(Emitter *emitter, const Statement *closure);
// Says whether control leaves the C function.
bool emit_call(Emitter *emitter, const Statement *call);
void emit_return(Emitter *emitter, Values results);
bool leaves_function(const Statement *call);
bool is_self_tail_call(const Statement *call);
void survey_calls(Emitter *emitter);

// -- collecting.c: where the collector may run --

// Whether the C compiler inlines the runtime's small functions here. If not, anything may be a
// call.
bool inlines_runtime(const Emitter *emitter);
// A number that goes where a thunk can may need a box.
bool may_box(Emitter *emitter, const Value *value, Sort place);
// Whether nothing is called between getting its block and having filled it.
bool is_filled_at_once(Emitter *emitter, const Statement *object);
bool is_load(const Statement *statement);
// Its C calls nothing that returns.
bool is_inline(Emitter *emitter, const Statement *statement);
// Whether it is done with its operands before it calls anything.
bool hands_over(Emitter *emitter, const Statement *statement);
bool sweeps_stack(Emitter *emitter, const Statement *call);
void emit_stack_sweep(Emitter *emitter, const Statement *call);
bool ends_before_any_collection(Emitter *emitter, const Statement *closure);

// -- held.c: variables that may lead to a stream --

// Prepares the current C function.
void find_held(Emitter *emitter, const Block *body);
bool is_held(const Emitter *emitter, const Value *variable);
const char *held_attribute(const Emitter *emitter);
void declare_held(Emitter *emitter);
// The C type of a local variable, or nothing if it has been declared already.
const char *local_type(Emitter *emitter, const Value *variable);
void clear_unused(Emitter *emitter, const Block *branch);
// `user` is a statement or a block. Its last uses are cleared after it, or else copied before it.
bool has_last_uses(const Emitter *emitter, const void *user);
void clear_last_uses(Emitter *emitter, const void *user);
void copy_last_uses(Emitter *emitter, const void *user);
// If variables must be put aside while this object is allocated, makes sure that there is a block
// on its free list, and says so. `arguments` are those of cp_allocate.
bool restock_aside(Emitter *emitter, const Statement *object, const char *arguments);
// The closure, for the lines that come before any call.
const char *self_at_entry(const Emitter *emitter);
const char *copy_last_self(Emitter *emitter);
void forget_copies(Emitter *emitter, const void *user);
bool may_update_home(const Emitter *emitter, const Statement *force);

// -- cycle.c --

// The C function that stands in a thunk while it runs.
const char *cycle_code_of(Emitter *emitter, const Statement *thunk);

// -- operation.c --

void emit_operation(Emitter *emitter, const Statement *statement);
void emit_foreign(Emitter *emitter, const Statement *statement);
// A string constant, given the address of its literal.
const char *packed_if_short(Emitter *emitter, const Value *string, const char *literal);

// -- trial.c: thunks that may be run as they are made --

// Inside a trial, a site can take a shortcut: it calls the thunk's body, which is then a function
// of the captures, and builds nothing. NULL if this thunk has no such function.
Definition *body_code_of(Emitter *emitter, const Statement *thunk);
const char *body_call(Emitter *emitter, const Statement *thunk);
// Says whether there is a shortcut. If so, the thunk is to be built between these two.
bool open_shortcut(Emitter *emitter, const Statement *thunk);
void close_shortcut(Emitter *emitter);
// The block for a thunk that has a site; else NULL.
const char *site_block(Emitter *emitter, const Statement *thunk);
// Once the thunk is filled.
void emit_site_result(Emitter *emitter, const Statement *thunk);
// First in the code of a thunk.
void emit_trial_entry(Emitter *emitter, const Statement *thunk);
// Once the thunk has read its captures.
void emit_catching_up(Emitter *emitter, const Statement *thunk);

// -- leave.c: leaving early --

// Of a closure: whether it may be cut short.
bool may_leave(const Emitter *emitter, const Statement *statement);
// After a call or a force, before any use of its results.
void emit_leave_test(Emitter *emitter, const Statement *statement);
// Says whether the call to C was one of core/escape.h.
bool emit_escape_part(Emitter *emitter, const Statement *statement);
// Around a STATEMENT_IF, which may be a shelter.
void open_shelter(Emitter *emitter, const Statement *choice);
void close_shelter(Emitter *emitter, const Statement *choice);

// -- statement.c --

void give_up_if(Emitter *emitter, const char *condition);

// The body of the current closure, or of the program.
void emit_body(Emitter *emitter, const Block *block);

#endif
