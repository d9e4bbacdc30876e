package dev.saddleback.internal.risk;

import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.questions.BinLosses;
import dev.saddleback.internal.questions.KeepLosses;
import dev.saddleback.internal.questions.OutcomeSums;
import dev.saddleback.internal.questions.SumInfluence;
import dev.saddleback.internal.questions.WeighLosses;
import dev.saddleback.internal.questions.Weight;

/** The scenarios' losses at one first stage. The workers keep them until the next such pass, and answer with sums. */
public final class Losses {
    private final Workers workers;
    private final KeepLosses.Kept kept;

    /** Makes the pass. */
    public Losses(Workers workers, KeepLosses pass) {
        this.workers = workers;
        kept = workers.ask(pass);
        Stopped.unlessSound(kept.built());
    }

    public KeepLosses.Kept kept() {
        return kept;
    }

    double highest() {
        return kept.highest();
    }

    double range() {
        return kept.highest() - kept.lowest();
    }

    double mean() {
        return kept.sum() / kept.probability();
    }

    double variance() {
        OutcomeSums.Moments moments =
                workers.ask(new WeighLosses(new Weight.Flat(), mean(), false)).moments();
        return moments.second() / moments.weight();
    }

    /** The expectations of w, w d and w d^2, where w is the weight and d the loss less the highest. */
    OutcomeSums.Moments expect(Weight weight) {
        OutcomeSums.Moments sums = weigh(weight, false).moments();
        double all = kept.probability();
        return new OutcomeSums.Moments(sums.weight() / all, sums.first() / all, sums.second() / all);
    }

    WeighLosses.Weighed weigh(Weight weight, boolean withSlopes) {
        return workers.ask(new WeighLosses(weight, highest(), withSlopes));
    }

    SumInfluence.Influence influence(SumInfluence question) {
        return workers.ask(question);
    }

    /** The weight that picks this share of the probability from the top, exactly. Each round narrows it to one bin. */
    Weight.Cliff top(double share) {
        double wanted = share * kept.probability();
        double low = kept.lowest();
        double high = kept.highest();
        double within = kept.probability();
        while (low < high) {
            BinLosses.Binned bins = workers.ask(new BinLosses(low, high));
            int bin = BinLosses.BINS - 1;
            // Neither end is empty, so it never stops at an empty bin.
            for (; bin > 0 && bins.probability()[bin] < wanted; bin--) {
                wanted -= bins.probability()[bin];
            }
            low = bins.lowest()[bin];
            high = bins.highest()[bin];
            within = bins.probability()[bin];
        }
        return new Weight.Cliff(high, Math.min(1, wanted / within));
    }
}
