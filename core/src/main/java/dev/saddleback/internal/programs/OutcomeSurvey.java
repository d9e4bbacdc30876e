package dev.saddleback.internal.programs;

import dev.saddleback.Recourse;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.questions.ListRecourse;
import dev.saddleback.internal.questions.OutcomeSums;
import dev.saddleback.internal.questions.RecourseSource;
import dev.saddleback.internal.questions.SumOutcomes;
import java.util.function.Consumer;

/**
 * Asks the workers how the scenarios turn out at a fixed first stage.
 *
 * @param firstValue the first stage's own objective there
 * @param details whether the variables and duals are wanted too
 * @param cautious the player whose worst scenarios are listed
 */
record OutcomeSurvey(
        Workers workers, double[] point, double firstValue, RecourseSource source, boolean details, Player cautious) {
    /** High outcomes are the worst, unless only the max player moves in stage 2. */
    OutcomeSurvey(Workers workers, double[] point, double firstValue, RecourseSource source, boolean details) {
        this(workers, point, firstValue, source, details, mover(workers.recipe().stage()));
    }

    OutcomeSurvey seenBy(Player player) {
        return new OutcomeSurvey(workers, point, firstValue, source, details, player);
    }

    /** One pass, for all but the histogram and the spread. */
    OutcomeDistribution means() {
        return pass(false, 0, 1);
    }

    /** The first block places the histogram's bins. If it misjudged the spread badly, the pass is made again. */
    OutcomeDistribution gather() {
        OutcomeDistribution pilot = pass(true, 0, 1);
        pilot = pass(true, pilot.meanRecourse(), 1);
        double spread = pilot.usableSpread();
        OutcomeDistribution all = pass(false, pilot.meanRecourse(), spread);
        double off = Math.abs(all.meanRecourse() - pilot.meanRecourse());
        boolean fits =
                all.deviation() == 0 || (all.deviation() > spread / 4 && all.deviation() < 4 * spread && off < spread);
        return fits ? all : pass(false, all.meanRecourse(), all.usableSpread());
    }

    /** Hands each scenario's second stage to the consumer, in order. */
    void handOver(Consumer<Recourse> consumer) {
        workers.askEach(
                new ListRecourse(point, source, details),
                listing -> listing.entries().forEach(consumer));
    }

    private static Player mover(Stage stage) {
        return stage.size() == 0 || stage.columnsOf(Player.MIN).length > 0 ? Player.MIN : Player.MAX;
    }

    private OutcomeDistribution pass(boolean pilot, double centre, double spread) {
        boolean highIsBad = cautious == Player.MIN;
        OutcomeSums sums =
                workers.ask(new SumOutcomes(point, source, pilot, centre, spread, highIsBad, details && !pilot));
        Stopped.unlessSound(sums.built());
        return new OutcomeDistribution(sums, workers.recipe(), firstValue, centre);
    }
}
