package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.syntax.Statement;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Quantiles;
import dev.saddleback.internal.model.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/** Turns a distribution into a formula of one uniform number or outcome, by its inverse distribution function. */
final class Distributions {
    static final List<String> NAMES = List.of(
            "uniform",
            "normal",
            "lognormal",
            "exponential",
            "triangular",
            "discrete",
            "bernoulli",
            "binomial",
            "poisson",
            "gamma",
            "beta",
            "weibull",
            JointNormal.NAME);

    private static final double PROBABILITY_SLACK = 1e-3;

    /** Up to so many trials a binomial law lists its outcomes, so that they can be enumerated. */
    private static final int MOST_LISTED_TRIALS = 1000;

    private final Symbols symbols;
    private final Evaluator evaluator;
    private final Algebra algebra;
    private final SizeBudget budget;
    private int draws;
    private int infinity;

    Distributions(Symbols symbols, Evaluator evaluator, Algebra algebra, SizeBudget budget) {
        this.budget = budget;
        this.symbols = symbols;
        this.evaluator = evaluator;
        this.algebra = algebra;
    }

    /** The law of the random value with this name, independent of all earlier draws. */
    Formula law(Expr.Call call, String name) {
        infinity = 0;
        return switch (call.function()) {
            case "uniform" -> uniform(call, name);
            case "normal" -> normal(call, name, "mean", "sd");
            case "lognormal" -> Formula.apply(Op.EXP, normal(call, name, "mu", "sigma"));
            case "exponential" -> exponential(call, name);
            case "triangular" -> triangular(call, name);
            case "discrete" -> discrete(call, name);
            case "bernoulli" -> binomial(call, name, Formula.ONE, arguments(call, "p"));
            case "binomial" -> {
                Formula[] a = arguments(call, "n", "p");
                yield binomial(call, name, a[0], a);
            }
            case "poisson" -> poisson(call, name);
            case "gamma" ->
                positive(
                        call,
                        name,
                        "shape",
                        "scale",
                        (u, a) -> Formula.apply(Op.GAMMA_QUANTILE, u, a[0]).times(a[1]));
            case "beta" -> positive(call, name, "a", "b", (u, a) -> Formula.apply(Op.BETA_QUANTILE, u, a[0], a[1]));
            case "weibull" ->
                positive(
                        call,
                        name,
                        "shape",
                        "scale",
                        (u, a) -> Formula.apply(
                                        Op.POWER,
                                        Formula.apply(Op.LOG, Formula.ONE.minus(u))
                                                .times(-1),
                                        Formula.ONE.over(a[0]))
                                .times(a[1]));
            default ->
                throw call.place()
                        .error(call.function() + " is not a distribution." + Spelling.suggest(call.function(), NAMES)
                                + " There are " + String.join(", ", NAMES) + ".");
        };
    }

    /** The laws of all entries of a family that is drawn together, in their order. */
    List<Formula> joint(Expr.Call call, Family family) {
        requireArity(call, "means", "covariance");
        infinity = 0;
        return new JointNormal(call, family, evaluator, symbols, budget)
                .laws(() -> Formula.apply(Op.NORMAL_QUANTILE, Formula.uniform(draws++)));
    }

    /** The sign of an infinite outcome of the latest law, or 0. */
    int infinity() {
        return infinity;
    }

    private Formula uniform(Expr.Call call, String name) {
        Formula[] a = arguments(call, "low", "high");
        Formula draw = a[0].plus(a[1].minus(a[0]).times(Formula.uniform(draws++)));
        return provided(atMost(a[0], a[1]), draw, call, name, "low <= high", a);
    }

    private Formula normal(Expr.Call call, String name, String centre, String spread) {
        Formula[] a = arguments(call, centre, spread);
        Formula draw = a[0].plus(a[1].times(Formula.apply(Op.NORMAL_QUANTILE, Formula.uniform(draws++))));
        return provided(atMost(Formula.ZERO, a[1]), draw, call, name, spread + " >= 0", a);
    }

    private Formula exponential(Expr.Call call, String name) {
        Formula[] a = arguments(call, "mean");
        Formula draw = a[0].times(-1).times(Formula.apply(Op.LOG, Formula.ONE.minus(Formula.uniform(draws++))));
        return provided(atMost(Formula.ZERO, a[0]), draw, call, name, "mean >= 0", a);
    }

