--| Pass
-- An interpreter for a small language, with one library for each feature: its constructors, their
-- evaluation and their syntax. It runs the file that it is given, or else its standard input:
--
--   cpc run main.cp -- main.in
open arithmetic;
open conditions;
open variables;
open functions;
open output;

type Context = Scope & Output;
type E = Eval Context;
type Sig = ArithmeticSig<E> & ConditionSig<E> & VariableSig<E> & FunctionSig<E> & OutputSig<E>;

evaluation =
  evalArithmetic @Context , evalConditions @Context , evalVariables @Output ,
    evalFunctions @Output , evalOutput @Scope;

-- A later feature sees a token first, so the keywords are not taken for names.
syntax =
  outputSyntax
    (functionSyntax (conditionSyntax (variableSyntax (arithmeticSyntax (coreSyntax @E)))));

program = (new evaluation , syntax).expression 0;

if (peek ()).text != "" then unexpected "the end" (peek ())
else println (show (program.eval (emptyScope , { write = println })))
