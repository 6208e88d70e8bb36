// The habits of other languages, and of the original CP, as they show in a syntax error. Most are a
// row of a table, in which the first that fits counts. A few take a look further back.
#include "frontend/syntax/syntax_error.h"

static const char comments[] =
    "comments are written `-- to the end of the line` or `{- like this -}`";
static const char lambdas[] = "a lambda is written `\\(x : Int) -> body`";
static const char conditionals[] =
    "a choice is written `if c then a else b`, and always has its `else`";
static const char traits[] =
    "a trait is written `trait [self : T] implements Sig inherits parent => { ... }`";
static const char parameters[] =
    "each parameter has a type and parentheses of its own: `f (x : Int) (y : Int)`";
static const char sorts[] =
    "an input and an output are written `<I => O>`, and two sorts `Sig<A><B>`";

static const char groups[] =
    "local functions that call each other are written `letrec { f ... = a; g ... = b } in e`";
static const char tuples[] =
    "there are no tuples: write a record, as in `{ first : Int; second : Int }`";
static const char record_parameters[] = "a named parameter has a type or a default: `{ a : Int; b "
                                        "= 0 }`; `let { a; b } = r in ...` takes a record apart";

// A column that is left out fits anything.
typedef struct Habit {
  const char *hint;
  TokenKind first, previous, found, next; // `first` starts the item
  TokenKind expected, unexpected;
  TokenKind inside; // the innermost bracket
} Habit;

