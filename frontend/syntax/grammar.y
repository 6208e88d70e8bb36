// The grammar of one item. It is LALR(1) with no conflicts, given the precedences below and the
// tokens that parser.c tells apart by looking ahead:
//
//   DEFINED_NAME    a name that starts a definition, and not a final expression like `f x == 1`
//   OPEN_LIBRARY    the `open` of `open name;`, and not of `open e in e`
//   PRIVATE FOREIGN these two words where they start a declaration; elsewhere they are names
//   UPDATE_BRACE    a `{` that has a `with` directly inside
//   RENAME_BRACKET  the `[` of `e [a <- b]`, and not of an array
//   PATTERN_CASE    a `case` that is followed by a pattern, and not by a type
//   > >> >=         `>` while a sort is open, and otherwise the longest operator

%require "3.8"
%expect 0
%define api.pure full
%define api.prefix {grammar_}
%define api.token.prefix {TOKEN_}
%define api.token.raw
%define api.value.type union
%define api.location.type {Span}
%define parse.error custom
%define parse.lac full
%locations
%param {struct Parser *parser}

%code requires {
#include "frontend/syntax/syntax.h"
struct Parser;
// NOLINTBEGIN(readability-identifier-naming): Bison chooses the names in its header
}

%code provides {
// NOLINTEND(readability-identifier-naming)
}

%code {
#include "frontend/syntax/actions.h"
#include "frontend/syntax/document.h"
#include "frontend/syntax/parser_state.h"

#define PATTERN(KIND, ...) NEW(Pattern, .kind = PATTERN_##KIND, .span = __VA_ARGS__)
#define DEFINITION(...) ((Definition){.name = __VA_ARGS__})

// earlier ++ text, where `earlier` is NULL at the start of an interpolated string.
static Expression *add_text(Parser *parser, Expression *earlier, Span span, Text text) {
  if (earlier && !text.length) return earlier;
  Expression *piece = EXPRESSION(STRING, span, .string = text);
  return earlier ? PRIMITIVE(APPEND, span_join(earlier->span, span), earlier, piece) : piece;
}

static Expression *add_value(Parser *parser, Span span, Expression *earlier, Expression *value) {
  return PRIMITIVE(APPEND, span, earlier, PRIMITIVE(TO_STRING, value->span, value, NULL));
}
}

%token END 0 "the end of the file"
%token INVALID "text that is no token"
%token <Name> LOWER_NAME "a name" UPPER_NAME "an upper-case name" CASELESS_NAME "a label"
%token <Name> DEFINED_NAME "a definition"
%token <Name> LOWER_COMMAND "a command" UPPER_COMMAND "a constructor command"
%token <int64_t> INTEGER "a number"
%token <double> REAL "a number with a point"
%token <Text> STRING "a string" TEXT "text"
%token <Text> STRING_HEAD "a string with a value in it"

// The reserved words, from TRUE to REF_TYPE.
%token TRUE "true" FALSE "false" UNDEFINED "undefined" IF "if" THEN "then" ELSE "else"
       TO_STRING "toString" FIX "fix" TRAIT "trait" IMPLEMENTS "implements" INHERITS "inherits"
       OVERRIDE "override" NEW "new" FOLD "fold" UNFOLD "unfold" LET "let" LETREC "letrec"
       OPEN "open" IN "in" WITH "with" REF "ref" SWITCH "switch" AS "as" CASE "case" TYPE "type"
       INTERFACE "interface" EXTENDS "extends" FORALL "forall" INT_TYPE "Int" DOUBLE_TYPE "Double"
       STRING_TYPE "String" BOOL_TYPE "Bool" TOP_TYPE "Top" BOT_TYPE "Bot" TRAIT_TYPE "Trait"
       REF_TYPE "Ref"