    private Formula triangular(Expr.Call call, String name) {
        Formula[] a = arguments(call, "low", "mode", "high");
        Formula width = a[2].minus(a[0]);
        Formula rise = a[1].minus(a[0]);
        Formula below = width.times(Formula.uniform(draws++));
        Formula draw = Formula.apply(
                Op.SELECT,
                Formula.apply(Op.LESS, below, rise),
                a[0].plus(Formula.apply(Op.SQRT, below.times(rise))),
                a[2].minus(Formula.apply(Op.SQRT, width.minus(below).times(a[2].minus(a[1])))));
        return provided(atMost(a[0], a[1]).times(atMost(a[1], a[2])), draw, call, name, "low <= mode <= high", a);
    }

    /** A law of two positive arguments. */
    private Formula positive(
            Expr.Call call,
            String name,
            String first,
            String second,
            BiFunction<Formula, Formula[], Formula> quantile) {
        Formula[] a = arguments(call, first, second);
        Formula valid = Formula.apply(Op.LESS, Formula.ZERO, a[0]).times(Formula.apply(Op.LESS, Formula.ZERO, a[1]));
        return provided(
                valid,
                quantile.apply(Formula.uniform(draws++), a),
                call,
                name,
                first + " > 0 and " + second + " > 0",
                a);
    }

    private Formula poisson(Expr.Call call, String name) {
        Formula[] a = arguments(call, "mean");
        return provided(
                atMost(Formula.ZERO, a[0]),
                Formula.apply(Op.POISSON_QUANTILE, Formula.uniform(draws++), a[0]),
                call,
                name,
                "mean >= 0",
                a);
    }

    /** The last argument is the probability of a success. */
    private Formula binomial(Expr.Call call, String name, Formula trials, Formula[] a) {
        Formula p = a[a.length - 1];
        Formula valid = atMost(Formula.ZERO, p)
                .times(atMost(p, Formula.ONE))
                .times(Formula.apply(Op.EQUAL, trials, Formula.apply(Op.FLOOR, Formula.apply(Op.ABS, trials))));
        if (!valid.is(1) || trials.value() > MOST_LISTED_TRIALS) {
            return provided(
                    valid,
                    Formula.apply(Op.BINOMIAL_QUANTILE, Formula.uniform(draws++), trials, p),
                    call,
                    name,
                    a.length == 1 ? "0 <= p <= 1" : "a whole n >= 0 and 0 <= p <= 1",
                    a);
        }
        budget.spend(trials.value(), call.place());
        double[] shares = Quantiles.binomialProbabilities((int) trials.value(), p.value());
        double[] counts = new double[shares.length];
        Arrays.setAll(counts, k -> k);
        return Formula.lookup(counts, Formula.outcome(draws++, shares));
    }

    private Formula discrete(Expr.Call call, String name) {
        requireArity(call, "[values]", "[probabilities]");
        List<Formula> values = list(call.arguments().get(0));
        for (Formula value : values) {
            if (value.isInfinite()) {
                if (infinity * value.value() < 0) {
                    throw call.place().error(name + " has both Infinity and -Infinity among its values. Keep one.");
                }
                infinity = (int) Math.signum(value.value());
            }
        }
        List<Formula> probabilities = list(call.arguments().get(1));
        Place place = call.arguments().get(1).place();
        if (values.size() != probabilities.size() || values.isEmpty()) {
            throw place.error(name + " needs one probability for each value, and has "
                    + Words.count(values.size(), "value") + " but " + probabilities.size() + " of those.");
        }
        Formula total = Formula.ZERO;
        Formula valid = Formula.ONE;
        for (Formula probability : probabilities) {
            total = total.plus(probability);
            valid = valid.times(atMost(Formula.ZERO, probability));
        }
        if (valid.is(0)) {
            throw place.error("A probability of " + name + " is negative.");
        }
        Formula miss = Formula.apply(Op.ABS, total.minus(Formula.ONE));
        valid = valid.times(atMost(miss, Formula.of(PROBABILITY_SLACK * (1 + 1e-9))));
        if (valid.is(0)) {
            throw place.error("The probabilities of " + name + " sum to " + Words.number(total.value())
                    + ". They must sum to 1; a fraction such as 1/3 is exact.");
        }
        return total.isConstant()
                ? finite(values, probabilities, total.value())
                : orNaN(valid, shifting(values, probabilities, total));
    }