static const Habit habits[] = {
    {comments, .found = TOKEN_SLASH, .next = TOKEN_SLASH},
    {comments, .found = TOKEN_SLASH, .next = TOKEN_STAR},
    {comments, .previous = TOKEN_SLASH, .found = TOKEN_SLASH},
    {comments, .previous = TOKEN_SLASH, .found = TOKEN_STAR},
    {comments, .first = TOKEN_HASH},

    {"the type of a trait is written `Trait<A>`, or `Trait<Required => Provided>`",
     .previous = TOKEN_TRAIT_TYPE},
    {sorts, .found = TOKEN_PERCENT, .expected = TOKEN_GREATER},
    {sorts, .found = TOKEN_COMMA, .expected = TOKEN_GREATER},
    {parameters, .found = TOKEN_COMMA, .expected = TOKEN_AMPERSAND, .inside = TOKEN_PAREN},
    {"a field of a record type is written `label : Type`", .found = TOKEN_DEFINE,
     .expected = TOKEN_QUESTION},
    {"the name of a type starts with an upper-case letter", .found = TOKEN_LOWER_NAME,
     .expected = TOKEN_UPPER_NAME, .unexpected = TOKEN_AMPERSAND},
    {"the type of an array is written `[Int]`", .previous = TOKEN_BRACKET,
     .found = TOKEN_CLOSE_BRACKET},
    {"the type of a function is written `A -> B`", .found = TOKEN_DOUBLE_ARROW,
     .expected = TOKEN_AMPERSAND},
    {"here this type needs parentheses around it", .found = TOKEN_REF_TYPE,
     .expected = TOKEN_INT_TYPE},
    {"here this type needs parentheses around it", .found = TOKEN_FORALL,
     .expected = TOKEN_INT_TYPE},

    {"`let` takes a record apart with `let { a; b } = r in ...`, and there are no tuples",
     .previous = TOKEN_LET, .found = TOKEN_PAREN},
    {record_parameters, .previous = TOKEN_LOWER_NAME, .expected = TOKEN_COLON,
     .unexpected = TOKEN_QUESTION, .inside = TOKEN_BRACE, .found = TOKEN_SEMICOLON},
    {record_parameters, .previous = TOKEN_LOWER_NAME, .expected = TOKEN_COLON,
     .unexpected = TOKEN_QUESTION, .inside = TOKEN_BRACE, .found = TOKEN_CLOSE_BRACE},
    {"a top-level definition has no `let`: write `name = value;`", .first = TOKEN_LET,
     .found = TOKEN_SEMICOLON, .expected = TOKEN_IN},
    {"a local definition is written `let name = value in ...`", .found = TOKEN_SEMICOLON,
     .expected = TOKEN_IN},
    {"a field is written `label = value`; to state its type, write `label = value : Type`",
     .found = TOKEN_COLON, .expected = TOKEN_DEFINE, .inside = TOKEN_BRACE},
    {"a trait `inherits` another; `extends` is for interfaces", .found = TOKEN_EXTENDS,
     .expected = TOKEN_INHERITS},
    {"a trait is a value, and is named like one: `name = trait => { ... };`", .first = TOKEN_TRAIT,
     .previous = TOKEN_TRAIT, .unexpected = TOKEN_INTEGER},
    {traits, .expected = TOKEN_INHERITS},
    {traits, .expected = TOKEN_IMPLEMENTS},
    {"the name of a value starts in lower case; a type is defined with `type Name = ...;`",
     .first = TOKEN_UPPER_NAME, .found = TOKEN_DEFINE},
    {"an interface has no `=`: `interface Name { ... };`", .first = TOKEN_INTERFACE,
     .found = TOKEN_DEFINE},
    {"a name that starts with a letter without case can only be a label",
     .found = TOKEN_CASELESS_NAME},
    {"type parameters come before all others, and other names start in lower case",
     .found = TOKEN_UPPER_NAME, .expected = TOKEN_UNDERSCORE},

    {parameters, .previous = TOKEN_LOWER_NAME, .expected = TOKEN_COLON, .unexpected = TOKEN_PLUS,
     .inside = TOKEN_PAREN},

    {"\"not equal\" is written `!=`", .previous = TOKEN_SLASH, .found = TOKEN_DEFINE},
    {"values are compared with `==` and `!=`", .previous = TOKEN_EQUAL, .found = TOKEN_DEFINE},
    {"values are compared with `==` and `!=`", .previous = TOKEN_NOT_EQUAL, .found = TOKEN_DEFINE},
    {"`toString` goes in front: `toString x`", .previous = TOKEN_DOT, .found = TOKEN_TO_STRING},
    {"an element of an array is written `array !! 0`", .previous = TOKEN_DOT,
     .found = TOKEN_INTEGER},
    {"a `Double` needs a digit before its point: `0.5`", .found = TOKEN_DOT, .next = TOKEN_INTEGER},
    {"`==` compares two values, and `:=` assigns to a `ref`", .found = TOKEN_DEFINE,
     .expected = TOKEN_PLUS},
    {"`&` is for types: `,` merges values, and `&&` is \"and\"", .found = TOKEN_AMPERSAND,
     .expected = TOKEN_PLUS},
    {"`|` is for types: \"or\" is `||`", .found = TOKEN_BAR, .expected = TOKEN_PLUS},
    {conditionals, .found = TOKEN_QUESTION, .expected = TOKEN_PLUS},

    {"a lambda that is an argument needs parentheses: `f (\\x -> ...)`",
     .previous = TOKEN_BACKSLASH, .expected = TOKEN_CASELESS_NAME},
    {lambdas, .found = TOKEN_DOUBLE_ARROW, .expected = TOKEN_ARROW},
    {lambdas, .found = TOKEN_DOT, .expected = TOKEN_ARROW, .unexpected = TOKEN_AMPERSAND},
    {lambdas, .found = TOKEN_DOUBLE_ARROW, .expected = TOKEN_PLUS},
    {lambdas, .found = TOKEN_ARROW, .expected = TOKEN_PLUS},
    {conditionals, .expected = TOKEN_THEN},
    {conditionals, .expected = TOKEN_ELSE},
    {"elements are separated by `;`, not `,`", .previous = TOKEN_COMMA,
     .found = TOKEN_CLOSE_BRACKET},
    {"fields are separated by `;`, not `,`", .previous = TOKEN_COMMA, .found = TOKEN_CLOSE_BRACE},
    {"a `switch` has no braces: `switch e case Int => a case Bool => b`", .previous = TOKEN_BRACE,
     .found = TOKEN_CASE},
    {"braces hold the fields of a record; an expression is grouped with parentheses",
     .previous = TOKEN_BRACE, .expected = TOKEN_OVERRIDE},
    {"a field is written `label = value`; an expression is grouped with parentheses",
     .expected = TOKEN_DEFINE, .unexpected = TOKEN_AMPERSAND, .inside = TOKEN_BRACE},
};

static bool fits(TokenKind wanted, TokenKind kind) { return wanted == TOKEN_END || wanted == kind; }