%token OPEN_LIBRARY PRIVATE FOREIGN UPDATE_BRACE RENAME_BRACKET PATTERN_CASE
%token NOT // the `!` of 2022
%token DOCUMENT DOCUMENT_END "a closing backtick" TEXT_BRACKET INTERPOLATION LINE_BREAK
%token PAREN "(" CLOSE_PAREN ")" BRACKET "[" CLOSE_BRACKET "]" BRACE "{" CLOSE_BRACE "}"
       DEFINE "=" COLON ":" ARROW "->" DOUBLE_ARROW "=>" DOT "." WILDCARD ".." SEMICOLON ";"
       TYPE_LAMBDA "/\\" BACKSLASH "\\" EXCLUDE "\\\\" UNDERSCORE "_" AT "@" DOLLAR "$"
       QUESTION "?" BAR "|" AMPERSAND "&" BANG "!" HASH "#" ROOT "√"

// The binary operators of expressions, from SEQUENCE to INDEX.
%token SEQUENCE ">>" ASSIGN ":=" COMMA "," PREFER_LEFT "+," PREFER_RIGHT ",+" SUBTRACT "\\-"
       FORWARD "^" OR "||" AND "&&" EQUAL "==" NOT_EQUAL "!=" LESS "<" LESS_EQUAL "<="
       GREATER ">" GREATER_EQUAL ">=" APPEND "++" PLUS "+" MINUS "-" STAR "*" SLASH "/"
       PERCENT "%" INDEX "!!"

// A rule marked REACHES_RIGHT takes every token that it can. That is how a lambda, `if`, `let` and
// `forall` extend to the right, an inner `switch` takes the cases, and `<` starts a sort after a
// type. `new` and `fix` take every operator, and cannot take an annotation.
%precedence REACHES_RIGHT
%precedence ":" "case" PATTERN_CASE
%left ">>"
%nonassoc ":="
%left "," "+," ",+" "\\-"
%left "^"
%right "||"
%right "&&"
%nonassoc "==" "!=" "<" "<=" ">" ">="
%left "++"
%left "+" "-"
%left "*" "/" "%"
%left "!!"
%precedence PREFIX
%right "->"
%left "\\"
%left "|"
%left "&"

%type <Name> name label binder type_binder member
%type <Names> sorts alias_parameters
%type <TypeSyntax *> type applied_type btype type_atom record_type result_type parent_type
%type <Entry> type_field named
%type <Entries> type_fields nameds
%type <Parameter *> parameter type_parameter quantifier named_parameters
%type <Parameters> parameters type_parameters term_parameters lambda_parameters quantifiers
%type <Function> function field_function
%type <Expression *> expression operation application removal projection dereference atom
%type <Expression *> group record document_argument command command_head piece pieces
%type <Expression *> guard literal interpolation
%type <Expressions> elements
%type <FieldSyntax *> field field_definition plain_field lazy_field pattern
%type <FieldList> fields plain_fields
%type <SelfClause> self optional_self
%type <TraitSyntax> trait_clauses
%type <MergeKind> merge_operator
%type <Case> case
%type <Cases> cases
%type <Pattern *> value_pattern record_pattern field_pattern
%type <Patterns> element_patterns field_patterns
%type <Definitions> definitions

%%

// parser.c ends the input after the first `;` that is outside all brackets.
item
  : OPEN_LIBRARY label ";"   { ITEM(OPEN, @$, .name = $2); }
  | declaration ";"
  | PRIVATE declaration ";"  { parser->item.is_private = true; }
  | expression optional_semicolon  { ITEM(RESULT, @1, .result = $1); }
  ;

declaration
  : "type" UPPER_NAME sorts alias_parameters "=" type
    { ITEM(ALIAS, @$, .name = $2, .alias = NEW(AliasSyntax, $2, $3, $4, $6, @$)); }
  | "interface" UPPER_NAME sorts alias_parameters parent_type record_type
    { TypeSyntax *own = TYPE(FIX, @6, .name = $2, .right = $6);
      TypeSyntax *body = $5 ? TYPE(AND, span_join($5->span, @6), .left = $5, .right = own) : own;
      ITEM(ALIAS, @$, .name = $2, .alias = NEW(AliasSyntax, $2, $3, $4, body, @$)); }
  | DEFINED_NAME function
    { Definition *definition = NEW(Definition, $1, $2, .sees_itself = $2.result != NULL);
      ITEM(DEFINITION, @$, .name = $1, .definition = definition); }
  | FOREIGN LOWER_NAME LOWER_NAME ":" type "=" STRING
    { ITEM(FOREIGN, @$, .name = $3, .foreign = NEW(ForeignSyntax, $2, $3, $5, $7, @7)); }
  ;