    /** With fixed probabilities the value follows from an outcome, which can be enumerated. */
    private Formula finite(List<Formula> values, List<Formula> probabilities, double total) {
        double[] shares = new double[values.size()];
        double[] fixed = new double[values.size()];
        for (int k = 0; k < shares.length; k++) {
            shares[k] = probabilities.get(k).value() / total;
            fixed[k] = values.get(k).isConstant() ? values.get(k).value() : 0;
        }
        Formula outcome = Formula.outcome(draws++, shares);
        Formula draw = Formula.lookup(fixed, outcome);
        for (int k = 0; k < shares.length; k++) {
            if (!values.get(k).isConstant()) {
                draw = Formula.apply(Op.SELECT, Formula.apply(Op.EQUAL, outcome, Formula.of(k)), values.get(k), draw);
            }
        }
        return draw;
    }

    /** With random probabilities it is the last value whose predecessors sum to no more than a uniform number. */
    private Formula shifting(List<Formula> values, List<Formula> probabilities, Formula total) {
        Formula position = total.times(Formula.uniform(draws++));
        Formula before = Formula.ZERO;
        Formula draw = values.get(0);
        for (int k = 1; k < values.size(); k++) {
            before = before.plus(probabilities.get(k - 1));
            draw = Formula.apply(Op.SELECT, atMost(before, position), values.get(k), draw);
        }
        return draw;
    }

    /** A list in brackets, or all the entries of an indexed parameter. */
    private List<Formula> list(Expr expr) {
        List<Formula> formulas = new ArrayList<>();
        if (expr instanceof Expr.Items listed) {
            for (Expr item : listed.items()) {
                formulas.add(evaluator.data(item, "An argument of a distribution"));
            }
        } else if (expr instanceof Expr.Reference whole
                && whole.subscripts().isEmpty()
                && !symbols.family(whole).isSet()
                && symbols.family(whole).arity() == 1) {
            Family family = symbols.family(whole);
            evaluator
                    .indices()
                    .apart(() -> evaluator.indices().forAll(family.indexing(), () -> {
                        long[] key = evaluator.indices().key(family.indexing());
                        // A random value may list its own entries so far.
                        if (family.declaration() instanceof Statement.RandomValue && family.find(key) < 0) {
                            return false;
                        }
                        return formulas.add(algebra.data(
                                evaluator.entries().get(family, key, expr.place()),
                                "An argument of a distribution",
                                expr.place()));
                    }));
        } else {
            throw expr.place().error("discrete takes two lists, as in discrete([10, 20], [0.4, 0.6]).");
        }
        return formulas;
    }

    private Formula[] arguments(Expr.Call call, String... names) {
        requireArity(call, names);
        Formula[] arguments = new Formula[names.length];
        for (int k = 0; k < names.length; k++) {
            Expr argument = call.arguments().get(k);
            arguments[k] = argument(evaluator.value(argument), argument.place());
        }
        return arguments;
    }

    private Formula argument(Value value, Place place) {
        Formula formula = algebra.data(value, "An argument of a distribution", place);
        if (formula.isInfinite()) {
            throw place.error("An argument of a distribution must be finite.");
        }
        return formula;
    }

    private static void requireArity(Expr.Call call, String... names) {
        if (call.arguments().size() != names.length) {
            throw call.place()
                    .error(call.function() + "(" + String.join(", ", names) + ") takes "
                            + Words.count(names.length, "argument") + ", not "
                            + call.arguments().size() + ".");
        }
    }

    private static Formula provided(
            Formula valid, Formula draw, Expr.Call call, String name, String rule, Formula[] arguments) {
        if (valid.is(0)) {
            List<String> shown = new ArrayList<>();
            for (Formula argument : arguments) {
                shown.add(argument.isConstant() ? Words.number(argument.value()) : "...");
            }
            throw call.place()
                    .error(name + " is " + call.function() + "(" + String.join(", ", shown) + "), but that needs "
                            + rule + ".");
        }
        return orNaN(valid, draw);
    }

    /** Random arguments can only be checked in each scenario, where NaN fails the job and names the scenario. */
    private static Formula orNaN(Formula valid, Formula draw) {
        return Formula.apply(Op.SELECT, valid, draw, Formula.of(Double.NaN));
    }

    private static Formula atMost(Formula a, Formula b) {
        return Formula.apply(Op.LESS_EQUAL, a, b);
    }
}
