package dev.saddleback.internal.risk;

import dev.saddleback.Risk;
import dev.saddleback.internal.model.RiskTerms;
import dev.saddleback.internal.model.Tail;
import dev.saddleback.internal.questions.Weight;
import java.util.ArrayList;
import java.util.List;

/** A user's {@link Risk} as a weighted sum of measures. */
public final class Mixture {
    record Part(double share, Measure measure) {}

    private final List<Part> parts = new ArrayList<>();

    public Mixture(Risk risk) {
        for (RiskTerms.Term term : RiskTerms.of(risk).terms()) {
            if (term.weight() > 0) {
                parts.addAll(parts(term));
            }
        }
    }

    /** Whether it is nothing but {@link #tails}, so that a linear program can state it. */
    public boolean isLinear() {
        return tails().size() == parts.size();
    }

    /** Its parts that are means of tails. */
    public List<Tail> tails() {
        return parts.stream()
                .filter(part -> part.measure.tailLevel().isPresent())
                .map(part -> new Tail(part.share, part.measure.tailLevel().orElseThrow()))
                .toList();
    }

    /**
     * Measures losses of which at least one was solved.
     *
     * @param withSlopes whether the workers kept slopes, and a subgradient is wanted
     */
    public Assessment assess(Losses losses, boolean withSlopes) {
        List<Assessment.Share> shares = new ArrayList<>();
        for (Part part : parts) {
            Measure.Reweighting worst =
                    losses.range() > 0 || part.measure.tailLevel().isPresent()
                            ? part.measure.worstCase(losses)
                            : new Measure.Reweighting(new Weight.Flat(), 0, true);
            // Probabilities that miss a sum of 1 by rounding count as written in the mean, as they do without a risk.
            boolean asWritten = part.measure instanceof Mean && losses.kept().whole();
            shares.add(new Assessment.Share(
                    part.share * (asWritten ? losses.kept().probability() : 1),
                    part.measure,
                    worst,
                    losses.weigh(worst.weight(), withSlopes)));
        }
        return new Assessment(losses, shares);
    }

    private static List<Part> parts(RiskTerms.Term term) {
        double weight = term.weight();
        double argument = term.argument();
        return switch (term.isMean() ? RiskTerms.Kind.MEAN : term.kind()) {
            case MEAN -> List.of(new Part(weight, new Mean()));
            case WORST -> List.of(new Part(weight, new Worst()));
            case CVAR -> List.of(new Part(weight, new Cvar(argument)));
            case ENTROPIC -> List.of(new Part(weight, new Entropic(argument)));
            case KL -> List.of(new Part(weight, new KullbackLeibler(argument)));
            case CHI2 -> List.of(new Part(weight, new ChiSquare(argument)));
            case TOTAL_VARIATION -> TotalVariation.parts(weight, argument);
        };
    }
}