sorts
  : %empty                          { $$ = (Names){0}; }
  | sorts open_sort UPPER_NAME ">"  { $$ = $1; PUSH($$, $3); }
  ;

alias_parameters
  : %empty                       { $$ = (Names){0}; }
  | alias_parameters UPPER_NAME  { $$ = $1; PUSH($$, $2); }
  ;

parent_type: %empty { $$ = NULL; } | "extends" btype { $$ = $2; } ;
optional_semicolon: %empty | ";" ;
name: LOWER_NAME | UPPER_NAME ;
label: name | CASELESS_NAME ;
binder: LOWER_NAME | "_" { $$ = (Name){NULL, @1}; } ;
type_binder: UPPER_NAME | "_" { $$ = (Name){NULL, @1}; } ;

// Types

type
  : applied_type
  | type "->" type  { $$ = TYPE(ARROW, @$, .left = $1, .right = $3); }
  | type "\\" type  { $$ = TYPE(DIFFERENCE, @$, .left = $1, .right = $3); }
  | type "|" type   { $$ = TYPE(OR, @$, .left = $1, .right = $3); }
  | type "&" type   { $$ = TYPE(AND, @$, .left = $1, .right = $3); }
  | "Ref" btype %prec REACHES_RIGHT  { $$ = TYPE(REF, @$, .right = $2); }
  | "forall" quantifiers "." type %prec REACHES_RIGHT
    { $$ = TYPE(FORALL, @$, .parameters = $2, .right = $4); }
  | "fix" UPPER_NAME "." type %prec REACHES_RIGHT  { $$ = TYPE(FIX, @$, .name = $2, .right = $4); }
  ;

applied_type
  : btype %prec REACHES_RIGHT
  | applied_type btype %prec REACHES_RIGHT  { $$ = TYPE(APPLY, @$, .left = $1, .right = $2); }
  ;

btype
  : type_atom
  | btype open_sort type ">"            { $$ = TYPE(SORT, @$, .left = $1, .right = $3); }
  | btype open_sort type "=>" type ">"
    { $$ = TYPE(SORT, @$, .left = $1, .input = $3, .right = $5); }
  ;

open_sort: "<" { parser->open_sorts++; } ;

type_atom
  : "Int"         { $$ = TYPE(BASE, @$, .base = TYPES->integer); }
  | "Double"      { $$ = TYPE(BASE, @$, .base = TYPES->real); }
  | "String"      { $$ = TYPE(BASE, @$, .base = TYPES->string); }
  | "Bool"        { $$ = TYPE(BASE, @$, .base = TYPES->boolean); }
  | "Top"         { $$ = TYPE(BASE, @$, .base = TYPES->top); }
  | "Bot"         { $$ = TYPE(BASE, @$, .base = TYPES->bot); }
  | "(" ")"       { $$ = TYPE(BASE, @$, .base = TYPES->unit); }
  | UPPER_NAME    { $$ = TYPE(NAME, @$, .name = $1); }
  | "(" type ")"  { $$ = $2; }
  | "[" type "]"  { $$ = TYPE(ARRAY, @$, .right = $2); }
  | record_type
  | "Trait" open_sort type ">"            { $$ = TYPE(TRAIT, @$, .right = $3); }
  | "Trait" open_sort type "=>" type ">"  { $$ = TYPE(TRAIT, @$, .input = $3, .right = $5); }
  ;

