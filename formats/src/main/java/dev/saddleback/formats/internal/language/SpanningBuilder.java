package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.Rounding;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Spanning;
import dev.saddleback.internal.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Collects the constraints that span the scenarios. What each call measures becomes a helper variable of stage 2. */
final class SpanningBuilder {
    private final StageBuilder second;
    private final Symbols symbols;
    private final MeasureCalls measures;
    private final List<Spanning> constraints = new ArrayList<>();

    SpanningBuilder(StageBuilder second, Symbols symbols, MeasureCalls measures) {
        this.second = second;
        this.symbols = symbols;
        this.measures = measures;
    }

    List<Spanning> constraints() {
        return List.copyOf(constraints);
    }

    void add(Spanning constraint) {
        constraints.add(constraint);
    }

    /** Whether a constraint's body holds {@code mean} or {@code cvar}. */
    boolean spans(Polynomial body) {
        return measures.any()
                && (body.terms().stream()
                                .anyMatch(term -> measures.use(term.right()).isPresent())
                        || body.functions().stream().anyMatch(function -> spans(function.argument()))
                        || body.kinks().stream()
                                .flatMap(kink -> kink.pieces().stream())
                                .anyMatch(this::spans));
    }

    /** Adds {@code lower <= body <= upper}. */
    void add(String name, Formula lower, Polynomial body, Formula upper, Place place) {
        String subject = "The constraint " + name + " spans the scenarios";
        if (!body.collect().isAffine()) {
            throw place.error(
                    subject
                            + ", so it must be linear in mean(...) and cvar(...). Split it, or move max, min and abs inside them.");
        }
        double shift = fixed(body.constant(), subject, place);
        double below = fixed(lower, subject, place) - shift;
        double above = fixed(upper, subject, place) - shift;
        if (Rounding.crosses(below, above) || below == Double.POSITIVE_INFINITY || above == Double.NEGATIVE_INFINITY) {
            throw place.error(subject + ", and cannot lie from " + Words.number(below) + " to " + Words.number(above)
                    + ". Correct its sides.");
        }
        if (Double.isInfinite(below) && Double.isInfinite(above)) {
            return;
        }
        int side = Double.isInfinite(below) ? 1 : Double.isInfinite(above) ? -1 : 0;
        Polynomial mean = new Polynomial(Formula.ZERO);
        List<Part> parts = new ArrayList<>();
        for (Polynomial.Term term : body.terms()) {
            double weight = fixed(term.coefficient(), subject, place);
            Optional<MeasureCalls.Use> use = measures.use(term.right());
            if (use.isEmpty()) {
                requireFirstStage(term, subject, place);
                mean.add(term);
                continue;
            }
            Polynomial measured = use.get().body().collect();
            double level = use.get().measure().argument();
            if (level == 0 && measured.size() > 0) {
                mean.add(measured.scale(term.coefficient()));
            } else if (level == 0 || weight * side > 0) {
                parts.add(new Part(weight, level, measured, 1));
            } else {
                throw use.get()
                        .place()
                        .error(
                                "cvar is the mean of the highest values, so a constraint can only hold it down. For a floor under the lowest values, write cvar(level, -profit) <= -floor.");
            }
        }
        if (mean.collect().size() > 0) {
            parts.add(new Part(1, 0, mean, side));
        }
        Player player = parts.stream()
                .filter(part -> part.body.size() > 0)
                .map(part -> second.ownerOf(part.body, part.side, name, place))
                .reduce((one, other) -> {
                    if (one != other) {
                        throw place.error(
                                "The constraint " + name + " mixes variables of both players. A constraint binds one.");
                    }
                    return one;
                })
                .orElseThrow(() -> place.error(
                        subject + ", and has no variable. Leave it out, or add the decisions that it limits."));
        constraints.add(new Spanning(
                name,
                player,
                parts.stream().map(part -> term(name, player, part, place)).toList(),
                below,
                Math.max(below, above)));
    }

    /** @param side 1 if the constraint holds the body down, -1 if up, and 0 if both */
    private record Part(double weight, double level, Polynomial body, int side) {}

    private Spanning.Term term(String name, Player player, Part part, Place place) {
        boolean data = part.body.size() == 0;
        int helper = second.addVariable(Variable.helper("a part of " + name, player), place);
        second.addHelperRow(
                name, Row.Role.COPY, part.body.scale(Formula.of(-1)).add(Polynomial.variable(helper)), place);
        return new Spanning.Term(
                part.weight, part.level, symbols.variable(helper).column(), data);
    }

    private void requireFirstStage(Polynomial.Term term, String subject, Place place) {
        Symbols.Slot variable = symbols.variable(term.right());
        if (variable.stage() != 1) {
            throw place.error(
                    subject + ", but has the stage 2 variable " + variable.name()
                            + " outside mean(...) and cvar(...). Move it inside, or let a stage 1 variable m stand for the mean: m = mean(...).");
        }
    }

    private double fixed(Formula formula, String subject, Place place) {
        if (!formula.isConstant()) {
            throw place.error(subject + ", but has the random " + symbols.randomIn(formula)
                    + " outside mean(...) and cvar(...). Move it inside.");
        }
        return formula.value();
    }
}
