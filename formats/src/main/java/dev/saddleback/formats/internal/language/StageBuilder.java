package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.Requirement;
import dev.saddleback.formats.internal.Rounding;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.NamedExpression;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Product;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Collects the variables, constraints and objective of one stage, and holds them to that stage's rules. */
final class StageBuilder {
    private final int number;
    private final Symbols symbols;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final Polynomial objective = new Polynomial(Formula.ZERO);
    private final List<Atom> atoms = new ArrayList<>();
    private final List<NamedExpression> expressions = new ArrayList<>();
    private final KinkRewrite kinks;
    private final FirstStageCopies copies;

    StageBuilder(int number, Symbols symbols) {
        this.number = number;
        this.symbols = symbols;
        kinks = new KinkRewrite(this, symbols);
        copies = new FirstStageCopies(this, symbols);
    }

    int number() {
        return number;
    }

    Variable variable(int column) {
        return variables.get(column);
    }

    /** Who has the stage's first variable. */
    Optional<Player> mover() {
        return variables.stream().map(Variable::player).findFirst();
    }

    /** Gives the new variable's number. */
    int addVariable(Variable variable, Place place) {
        String name = variable.name();
        Formula lower = variable.lower();
        Formula upper = variable.upper();
        requireSides(lower, upper, "A bound of " + name, place);
        if (lower.isConstant() && upper.isConstant() && Rounding.crosses(lower.value(), upper.value())) {
            throw place.error("The bounds of " + name + " are infeasible: its lower bound "
                    + Words.number(lower.value()) + " is above its upper bound " + Words.number(upper.value()) + ".");
        }
        variables.add(variable);
        return symbols.addVariable(new Symbols.Slot(name, variable.player(), number, variables.size() - 1));
    }

    /** Adds {@code lower <= body <= upper}. */
    void addRow(String name, Formula lower, Polynomial body, Formula upper, Place place) {
        boolean noLower = lower.is(Double.NEGATIVE_INFINITY);
        kinks.inConstraint(body.collect(), noLower ? 1 : upper.is(Double.POSITIVE_INFINITY) ? -1 : 0);
        addRow(name, Row.Role.CONSTRAINT, lower, body, upper, place);
    }

    /**
     * Makes a part of a constraint linear, and tells whose it is.
     *
     * @param side 1 if the constraint holds the part down, -1 if up, and 0 if both
     */
    Player ownerOf(Polynomial part, int side, String constraint, Place place) {
        kinks.inConstraint(part, side);
        return playerOf(part.collect(), "The constraint " + constraint, place);
    }

    /** Adds {@code body = 0} for a copy, and otherwise {@code body <= 0}. */
    void addHelperRow(String name, Row.Role role, Polynomial body, Place place) {
        Formula side = body.constant().times(-1);
        addRow(name, role, role == Row.Role.COPY ? side : Formula.MINUS_INFINITY, body.withoutConstant(), side, place);
    }

    private void addRow(String name, Row.Role role, Formula lower, Polynomial body, Formula upper, Place place) {
        String subject = (role == Row.Role.CONSTRAINT ? "The constraint " : "A part of ") + name;
        if (!body.collect().isAffine()) {
            throw place.error(subject + " is not linear. Products, powers and functions of variables belong in an"
                    + " objective.");
        }
        Player player = playerOf(body, subject, place);
        Formula below = lower.isInfinite() ? lower : lower.minus(body.constant());
        Formula above = upper.isInfinite() ? upper : upper.minus(body.constant());
        boolean equality = lower == upper || (below.isConstant() && above.is(below.value()));
        requireSides(below, above, subject, place);
        boolean alwaysHolds = below.isConstant()
                && above.isConstant()
                && (body.size() == 0
                        ? below.value() <= 0 && above.value() >= 0
                        : below.isInfinite() && above.isInfinite());
        if (!alwaysHolds) {
            Linear own = linear(body, number, subject, place);
            Linear linking = number == 2 ? linear(body, 1, subject, place) : Linear.NONE;
            rows.add(new Row(name, player, own, linking, below, equality ? below : above, role));
        }
    }

    void addExpression(String name, Polynomial value, Place place) {
        String subject = "The expression " + name;
        if (!value.collect().isAffine()) {
            throw place.error(
                    subject
                            + " is not linear, so it cannot be named. Write products, powers and functions of variables where they are used.");
        }
        for (Polynomial.Term term : value.terms()) {
            requireKnown(symbols.variable(term.right()), subject, place);
        }
        expressions.add(new NamedExpression(
                name,
                linear(value, number, subject, place),
                number == 2 ? linear(value, 1, subject, place) : Linear.NONE,
                coefficient(value.constant(), subject, place)));
    }

    /** In stage 1, abs stays a term of its own, which may also curve the wrong way. */
    void addObjective(Polynomial written, Place place) {
        kinks.inObjective(number == 1 ? written.collect() : written.collect().absAsKinks());
        Polynomial part = number == 1 ? written : copies.replace(written.collect(), place);
        requireOwn(part.collect(), place);
        for (Polynomial.Applied function : part.functions()) {
            atoms.add(atom(function));
        }
        objective.add(part);
    }