record_type
  : "{" "}"                                 { $$ = TYPE(BASE, @$, .base = TYPES->top); }
  | "{" type_fields optional_semicolon "}"  { $$ = TYPE(RECORD, @$, .entries = $2); }
  ;

type_fields
  : type_field                  { $$ = (Entries){0}; PUSH($$, $1); }
  | type_fields ";" type_field  { $$ = $1; PUSH($$, $3); }
  ;

type_field
  : label ":" type      { $$ = (Entry){.label = $1, .type = $3}; }
  | label "?" ":" type  { $$ = (Entry){.label = $1, .type = $4, .is_optional = true}; }
  ;

// Parameters

function: parameters result_type "=" expression { $$ = (Function){$1, $2, $4}; } ;
result_type: %empty { $$ = NULL; } | ":" type { $$ = $2; } ;
parameters: type_parameters | term_parameters ;

type_parameters
  : %empty                          { $$ = (Parameters){0}; }
  | type_parameters type_parameter  { $$ = $1; PUSH($$, $2); }
  ;

term_parameters
  : type_parameters parameter  { $$ = $1; PUSH($$, $2); }
  | term_parameters parameter  { $$ = $1; PUSH($$, $2); }
  ;

lambda_parameters
  : parameter                    { $$ = (Parameters){0}; PUSH($$, $1); }
  | lambda_parameters parameter  { $$ = $1; PUSH($$, $2); }
  ;

quantifiers
  : quantifier              { $$ = (Parameters){0}; PUSH($$, $1); }
  | quantifiers quantifier  { $$ = $1; PUSH($$, $2); }
  ;

type_parameter
  : UPPER_NAME                   { $$ = PARAMETER(TYPE, @$, .name = $1); }
  | "(" UPPER_NAME "*" type ")"  { $$ = PARAMETER(TYPE, @$, .name = $2, .type = $4); }
  ;

quantifier
  : type_binder                   { $$ = PARAMETER(TYPE, @$, .name = $1); }
  | "(" type_binder "*" type ")"  { $$ = PARAMETER(TYPE, @$, .name = $2, .type = $4); }
  ;

parameter
  : binder                    { $$ = PARAMETER(TERM, @$, .name = $1); }
  | "(" binder ":" type ")"   { $$ = PARAMETER(TERM, @$, .name = $2, .type = $4); }
  | "(" ")"
    { $$ = PARAMETER(TERM, @$, .name = {NULL, @$}, .type = TYPE(BASE, @$, .base = TYPES->unit)); }
  | "{" named_parameters "}"  { $$ = $2; $$->span = @$; }
  ;

named_parameters
  : %empty                     { $$ = PARAMETER(NAMED, @$); }
  | ".."                       { $$ = PARAMETER(NAMED, @$, .wildcard = @1); }
  | nameds optional_semicolon  { $$ = PARAMETER(NAMED, @$, .entries = $1); }
  | nameds optional_semicolon ".."  { $$ = PARAMETER(NAMED, @$, .entries = $1, .wildcard = @3); }
  ;

nameds
  : named             { $$ = (Entries){0}; PUSH($$, $1); }
  | nameds ";" named  { $$ = $1; PUSH($$, $3); }
  ;

named
  : LOWER_NAME ":" type        { $$ = (Entry){.label = $1, .type = $3}; }
  | LOWER_NAME "=" expression  { $$ = (Entry){.label = $1, .value = $3, .is_optional = true}; }
  ;

// Expressions

expression
  : operation %prec REACHES_RIGHT
  | operation ":" type  { $$ = EXPRESSION(ANNOTATION, @$, .left = $1, .type = $3); }
  ;