// For an error between `case` and its `=>`.
static const Habit case_habits[] = {
    {"a type inside a pattern is written `(x : Type)` or `(_ : Type)`", .expected = TOKEN_TRUE,
     .found = TOKEN_UPPER_NAME},
    {"an array pattern has a fixed length; for the rest, write `case xs if #xs > 0 =>`",
     .found = TOKEN_WILDCARD, .inside = TOKEN_BRACKET},
    {"leave out the `..`: a pattern matches records with more fields too", .found = TOKEN_WILDCARD,
     .inside = TOKEN_BRACE},
    {"there are no ranges: use a guard, as in `case n if n >= 1 && n <= 9 =>`",
     .found = TOKEN_WILDCARD},
    {"an array pattern has a fixed length; for the rest, write `case xs if #xs > 0 =>`",
     .found = TOKEN_COLON, .next = TOKEN_COLON},
    {"a pattern with a type needs parentheses: `(x : Type)`", .found = TOKEN_COLON,
     .previous = TOKEN_LOWER_NAME},
    {"elements are separated by `;`, not `,`", .found = TOKEN_COMMA, .inside = TOKEN_BRACKET},
    {"there are no tuples: match a record, as in `{ first; second }`", .found = TOKEN_COMMA},
    {"each pattern has a case of its own, or shares one by a guard: `case n if n == 1 || n == 2 "
     "=>`",
     .found = TOKEN_BAR},
    {"a case is written `case pattern => result`", .found = TOKEN_ARROW},
    {"there are no constructors in patterns: match a record, as in `{ some = x }`, or write `(x : "
     "Type)`",
     .previous = TOKEN_UPPER_NAME, .found = TOKEN_LOWER_NAME},
    {"a guard is written `case pattern if condition =>`", .found = TOKEN_LOWER_NAME,
     .expected = TOKEN_IF},
    {"a case is a type, `{ a : Int }`, or a pattern, `{ a = (n : Int); b }`, but no mixture",
     .inside = TOKEN_BRACE, .expected = TOKEN_QUESTION},
};

static bool shows(const SyntaxError *error, const Habit *habit) {
  const Parser *parser = error->parser;
  return fits(habit->first, kind_at(parser, parser->first)) &&
         fits(habit->previous, error->previous) && fits(habit->found, error->found) &&
         fits(habit->next, kind_at(parser, error->at + 1)) &&
         (habit->expected == TOKEN_END || expects(error, habit->expected)) &&
         (habit->unexpected == TOKEN_END || !expects(error, habit->unexpected)) &&
         (habit->inside == TOKEN_END || is_inside(error, habit->inside));
}

// The nearest token before the error that is no name or base type.
static TokenKind before_names(const SyntaxError *error, uint32_t index) {
  for (; index > error->parser->first; index--) {
    TokenKind kind = kind_at(error->parser, index - 1);
    if (kind != TOKEN_LOWER_NAME && kind != TOKEN_UPPER_NAME &&
        (kind < TOKEN_INT_TYPE || kind > TOKEN_BOT_TYPE))
      return kind;
  }
  return TOKEN_END;
}

static bool needs_parentheses_as_argument(TokenKind kind) {
  return kind == TOKEN_IF || kind == TOKEN_LET || kind == TOKEN_LETREC || kind == TOKEN_NEW ||
         kind == TOKEN_TRAIT || kind == TOKEN_SWITCH || kind == TOKEN_OPEN || kind == TOKEN_FIX ||
         kind == TOKEN_TYPE_LAMBDA || kind == TOKEN_REF || kind == TOKEN_FOLD ||
         kind == TOKEN_UNFOLD || kind == TOKEN_HASH || kind == TOKEN_ROOT || kind == TOKEN_MINUS;
}

// In `implements Sig { ... }`, the body has been taken for a type argument of the signature.
static bool lacks_trait_arrow(const SyntaxError *error) {
  if (!is_inside(error, TOKEN_BRACE)) return false;
  int open_sorts = 0;
  for (uint32_t index = error->opener; index > error->parser->first; index--) {
    TokenKind kind = kind_at(error->parser, index - 1);
    open_sorts += (kind == TOKEN_GREATER) - (kind == TOKEN_LESS);
    if (kind == TOKEN_IMPLEMENTS)
      return index < error->opener && kind_at(error->parser, error->opener - 1) != TOKEN_AMPERSAND;
    if (open_sorts < 0 || kind == TOKEN_DEFINE || kind == TOKEN_INHERITS ||
        (kind == TOKEN_DOUBLE_ARROW && open_sorts == 0))
      break;
  }
  return false;
}

