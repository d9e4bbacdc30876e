package dev.saddleback.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MistakesTest {
    private static final String HEAD =
            "set C = {'wheat', 'corn'}; param cost{C} = 1; random r ~ normal(0, 1); min var x{1..3}; max var y;\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            param a = 1 param b = 2;                  | 12 | A ; is missing
            param a = (1 + 2;                         | 17 | Expected ")"
            param a = 1 +                             | 14 | The file ends
            param a = 2 cost;                         | 13 | Is a *
            param a = 1,5;                            | 12 | decimal point
            param a = 5%;                             | 12 | 0.05
            param a = 'open;                          | 11 | not closed
            param a = 1e999;                          | 11 | too large
            parm a = 1;                               | 1  | Did you mean param?
            var z;                                    | 5  | min var or max var
            minimize: y;                              | 1  | Name the objective
            let z := 1;                               | 1  | AMPL scripts
            objective: y.lb;                          | 13 | Suffixes
            objective: Uniform(0, 1) * y;             | 12 | Uniform is not supported
            param a := -1, >= 0; objective: a * y;    | 12 | a is -1, but
            param a integer = 1.5;                    | 19 | a whole number
            param a symbolic in C = 'rye';            | 25 | be in C
            check{i in 1..3}: i < 3;                  | 1  | check[3] is 3, but it must be < 3
            set D within C = {'rye'};                 | 18 | rye, which is not within C
            param a := a + 1; objective: a * y;       | 12 | depends on itself
            objective: sum{(i, j) in C} y;            | 16 | have 1 part
            param a = next('corn', C);                | 11 | member 3 of a set that has 2
            objective: -max(x[1], 0);                 | 13 | curves the wrong way
            objective: max(y, 0);                     | 12 | curves the wrong way
            objective: max(x[1], y);                  | 12 | mixes
            s.t. c: abs(y) >= 1;                      | 9  | curves the wrong way
            s.t. c: max(y, 0) = 1;                    | 9  | equation
            objective: max(x[1], -abs(x[2]));         | 23 | curves the wrong way
            var e = y^2;                              | 5  | not linear
            var e = r * y;                            | 5  | not yet known
            stage 2; objective: r * max(x[1], 0);     | 25 | in scenario
            random s >= 0 ~ normal(0, 1); stage 2; min var u >= s; | 8  | be >= 0
            random s ~ gamma(0, 1);                   | 12 | shape > 0
            random s ~ binomial(2.5, 0.5);            | 12 | a whole n
            random s{C} ~ mvnormal(0, [[1, 2], [2, 1]]); | 27 | semidefinite
            random s{C} ~ mvnormal(0, [[1, 0], [1, 1]]); | 27 | symmetric
            data; param cots := 1;                    | 13 | Did you mean cost?
            data; param cost := rye 1;                | 21 | rye is not in C
            data; param cost := corn 1 corn 2;        | 28 | given twice
            data; param cost := corn wheat 2;         | 26 | needs a number
            data; param cost : a b := c 1 2;          | 18 | two subscripts
            data; set C := a b a;                     | 20 | twice
            min var z > 0;                            | 11 | takes >= and <=
            min var z >= 0, >= 1;                     | 17 | twice
            min var z >= 2, <= 1;                     | 9  | lower bound 2 is above
            min var z >= y;                           | 14 | the variable y
            min var z <= r;                           | 9  | the random r
            min var y;                                | 9  | already declared on line 1
            min var sum;                              | 9  | reserved
            stage 3;                                  | 7  | no stage 3
            set D = {1, 2, 1};                        | 16 | twice
            param a{1..2} = [1, 2, 3];                | 17 | needs 2 values
            param a{1..2, 1..2} = [[1, 2, 3], [4]];   | 24 | a[1] needs 2 values
            param a = [1, 2];                         | 11 | not a list
            param a; objective: a * y;                | 7  | Model.withData
            param a = a;                              | 11 | no value at this point
            param a = 1 / (2 - 2);                    | 13 | divides by 0
            param a = log(0);                         | 11 | log(0)
            param a = (-8)^0.5;                       | 15 | no finite value
            param a = cost['whaet'];                  | 11 | Did you mean cost[wheat]?
            param a = cots['corn'];                   | 11 | Did you mean cost?
            param a = sqr(2);                         | 11 | Did you mean sqrt?
            param a = normal(0, 1);                   | 11 | random r ~
            param a = C;                              | 11 | is a set
            param a = 'corn' + 1;                     | 18 | must be a number
            random s ~ norml(0, 1);                   | 12 | Did you mean normal?
            random s ~ normal(0);                     | 12 | normal(mean, sd)
            random s ~ normal(0, -1);                 | 12 | sd >= 0
            random s ~ triangular(0, 3, 2);           | 12 | low <= mode <= high
            random s ~ discrete([1, 2], [0.5, 0.4]);  | 29 | sum to 0.9
            random s ~ discrete([1, 2], [1.5, -0.5]); | 29 | negative
            random s; stage 2; min var u >= s;        | 8  | Model.table
            objective: x;                             | 12 | 1 subscript
            objective: x[4];                          | 12 | x[4] does not exist
            objective: x[r];                          | 14 | the random r
            objective: sum{i in 1..3} x[i] + i;       | 34 | only one product
            objective: x[1] * x[2] * y;               | 24 | more than quadratic
            objective: y^3;                           | 13 | even powers
            objective: 1 / y;                         | 14 | A divisor must be data
            objective: sqrt(y);                       | 12 | takes only data
            objective: exp(y^2);                      | 12 | must be linear
            objective: r * y;                         | 1  | not yet known in stage 1
            objective: Infinity * y;                  | 1  | finite
            objective: nonzero(y);                    | 12 | only for the min player
            objective: capped(x[1], 0);               | 25 | positive
            s.t. c: x[1] + y <= 1;                    | 6  | c mixes
            s.t. c: y^2 <= 1;                         | 6  | not linear
            s.t. c: y < 1;                            | 11 | strict
            s.t. c: 0 <= y >= 1;                      | 16 | Split
            s.t. c: y;                                | 6  | compares nothing
            stage 2; min var u; stage 1; objective: u; | 30 | a stage 2 variable
            stage 2; min var u; objective: nonzero(u); | 32 | only allowed in stage 1
            min var z{1..100000, 1..100000};          | 10 | past the limit
            objective: sum{1..1e6, 1..1e6: 1 = 0} y;  | 15 | past the limit
            min var z{i in 1..100000, i..100000};     | 10 | past the limit
            set D = 1..1e12;                          | 9  | past the limit
            """)
    void pointsAtTheMistake(String line, int column, String fragment) {
        Inspect.assertRefused(
                () -> Inspect.compile(HEAD + line),
                "m.saddle:2:" + column + ": ",
                fragment,
                "\n    " + line + "\n    " + " ".repeat(column - 1) + "^");
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "-", "[", "2^", "abs(", "x[", "sum{1..1} ", "if 1 then ", "if 0 then 0 else ", "sum{"})
    void refusesDeepNestingOfEveryKind(String opener) {
        Inspect.assertRefused(() -> Inspect.compile(HEAD + "objective: " + opener.repeat(5000) + "1;"), "limit of 100");
    }

    @Test
    void refusesAModelWithoutVariables() {
        Inspect.assertRefused(() -> Inspect.compile("# nothing\n"), "m.saddle: ", "no variables");
    }

    @Test
    void keepsControlCharactersOutOfMessages() {
        Inspect.assertRefused(() -> Inspect.compile("min var x \u001B[31m;"), "U+001B", "min var x ?[31m;");
    }

    @Test
    void suggestsAFileThatExists(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("battery.saddle"), "");
        Inspect.assertRefused(() -> Models.read(folder.resolve("batery.saddle")), "Did you mean battery.saddle?");
        Inspect.assertRefused(() -> Models.read(folder), "folder");
    }
}
