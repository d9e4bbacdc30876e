// Model files. Every ambiguity resolves greedily: `sum` takes a whole product, `then` and `else` a whole expression.
// Numbers, sets and conditions share one hierarchy of expressions; the readers of the tree tell them apart.
grammar Saddle;

// Words that are keywords only by their position. Keywords.java gives them these types.
tokens { GOAL, CHECK, CHECK_EACH, TABLE, LABEL, ITERATED, QUANTIFIER, SETOF, NOT }

model: (statement SEMICOLON)* EOF;

statement: stage | declaration | constraint | objective | goal | check | table;
stage: STAGE NUMBER;
declaration: (kind=(SET | PARAM | RANDOM) | player=(MIN | MAX)? kind=VAR) name STRING? braces? (COMMA? attribute)*;
attribute
    : kind=(INTEGER | BINARY | SYMBOLIC | ORDERED | CIRCULAR)
    | kind=(ASSIGN | DEFAULT | DIMEN | WITHIN | IN | LESS | AT_MOST | EQUAL | UNEQUAL | AT_LEAST | GREATER) sets
    | kind=TILDE name OPEN arguments CLOSE
    ;
constraint: (SUBJECT_TO name | LABEL) STRING? braces? COLON operands+=expression (COMMA? relation operands+=expression)*;
objective: OBJECTIVE COLON expression;
goal: GOAL name STRING? braces? COLON expression;
check: (CHECK | CHECK_EACH braces) COLON? condition;
table
    : TABLE name STRING? name driver=STRING files+=STRING+ COLON
      (members=name LESS MINUS)? OPEN_LIST keys+=name (COMMA keys+=name)* CLOSE_LIST (COMMA field)*
    ;
field: parameter=name (TILDE heading=name)?;

braces: OPEN_SET arguments? (COLON condition)? CLOSE_SET;
arguments: items+=condition (COMMA items+=condition)*;
expressions: items+=expression (COMMA items+=expression)*;
relation: LESS | AT_MOST | EQUAL | UNEQUAL | AT_LEAST | GREATER;

condition: operands+=conjunction (OR operands+=conjunction)*;
conjunction: operands+=negation (AND operands+=negation)*;
negation: (NOT | BANG) negation | QUANTIFIER braces conjunction | comparison;
comparison: operands+=sets (negated=(NOT | BANG)? test=(IN | WITHIN) operands+=sets | (relation operands+=sets)*);
sets: operands+=range (operators+=(UNION | DIFF | SYMDIFF | INTER | CROSS) operands+=range)*;
range: first=expression (RANGE last=expression (BY step=expression)?)?;
expression: operands+=term (operators+=(PLUS | MINUS | EXCESS | JOIN) operands+=term)*;
term: operands+=factor (operators+=(TIMES | OVER | DIV | MOD) operands+=factor)*;
factor
    : sign=(PLUS | MINUS) factor
    | (SUM | ITERATED) braces term
    | SETOF braces expression
    | IF condition THEN yes=sets (ELSE no=sets)?
    | primary (POWER factor)?
    ;
primary
    : NUMBER
    | STRING
    | OPEN arguments CLOSE
    | OPEN_LIST expressions? CLOSE_LIST
    | braces
    | name (call=OPEN arguments? CLOSE | OPEN_LIST expressions CLOSE_LIST)?
    ;

// Only sum, if, then, else, in, and and or are reserved.
name
    : NAME | STAGE | SET | PARAM | RANDOM | VAR | OBJECTIVE | MIN | MAX
    | INTEGER | BINARY | SYMBOLIC | ORDERED | CIRCULAR | DEFAULT | DIMEN | WITHIN
    | UNION | DIFF | SYMDIFF | INTER | CROSS | BY | EXCESS | DIV | MOD
    ;

STAGE: 'stage';
SET: 'set';
PARAM: 'param';
RANDOM: 'random';
VAR: 'var';
OBJECTIVE: 'objective';
MIN: 'min';
MAX: 'max';
INTEGER: 'integer';
BINARY: 'binary' | 'logical';
SYMBOLIC: 'symbolic';
ORDERED: 'ordered';
CIRCULAR: 'circular';
DEFAULT: 'default';
DIMEN: 'dimen';
WITHIN: 'within';
UNION: 'union';
DIFF: 'diff';
SYMDIFF: 'symdiff';
INTER: 'inter';
CROSS: 'cross';
BY: 'by';
EXCESS: 'less';
DIV: 'div';
MOD: 'mod';
SUBJECT_TO: 's.t.' | 'subj' 'ect'? [ \t\n]+ 'to' [ \t\n];
SUM: 'sum';
IF: 'if';
THEN: 'then';
ELSE: 'else';
IN: 'in';
AND: 'and' | '&&';
OR: 'or' | '||';

SEMICOLON: ';';
COLON: ':';
COMMA: ',';
TILDE: [~\u223C];
ASSIGN: ':=';
RANGE: '..';
OPEN: '(';
CLOSE: ')';
OPEN_LIST: '[';
CLOSE_LIST: ']';
OPEN_SET: '{';
CLOSE_SET: '}';
PLUS: '+';
MINUS: '-';
JOIN: '&';
BANG: '!';
TIMES: [*\u00D7\u00B7\u22C5\u2217];
OVER: [/\u00F7];
POWER: '^' | '**';
LESS: '<';
GREATER: '>';
AT_MOST: '<=' | '\u2264';
AT_LEAST: '>=' | '\u2265';
EQUAL: '=' | '==';
UNEQUAL: '!=' | '<>' | '\u2260';

// The predicate leaves both points of 1..4 to the range.
NUMBER: ([0-9]+ ('.' {_input.LA(1) != '.'}? [0-9]*)? | '.' [0-9]+) ([eE] [+\-]? [0-9]+)?;
STRING
    : ('\'' ~['\n]* '\'')+
    | ('"' ~["\n]* '"')+
    | [\u2018\u2019\u201A] ~[\u2018\u2019\n]* [\u2018\u2019]
    | [\u201C\u201D\u201E] ~[\u201C\u201D\n]* [\u201C\u201D]
    ;

// Wider than the Unicode letters, whose table is slow to load; Scope checks each declared name.
NAME: LETTER (LETTER | [0-9])*;
fragment LETTER: [a-zA-Z_\u00AA\u00B5\u00BA\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u1FFF\u2071\u207F-\u218F\u2C00-\u{10FFFF}];

COMMENT: ('#' ~[\n]* | '/*' .*? '*/') -> skip;
OPEN_COMMENT: '/*';
SPACE: [ \t\n\f\u000B]+ -> skip;
STRAY: .;