operation
  : application
  | operation ">>" operation  { $$ = PRIMITIVE(SEQUENCE, @$, $1, $3); }
  | operation ":=" operation  { $$ = PRIMITIVE(WRITE, @$, $1, $3); }
  | operation merge_operator operation %prec ","
    { $$ = merge(ARENA, @$, $1, (MergeOperand){$2, $3}); }
  | operation "^" operation   { $$ = EXPRESSION(FORWARD, @$, .left = $1, .right = $3); }
  | operation "||" operation  { $$ = EXPRESSION(OR, @$, .left = $1, .right = $3); }
  | operation "&&" operation  { $$ = EXPRESSION(AND, @$, .left = $1, .right = $3); }
  | operation "==" operation  { $$ = PRIMITIVE(EQUAL, @$, $1, $3); }
  | operation "!=" operation  { $$ = PRIMITIVE(NOT_EQUAL, @$, $1, $3); }
  | operation "<" operation   { $$ = PRIMITIVE(LESS, @$, $1, $3); }
  | operation "<=" operation  { $$ = PRIMITIVE(LESS_EQUAL, @$, $1, $3); }
  | operation ">" operation   { $$ = PRIMITIVE(GREATER, @$, $1, $3); }
  | operation ">=" operation  { $$ = PRIMITIVE(GREATER_EQUAL, @$, $1, $3); }
  | operation "++" operation  { $$ = PRIMITIVE(APPEND, @$, $1, $3); }
  | operation "+" operation   { $$ = PRIMITIVE(ADD, @$, $1, $3); }
  | operation "-" operation   { $$ = PRIMITIVE(SUBTRACT, @$, $1, $3); }
  | operation "*" operation   { $$ = PRIMITIVE(MULTIPLY, @$, $1, $3); }
  | operation "/" operation   { $$ = PRIMITIVE(DIVIDE, @$, $1, $3); }
  | operation "%" operation   { $$ = PRIMITIVE(REMAINDER, @$, $1, $3); }
  | operation "!!" operation  { $$ = PRIMITIVE(INDEX, @$, $1, $3); }
  | "-" operation %prec PREFIX  { $$ = PRIMITIVE(NEGATE, @$, $2, NULL); }
  | "#" operation %prec PREFIX  { $$ = PRIMITIVE(LENGTH, @$, $2, NULL); }
  | "√" operation %prec PREFIX  { $$ = PRIMITIVE(SQUARE_ROOT, @$, $2, NULL); }
  | NOT operation %prec PREFIX
    { $$ = EXPRESSION(IF, @$, .condition = $2, .left = EXPRESSION(BOOLEAN, @1, .boolean = false),
                      .right = EXPRESSION(BOOLEAN, @1, .boolean = true)); }
  | "\\" lambda_parameters "->" expression
    { $$ = EXPRESSION(FUNCTION, @$, .function = NEW(Function, $2, NULL, $4)); }
  | "/\\" quantifiers "." expression
    { $$ = EXPRESSION(FUNCTION, @$, .function = NEW(Function, $2, NULL, $4)); }
  | "if" expression "then" expression "else" expression
    { $$ = EXPRESSION(IF, @$, .condition = $2, .left = $4, .right = $6); }
  | "let" binder function "in" expression
    { $$ = define_in(ARENA, @$, DEFINITION($2, $3), $5); }
  | "let" "!" binder function "in" expression
    { $$ = define_in(ARENA, @$, DEFINITION($3, $4, .is_strict = true), $6); }
  | "let" record_pattern "=" expression "in" expression
    { $$ = EXPRESSION(LET_PATTERN, @$, .pattern = $2, .left = $4, .right = $6); }
  | "letrec" LOWER_NAME function "in" expression
    { $$ = define_in(ARENA, @$, DEFINITION($2, $3, .sees_itself = true), $5); }
  | "letrec" "{" definitions optional_semicolon "}" "in" expression
    { $$ = EXPRESSION(LET_GROUP, @$, .definitions = $3, .right = $7); }
  | "open" expression "in" expression  { $$ = EXPRESSION(OPEN, @$, .left = $2, .right = $4); }
  | "switch" expression member cases %prec REACHES_RIGHT
    { $$ = EXPRESSION(SWITCH, @$, .left = $2, .name = $3, .cases = $4); }
  | "trait" optional_self trait_clauses "=>" expression
    { TraitSyntax *trait = NEW(TraitSyntax, $2, $3.signature, $3.parent, $5, span_join(@1, @3));
      $$ = EXPRESSION(TRAIT, @$, .trait = trait); }
  | "new" operation %prec ":"  { $$ = EXPRESSION(NEW, @$, .left = $2); }
  | "fix" LOWER_NAME ":" type "." operation %prec ":"
    { $$ = EXPRESSION(FIX, @$, .name = $2, .type = $4, .left = $6); }
  ;

