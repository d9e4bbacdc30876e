package dev.saddleback.internal.risk;

import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.model.FixedRateMeasure;
import dev.saddleback.internal.questions.OutcomeSums;
import dev.saddleback.internal.questions.SumInfluence;
import dev.saddleback.internal.questions.Sums;
import dev.saddleback.internal.questions.WeighLosses;
import dev.saddleback.internal.questions.Weight;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a {@link Mixture} makes of some losses. */
public final class Assessment {
    /** A measure that rests on fewer scenarios than this is too far from normal, and too biased, for an interval. */
    private static final double FEWEST_EFFECTIVE = 30;

    /** A weight that is no further above 1 than this is 1. */
    private static final double ROUNDING = 1e-9;

    /** Outside these values of a rate times the range of the losses, a {@link FixedRateMeasure} costs a solver too many digits. */
    private static final double FLATTEST = 1e-3;

    private static final double STEEPEST = 1e3;

    /** One measure of the mixture, with the sums under its worst reweighting. */
    record Share(double share, Measure measure, Measure.Reweighting worst, WeighLosses.Weighed sums) {
        /** What turns probability times weight into this measure's part of q. */
        double factor() {
            return share / sums.moments().weight();
        }
    }

    private final Losses losses;
    private final List<Share> shares;

    Assessment(Losses losses, List<Share> shares) {
        this.losses = losses;
        this.shares = shares;
    }

    public double value() {
        double value = 0;
        for (Share one : shares) {
            OutcomeSums.Moments moments = one.sums.moments();
            value += one.share * (losses.highest() + moments.first() / moments.weight() - one.worst.penalty());
        }
        return value;
    }

    /** The expected size of a loss. */
    public double magnitude() {
        return losses.kept().magnitude();
    }

    /** The smooth measures at their best rates; empty if one of them is all but the mean or the worst case. */
    public List<FixedRateMeasure> fixedRates() {
        List<FixedRateMeasure> fixedRates = new ArrayList<>();
        for (Share one : shares) {
            double mean = one.sums.moments().weight() / losses.kept().probability();
            double radius = one.measure.bendRadius();
            if (one.worst.weight() instanceof Weight.Exponential weight) {
                fixedRates.add(new FixedRateMeasure(
                        one.share, true, weight.rate(), radius, weight.top() + StrictMath.log(mean) / weight.rate()));
            } else if (one.worst.weight() instanceof Weight.Ramp weight) {
                fixedRates.add(new FixedRateMeasure(one.share, false, 1 / mean, radius, weight.threshold() + mean));
            } else if (one.measure.tailLevel().isEmpty()) {
                return List.of();
            }
        }
        return fixedRates.stream()
                        .mapToDouble(smooth -> smooth.rate() * losses.range())
                        .allMatch(bent -> bent >= FLATTEST && bent <= STEEPEST)
                ? fixedRates
                : List.of();
    }

    /** A subgradient in the linked variables: the scenarios' own, under q. */
    public double[] slopes() {
        double[] slopes = Lanes.SHARED;
        for (Share one : shares) {
            slopes = Sums.plus(slopes, Vectors.times(one.factor(), one.sums.slopes()));
        }
        return slopes;
    }

    /** The least loss whose scenarios count for more than their probability; the highest if none does. */
    public double tail() {
        double low = losses.kept().lowest();
        double high = losses.highest();
        for (double middle = low / 2 + high / 2; middle > low && middle < high; middle = low / 2 + high / 2) {
            double density = 0;
            for (Share one : shares) {
                density += one.factor()
                        * one.worst.weight().at(middle)
                        * losses.kept().probability();
            }
            if (density > 1 + ROUNDING) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** Why a sample gives no honest interval for the value, as a clause. */
    public Optional<String> doubt() {
        for (Share one : shares) {
            double mass = one.sums.moments().weight();
            double effective = mass / one.sums.squares() * mass;
            if (one.worst.extreme()) {
                return Optional.of("the measure rests on the worst scenario, and a larger sample may hold a worse one");
            }
            if (!(one.worst.weight() instanceof Weight.Flat) && !(effective >= FEWEST_EFFECTIVE)) {
                long few = Math.max(1, (long) (effective + ROUNDING));
                return Optional.of("the measure rests on about " + few + (few == 1 ? " scenario" : " scenarios")
                        + ", and an interval needs " + (int) FEWEST_EFFECTIVE);
            }
        }
        return Optional.empty();
    }

    /** One more round, for the spread that the delta method needs. */
    public SumInfluence.Influence influence() {
        return losses.influence(influenceQuestion());
    }

    /** Whether some measure rests on the highest loss alone. */
    public boolean isExtreme() {
        return shares.stream().anyMatch(one -> one.worst.extreme());
    }

    /** One more round, while the workers still keep these losses. */
    public Majorant majorant() {
        SumInfluence question = influenceQuestion();
        return new Majorant(question, value() - new Majorant(question, 0).of(losses));
    }

    /** An expectation that equals the measure of these losses, and is at least the measure of any others. */
    public record Majorant(SumInfluence question, double offset) {
        public double of(Losses losses) {
            OutcomeSums.Moments sums = losses.influence(question).byProbability();
            return offset + sums.first() / sums.weight();
        }
    }

    private SumInfluence influenceQuestion() {
        return new SumInfluence(
                shares.stream().map(one -> one.worst.weight()).toList(),
                shares.stream()
                        .mapToDouble(one -> one.factor() * losses.kept().probability())
                        .toArray(),
                losses.mean());
    }
}