    Stage build(Place place) {
        List<Product> products = new ArrayList<>();
        for (Polynomial.Term term : objective.collect().terms()) {
            if (term.left() != Polynomial.NONE) {
                products.add(new Product(
                        symbols.variable(term.left()).column(),
                        symbols.variable(term.right()).column(),
                        term.coefficient()));
            }
        }
        Linear linear = linear(objective, number, "The objective", place);
        Stage stage = new Stage(
                List.copyOf(variables),
                List.copyOf(rows),
                new Objective(objective.constant(), linear, List.copyOf(products), List.copyOf(atoms)),
                List.copyOf(expressions));
        if (stage.isEmpty() || number == 1 || symbols.requirements().isEmpty()) {
            return stage.isEmpty() ? Stage.NONE : stage;
        }
        Formula guarded = objective.constant();
        for (Requirement requirement : symbols.requirements()) {
            guarded = guarded.plus(requirement.guard());
        }
        return stage.with(new Objective(
                guarded, linear, stage.objective().products(), stage.objective().atoms()));
    }

    private Atom atom(Polynomial.Applied function) {
        Atom.Kind kind = function.kind();
        Place place = function.place();
        Polynomial argument = function.argument();
        if (number == 2 && !kind.smooth()) {
            throw place.error(kind.label()
                    + " of a variable is only allowed in stage 1. In stage 2, the objective must be convex-concave.");
        }
        requireOwn(argument, place);
        for (Polynomial.Term term : argument.terms()) {
            Symbols.Slot variable = symbols.variable(term.right());
            if (!kind.smooth() && kind != Atom.Kind.ABS && variable.player() == Player.MAX) {
                throw place.error(
                        kind.label() + " is only for the min player, and " + variable.name() + " is a max variable.");
            }
        }
        return new Atom(
                kind,
                coefficient(function.weight(), "The objective", place),
                linear(argument, number, "The objective", place),
                argument.constant(),
                function.parameter(),
                place.label());
    }

    /** Checks a part of the objective. */
    private void requireOwn(Polynomial polynomial, Place place) {
        coefficient(polynomial.constant(), "The objective", place);
        for (Polynomial.Term term : polynomial.terms()) {
            coefficient(term.coefficient(), "The objective", place);
            requireOwn(symbols.variable(term.right()), place);
            if (term.left() != Polynomial.NONE) {
                requireOwn(symbols.variable(term.left()), place);
            }
        }
    }

    private void requireOwn(Symbols.Slot variable, Place place) {
        if (variable.stage() != number) {
            throw place.error("The stage 1 objective uses " + variable.name()
                    + ", a stage 2 variable. Move the objective, or that term, to stage 2.");
        }
    }

    private void requireKnown(Symbols.Slot variable, String subject, Place place) {
        if (variable.stage() > number) {
            throw place.error(subject + " is in stage 1, but uses the stage 2 variable " + variable.name()
                    + ". Move it to stage 2.");
        }
    }

    private Player playerOf(Polynomial body, String subject, Place place) {
        Symbols.Slot first = null;
        for (Polynomial.Term term : body.terms()) {
            Symbols.Slot variable = symbols.variable(term.right());
            requireKnown(variable, subject, place);
            if (first == null) {
                first = variable;
            } else if (variable.player() != first.player()) {
                throw place.error(
                        subject + " mixes the " + first.player().label() + " variable " + first.name()
                                + " with the " + variable.player().label() + " variable " + variable.name()
                                + ". A constraint binds one player; the two meet only in the objective. If there is one decision maker, give both stages one sense.");
            }
        }
        return first == null ? Player.MIN : first.player();
    }

    /** The linear terms in one stage's variables. */
    private Linear linear(Polynomial polynomial, int stage, String subject, Place place) {
        int[] columns = new int[polynomial.size()];
        Formula[] coefficients = new Formula[polynomial.size()];
        int size = 0;
        for (Polynomial.Term term : polynomial.terms()) {
            Symbols.Slot variable = symbols.variable(term.right());
            if (term.left() == Polynomial.NONE && variable.stage() == stage) {
                columns[size] = variable.column();
                coefficients[size++] = coefficient(term.coefficient(), subject, place);
            }
        }
        return new Linear(Arrays.copyOf(columns, size), Arrays.copyOf(coefficients, size));
    }

    private void requireSides(Formula lower, Formula upper, String subject, Place place) {
        if (!lower.is(Double.NEGATIVE_INFINITY)) {
            coefficient(lower, subject, place);
        }
        if (!upper.is(Double.POSITIVE_INFINITY)) {
            coefficient(upper, subject, place);
        }
    }

    private Formula coefficient(Formula formula, String subject, Place place) {
        if (formula.isConstant() && !Double.isFinite(formula.value())) {
            throw place.error(subject + " holds " + formula.value() + " where it needs a finite number.");
        }
        if (number == 1 && !formula.isConstant()) {
            throw place.error(subject + " depends on the random " + symbols.randomIn(formula)
                    + ", which is not yet known in stage 1. Move it to stage 2, or use a param.");
        }
        return formula;
    }
}