static const char *first_hint(const SyntaxError *error, const Habit *table, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (shows(error, &table[i])) return table[i].hint;
  return NULL;
}

// Whether the nearest of these tokens before the error is the first.
static bool is_after(const SyntaxError *error, TokenKind wanted, TokenKind other, TokenKind third) {
  for (uint32_t index = error->at; index > error->parser->first; index--) {
    TokenKind kind = kind_at(error->parser, index - 1);
    if (kind == wanted || kind == other || kind == third) return kind == wanted;
  }
  return false;
}

static const char *hint_for_case(const SyntaxError *error) {
  if (!is_after(error, TOKEN_CASE, TOKEN_DOUBLE_ARROW, TOKEN_IF)) return NULL;
  if (expects_pattern(error) && error->found >= TOKEN_INT_TYPE && error->found <= TOKEN_REF_TYPE)
    return case_habits[0].hint;
  return first_hint(error, case_habits, sizeof case_habits / sizeof *case_habits);
}

// `letrec f = a and g = b`, or with `;` between the two.
static bool joins_definitions(const SyntaxError *error) {
  if (!expects(error, TOKEN_IN) || !is_after(error, TOKEN_LETREC, TOKEN_LET, TOKEN_LET))
    return false;
  if (error->found == TOKEN_SEMICOLON)
    return kind_at(error->parser, error->at + 1) == TOKEN_LOWER_NAME &&
           starts_definition(error->parser, error->at + 1) &&
           !starts_line(error->parser, error->at + 1);
  for (uint32_t index = error->at; kind_at(error->parser, index) != TOKEN_LETREC; index--)
    if (is_word(error->parser, index, "and")) return true;
  return false;
}

// The comma in `(Int, Int)`, as against that in `(x : Int, y : Int)`.
static bool makes_tuple_type(const SyntaxError *error) {
  return error->found == TOKEN_COMMA && is_after_type(error) && is_inside(error, TOKEN_PAREN) &&
         kind_at(error->parser, error->opener + 2) != TOKEN_COLON;
}

static const char *hint_from_context(const SyntaxError *error) {
  const Parser *parser = error->parser;

  if (joins_definitions(error)) return groups;
  if (makes_tuple_type(error)) return tuples;
  if (kind_at(parser, parser->first) == TOKEN_FOREIGN && !is_after_type(error))
    return "a C function is declared as `foreign pure name : Double -> Double = \"c_name\";`";
  if (starts_with_stray_keyword(parser))
    return "a definition has no keyword: write `name (x : Int) = value;`";
  if (lacks_trait_arrow(error)) return "`=>` goes between a trait's signature and its body";
  if (error->previous == TOKEN_ARROW && before_names(error, error->at - 1) == TOKEN_CASE)
    return "a case is written `case Type => result`";
  if (error->found == TOKEN_ARROW && before_names(error, error->at) == TOKEN_BACKSLASH)
    return "a lambda that is an argument needs parentheses: `f (\\x -> ...)`";
  if (error->previous == TOKEN_DOT && kind_at(parser, error->at - 2) == TOKEN_INTEGER)
    return "a `Double` needs a digit after its point: `1.0`";
  if (error->found >= TOKEN_INT_TYPE && error->found <= TOKEN_REF_TYPE &&
      expects(error, TOKEN_INTEGER))
    return "a type argument is written `f @Int`, and an annotation `(x : Int)`";
  if (error->found == TOKEN_TO_STRING && is_after_operand(error))
    return "as an argument, write `(toString x)`, or `(\\x -> toString x)` for the function";
  if (needs_parentheses_as_argument(error->found) && expects(error, TOKEN_INTEGER) &&
      !expects(error, TOKEN_IF))
    return "as an argument, this expression needs parentheses around it";
  return NULL;
}

const char *syntax_hint(const SyntaxError *error) {
  const char *hint = hint_for_case(error);
  if (!hint) hint = hint_from_context(error);
  return hint ? hint : first_hint(error, habits, sizeof habits / sizeof *habits);
}
