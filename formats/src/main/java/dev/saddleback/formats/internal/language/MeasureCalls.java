package dev.saddleback.formats.internal.language;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Risk;
import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.syntax.Statement;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.RiskTerms;
import dev.saddleback.internal.model.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Calls that look at all scenarios at once: those of a {@code risk} statement, and {@code mean} and {@code cvar} in a
 * constraint. While such a statement is evaluated, each call stands in it as a variable of no stage.
 */
final class MeasureCalls {
    private static final int NO_STAGE = 3;
    private static final List<String> NAMES =
            Stream.of(RiskTerms.Kind.values()).map(RiskTerms.Kind::label).toList();

    /** Which kind of statement is being evaluated. */
    enum Context {
        OTHER,
        RISK,
        CONSTRAINT
    }

    /**
     * One call.
     *
     * @param body what it measures, in a constraint
     */
    record Use(RiskTerms.Term measure, Polynomial body, Place place) {}

    private final Evaluator evaluator;
    private final Symbols symbols;
    private final List<Use> uses = new ArrayList<>();
    private Context context = Context.OTHER;

    MeasureCalls(Evaluator evaluator, Symbols symbols) {
        this.evaluator = evaluator;
        this.symbols = symbols;
    }

    /** Evaluates an expression in which the calls of that context may stand. */
    Polynomial within(Context inner, Expr expr) {
        Context outer = context;
        context = inner;
        Polynomial value = evaluator.algebra().polynomial(evaluator.value(expr), expr.place());
        context = outer;
        return value;
    }

    /** The call that a variable stands for, if it does. */
    Optional<Use> use(int variable) {
        Symbols.Slot slot = symbols.variable(variable);
        return slot.stage() == NO_STAGE ? Optional.of(uses.get(slot.column())) : Optional.empty();
    }

    /** Whether some call has been met, so that a statement may hold one. */
    boolean any() {
        return !uses.isEmpty();
    }

    /** The value of a call, if it is one of these. */
    Optional<Value> call(Expr.Call call) {
        String name = call.function();
        if (!NAMES.contains(name)) {
            if (context == Context.RISK && !Functions.isKnown(name)) {
                throw call.place()
                        .error(name + " is not a risk measure." + Spelling.suggest(name, NAMES) + " There are "
                                + Words.list(NAMES) + ".");
            }
            return Optional.empty();
        }
        RiskTerms.Kind kind = RiskTerms.Kind.valueOf(name.toUpperCase(Locale.ROOT));
        boolean spans = kind == RiskTerms.Kind.MEAN || kind == RiskTerms.Kind.CVAR;
        if (context == Context.OTHER || (context == Context.CONSTRAINT && !spans)) {
            throw call.place()
                    .error(name + " looks at all scenarios at once, so it belongs in the statement risk: of stage 2"
                            + (spans
                                    ? ", or directly in a stage 2 constraint."
                                    : ". A constraint can hold mean(...) and cvar(level, ...)."));
        }
        List<Expr> arguments = call.arguments();
        int numbers = kind.hasArgument() ? 1 : 0;
        if (arguments.size() != numbers + (context == Context.RISK ? 0 : 1)) {
            throw call.place()
                    .error(
                            context == Context.RISK
                                    ? "In a risk, " + name + " measures the stage 2 objective, and takes "
                                            + (numbers == 0 ? "no argument." : "one number, as in " + name + "(0.9).")
                                    : "In a constraint, " + name + " is written as in "
                                            + (numbers == 0 ? "mean(short)." : "cvar(0.95, loss)."));
        }
        Polynomial body =
                context == Context.RISK ? new Polynomial(Formula.ZERO) : within(Context.OTHER, arguments.get(numbers));
        double argument = numbers == 0 ? 0 : evaluator.constant(arguments.get(0), "The argument of " + name);
        uses.add(new Use(placed(call.place(), () -> new RiskTerms.Term(1, kind, argument)), body, call.place()));
        return Optional.of(Polynomial.variable(
                symbols.addVariable(new Symbols.Slot(name, Player.MIN, NO_STAGE, uses.size() - 1))));
    }

    Risk risk(Statement.Risk statement) {
        Polynomial sum = within(Context.RISK, statement.measure()).collect();
        List<RiskTerms.Term> terms = new ArrayList<>();
        for (Polynomial.Term term : sum.terms()) {
            use(term.right())
                    .filter(use -> term.coefficient().isConstant())
                    .ifPresent(use -> terms.add(placed(
                            use.place(),
                            () -> new RiskTerms.Term(
                                    term.coefficient().value(),
                                    use.measure().kind(),
                                    use.measure().argument()))));
        }
        if (!sum.isAffine() || !sum.constant().is(0) || terms.size() < sum.size()) {
            throw statement
                    .place()
                    .error(
                            "A risk is a sum of measures with weights that are numbers or params, as in 0.7 * mean + 0.3 * cvar(0.95).");
        }
        return placed(statement.place(), () -> new RiskTerms(terms).checked());
    }

    private static <T> T placed(Place place, Supplier<T> maker) {
        try {
            return maker.get();
        } catch (InvalidInputException refusal) {
            throw place.error(String.valueOf(refusal.getMessage()));
        }
    }
}