merge_operator
  : ","    { $$ = MERGE_DISJOINT; }
  | "+,"   { $$ = MERGE_PREFER_LEFT; }
  | ",+"   { $$ = MERGE_PREFER_RIGHT; }
  | "\\-"  { $$ = MERGE_SUBTRACT; }
  ;

member: %empty { $$ = (Name){0}; } | "as" binder { $$ = $2; } ;

definitions
  : LOWER_NAME function  { $$ = (Definitions){0}; PUSH($$, DEFINITION($1, $2, true)); }
  | definitions ";" LOWER_NAME function  { $$ = $1; PUSH($$, DEFINITION($3, $4, true)); }
  ;

cases
  : case        { $$ = (Cases){0}; PUSH($$, $1); }
  | cases case  { $$ = $1; PUSH($$, $2); }
  ;

case
  : "case" type guard "=>" expression  { $$ = (Case){.type = $2, .guard = $3, .body = $5}; }
  | PATTERN_CASE value_pattern guard "=>" expression
    { $$ = (Case){.pattern = $2, .guard = $3, .body = $5}; }
  ;

guard: %empty { $$ = NULL; } | "if" expression { $$ = $2; } ;

optional_self: %empty { $$ = (SelfClause){0}; } | self ;
self: "[" LOWER_NAME result_type "]" { $$ = (SelfClause){$2, $3}; } ;

trait_clauses
  : %empty                                   { $$ = (TraitSyntax){0}; }
  | "implements" type                        { $$ = (TraitSyntax){.signature = $2}; }
  | "inherits" expression                    { $$ = (TraitSyntax){.parent = $2}; }
  | "implements" type "inherits" expression  { $$ = (TraitSyntax){.signature = $2, .parent = $4}; }
  | "inherits" expression "implements" type  { $$ = (TraitSyntax){.signature = $4, .parent = $2}; }
  ;

application
  : removal
  | application removal  { $$ = apply(ARENA, @$, $1, (Argument){.value = $2}); }
  | application "@" btype %prec REACHES_RIGHT
    { $$ = apply(ARENA, @$, $1, (Argument){.type = $3}); }
  | "toString" projection          { $$ = PRIMITIVE(TO_STRING, @$, $2, NULL); }
  | "ref" projection               { $$ = PRIMITIVE(NEW_REF, @$, $2, NULL); }
  | "fold" "@" btype projection    { $$ = EXPRESSION(FOLD, @$, .type = $3, .left = $4); }
  | "unfold" "@" btype projection  { $$ = EXPRESSION(UNFOLD, @$, .type = $3, .left = $4); }
  ;

removal
  : projection
  | removal "\\" label  { $$ = EXPRESSION(REMOVE, @$, .left = $1, .name = $3); }
  | removal "\\\\" btype %prec REACHES_RIGHT
    { $$ = EXPRESSION(EXCLUDE, @$, .left = $1, .type = $3); }
  | removal RENAME_BRACKET label "<" "-" label "]"
    { $$ = EXPRESSION(RENAME, @$, .left = $1, .name = $3, .new_label = NEW(Name, $6.symbol, @6)); }
  ;

projection
  : dereference
  | projection "." label  { $$ = EXPRESSION(PROJECT, @$, .left = $1, .name = $3); }
  ;

dereference
  : atom
  | "!" dereference  { $$ = PRIMITIVE(READ, @$, $2, NULL); }
  ;

