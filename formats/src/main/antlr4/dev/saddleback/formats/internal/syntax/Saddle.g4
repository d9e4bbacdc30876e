// Model files. Every ambiguity resolves greedily: `sum` takes a whole product, `then` and `else` a whole expression.
grammar Saddle;

model: (statement SEMICOLON)* EOF;

statement: stage | set | parameter | random | variable | constraint | objective;

stage: STAGE NUMBER;
set: SET name ((EQUAL | ASSIGN) members)?;
parameter: PARAM name indexing? ((EQUAL | ASSIGN) expression)?;
random: RANDOM name indexing? (TILDE law)?;
law: name OPEN expressions CLOSE;
variable: player=(MIN | MAX) VAR name indexing? (COMMA? attribute)*;
attribute: kind=(AT_LEAST | AT_MOST | ASSIGN | LESS | GREATER | EQUAL) expression;
constraint: SUBJECT_TO name indexing? COLON comparison;
objective: OBJECTIVE COLON expression;

indexing: OPEN_SET axis (COMMA axis)* (COLON condition)? CLOSE_SET;
axis: (name IN)? members;
members: OPEN_SET expressions? CLOSE_SET | first=expression (RANGE last=expression)?;

condition: operands+=conjunction (OR operands+=conjunction)*;
conjunction: operands+=comparison (AND operands+=comparison)*;
comparison: operands+=expression (operators+=(LESS | AT_MOST | EQUAL | UNEQUAL | AT_LEAST | GREATER) operands+=expression)*;

expressions: items+=expression (COMMA items+=expression)*;
expression: operands+=term (operators+=(PLUS | MINUS) operands+=term)*;
term: operands+=factor (operators+=(TIMES | OVER) operands+=factor)*;

factor
    : sign=(PLUS | MINUS) factor
    | SUM indexing term
    | IF condition THEN yes=expression (ELSE no=expression)?
    | primary (POWER factor)?
    ;

primary
    : NUMBER
    | STRING
    | OPEN condition CLOSE
    | OPEN_LIST expressions? CLOSE_LIST
    | name (OPEN arguments=expressions CLOSE | OPEN_LIST subscripts=expressions CLOSE_LIST)?
    ;

// The words that start a statement stay free for use as names.
name: NAME | STAGE | SET | PARAM | RANDOM | VAR | OBJECTIVE | MIN | MAX;

STAGE: 'stage';
SET: 'set';
PARAM: 'param';
RANDOM: 'random';
VAR: 'var';
OBJECTIVE: 'objective';
MIN: 'min';
MAX: 'max';
SUBJECT_TO: 's.t.' | 'subject' [ \t]+ 'to' [ \t\n];
SUM: 'sum';
IF: 'if';
THEN: 'then';
ELSE: 'else';
IN: 'in';
AND: 'and';
OR: 'or';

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
    : '\'' ~['\n]* '\''
    | '"' ~["\n]* '"'
    | [\u2018\u2019\u201A] ~[\u2018\u2019\n]* [\u2018\u2019]
    | [\u201C\u201D\u201E] ~[\u201C\u201D\n]* [\u201C\u201D]
    ;

// Wider than the Unicode letters, whose table is slow to load; TreeReader checks each declared name.
NAME: LETTER (LETTER | [0-9])*;
fragment LETTER: [a-zA-Z_\u00AA\u00B5\u00BA\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u1FFF\u2071\u207F-\u218F\u2C00-\u{10FFFF}];

COMMENT: '#' ~[\n]* -> skip;
SPACE: [ \t\n\f]+ -> skip;
STRAY: .;