atom
  : literal
  | interpolation STRING  { $$ = add_text(parser, $1, @2, $2); $$->span = @$; }
  | "undefined"     { $$ = EXPRESSION(UNDEFINED, @$); }
  | LOWER_NAME      { $$ = EXPRESSION(VARIABLE, @$, .name = $1); }
  | "$" UPPER_NAME  { $$ = EXPRESSION(VARIABLE, @$, .name = $2); }
  | UPPER_NAME      { $$ = EXPRESSION(CONSTRUCTOR, @$, .name = $1); }
  | group
  | record
  | "[" "]"                              { $$ = EXPRESSION(ARRAY, @$); }
  | "[" elements optional_semicolon "]"  { $$ = EXPRESSION(ARRAY, @$, .elements = $2); }
  | DOCUMENT pieces DOCUMENT_END         { $$ = document_finish(parser->session, @$, $2); }
  ;

literal
  : INTEGER  { $$ = EXPRESSION(INTEGER, @$, .integer = $1); }
  | REAL     { $$ = EXPRESSION(REAL, @$, .real = $1); }
  | STRING   { $$ = EXPRESSION(STRING, @$, .string = $1); }
  | "true"   { $$ = EXPRESSION(BOOLEAN, @$, .boolean = true); }
  | "false"  { $$ = EXPRESSION(BOOLEAN, @$, .boolean = false); }
  ;

// "a\(e)b"  =  "a" ++ toString e ++ "b", where the token `"a\(` opens a bracket
interpolation
  : STRING_HEAD expression ")"  { $$ = add_value(parser, @$, add_text(parser, NULL, @1, $1), $2); }
  | interpolation STRING_HEAD expression ")"
    { $$ = add_value(parser, @$, add_text(parser, $1, @2, $2), $3); }
  ;

group
  : "(" ")"             { $$ = EXPRESSION(UNIT, @$); }
  | "(" expression ")"  { $$ = $2; $$->is_grouped = true; }
  ;

elements
  : expression               { $$ = (Expressions){0}; PUSH($$, $1); }
  | elements ";" expression  { $$ = $1; PUSH($$, $3); }
  ;

// Records

record
  : "{" "}"                            { $$ = EXPRESSION(RECORD, @$); }
  | "{" fields optional_semicolon "}"  { $$ = EXPRESSION(RECORD, @$, .fields = $2); }
  | UPDATE_BRACE expression "with" plain_fields optional_semicolon "}"
    { $$ = EXPRESSION(UPDATE, @$, .left = $2, .fields = $4); }
  ;

fields
  : field             { $$ = (FieldList){0}; PUSH($$, $1); }
  | fields ";" field  { $$ = $1; PUSH($$, $3); }
  ;

plain_fields
  : plain_field                   { $$ = (FieldList){0}; PUSH($$, $1); }
  | plain_fields ";" plain_field  { $$ = $1; PUSH($$, $3); }
  ;

field
  : field_definition
  | "override" field_definition  { $$ = $2; $$->is_override = true; }
  ;

field_definition
  : plain_field
  | pattern "." label field_function
    { $$ = $1; $$->span = span_join(@1, @3); $$->label = $3; $$->function = $4; }
  ;

plain_field: lazy_field | "!" lazy_field { $$ = $2; $$->is_strict = true; } ;

lazy_field
  : label field_function
    { $$ = NEW(FieldSyntax, .kind = FIELD_PLAIN, .span = @1, .label = $1, .function = $2); }
  | LOWER_NAME
    { $$ = NEW(FieldSyntax, .kind = FIELD_PLAIN, .span = @1, .label = $1, .is_short = true,
               .function = {.body = EXPRESSION(VARIABLE, @1, .name = $1)}); }
  ;

field_function: parameters "=" expression { $$ = (Function){$1, NULL, $3}; } ;

pattern
  : "(" label parameters ")"
    { $$ = NEW(FieldSyntax, .kind = FIELD_PATTERN, .constructor = $2, .arguments = $3); }
  | self "@" "(" label parameters ")"
    { $$ = NEW(FieldSyntax, .kind = FIELD_PATTERN, .self = $1, .constructor = $4,
               .arguments = $5); }
  | "_"   { $$ = NEW(FieldSyntax, .kind = FIELD_DEFAULT); }
  | self  { $$ = NEW(FieldSyntax, .kind = FIELD_DEFAULT, .self = $1); }
  ;

// The patterns of cases

value_pattern
  : binder                   { $$ = PATTERN(ANY, @$, .name = $1); }
  | "(" binder ":" type ")"  { $$ = PATTERN(TYPED, @$, .name = $2, .stated = $4); }
  | "(" value_pattern ")"    { $$ = $2; }
  | literal                  { $$ = PATTERN(LITERAL, @$, .literal = $1); }
  | "-" INTEGER  { $$ = PATTERN(LITERAL, @$, .literal = EXPRESSION(INTEGER, @$, .integer = -$2)); }
  | "-" REAL     { $$ = PATTERN(LITERAL, @$, .literal = EXPRESSION(REAL, @$, .real = -$2)); }
  | "(" ")"      { $$ = PATTERN(LITERAL, @$, .literal = EXPRESSION(UNIT, @$)); }
  | "[" "]"      { $$ = PATTERN(ARRAY, @$); }
  | "[" element_patterns optional_semicolon "]"  { $$ = PATTERN(ARRAY, @$, .parts = $2); }
  | record_pattern
  ;

record_pattern
  : "{" "}"                                    { $$ = PATTERN(ANY, @$); }
  | "{" field_patterns optional_semicolon "}"  { $$ = PATTERN(RECORD, @$, .parts = $2); }
  ;

element_patterns
  : value_pattern                       { $$ = (Patterns){0}; PUSH($$, $1); }
  | element_patterns ";" value_pattern  { $$ = $1; PUSH($$, $3); }
  ;

field_patterns
  : field_pattern                     { $$ = (Patterns){0}; PUSH($$, $1); }
  | field_patterns ";" field_pattern  { $$ = $1; PUSH($$, $3); }
  ;

field_pattern
  : label "=" value_pattern  { $$ = $3; $$->label = $1; }
  | LOWER_NAME               { $$ = PATTERN(ANY, @$, .label = $1, .name = $1); }
  ;

// Documents

pieces
  : %empty        { $$ = NULL; }
  | pieces piece  { $$ = document_join(parser->session, $1, $2); }
  ;

piece
  : TEXT  { $$ = document_text(parser->session, @$, EXPRESSION(STRING, @$, .string = $1)); }
  | LINE_BREAK  { $$ = document_line_break(parser->session, @$); }
  | INTERPOLATION expression ")"
    { $$ = document_text(parser->session, @$, PRIMITIVE(TO_STRING, @$, $2, NULL)); }
  | command_head
  | command
  ;

command_head
  : LOWER_COMMAND           { $$ = EXPRESSION(VARIABLE, @$, .name = $1); }
  | UPPER_COMMAND           { $$ = EXPRESSION(CONSTRUCTOR, @$, .name = $1); }
  | command_head "@" btype  { $$ = apply(ARENA, @$, $1, (Argument){.type = $3}); }
  ;

command
  : command_head document_argument  { $$ = apply(ARENA, @$, $1, (Argument){.value = $2}); }
  | command document_argument       { $$ = apply(ARENA, @$, $1, (Argument){.value = $2}); }
  ;

document_argument
  : group
  | record
  | TEXT_BRACKET pieces "]"  { $$ = document_finish(parser->session, @$, $2); }
  ;

%%

const char *token_kind_name(TokenKind kind) { return yysymbol_name((yysymbol_kind_t)kind); }

static int yyreport_syntax_error(const yypcontext_t *context, Parser *parser) {
  yysymbol_kind_t kinds[YYNTOKENS];
  int count = yypcontext_expected_tokens(context, kinds, YYNTOKENS);
  if (count < 0) return count;
  TokenSet expected = {0};
  for (int i = 0; i < count; i++) expected.has[kinds[i]] = true;
  explain_syntax_error(parser, &expected);
  return 0;
}
