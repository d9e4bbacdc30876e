package dev.saddleback.internal.programs;

import dev.saddleback.Recourse;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.rounds.Tally;
import dev.saddleback.internal.rounds.Workers;
import dev.saddleback.internal.scenarios.Flaw;
import dev.saddleback.internal.shards.Report;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Asks the workers how the scenarios turn out at a fixed first stage.
 *
 * @param firstValue the first stage's own objective there
 * @param kept and interior: see {@link Report.Query}
 */
record Summary(Workers workers, double[] point, double firstValue, boolean kept, double[] interior) {
    /** The first block places the histogram's bins. If it misjudged the spread badly, the pass is made again. */
    Spread gather() {
        Spread pilot = pass(1, 0, 1);
        pilot = pass(1, pilot.meanRecourse(), 1);
        double spread = pilot.usableSpread();
        Spread all = pass(Integer.MAX_VALUE, pilot.meanRecourse(), spread);
        double off = Math.abs(all.meanRecourse() - pilot.meanRecourse());
        boolean fits =
                all.deviation() == 0 || (all.deviation() > spread / 4 && all.deviation() < 4 * spread && off < spread);
        return fits ? all : pass(Integer.MAX_VALUE, all.meanRecourse(), all.usableSpread());
    }

    /** Hands each scenario's second stage to the consumer, in order. */
    void handOver(Consumer<Recourse> consumer) {
        workers.askEach(query(Integer.MAX_VALUE, 0, 1, true).request(), tally -> {
            for (double[] row : tally.data()) {
                consumer.accept(new Row(
                        (int) row[0] + 1,
                        workers.recipe().scenarios().label((int) row[0]),
                        row[1],
                        row[2],
                        Arrays.copyOfRange(row, 3, row.length)));
            }
        });
    }

    private record Row(int scenario, String label, double probability, double value, double[] decisions)
            implements Recourse {}

    private Spread pass(int limit, double centre, double spread) {
        Tally tally = workers.ask(query(limit, centre, spread, false).request());
        Flaw.in(tally).ifPresent(Flaw::end);
        return new Spread(tally, workers.recipe(), firstValue, centre);
    }

    private Report.Query query(int limit, double centre, double spread, boolean rows) {
        Stage stage = workers.recipe().stage();
        int worse = stage.size() > 0 && stage.columnsOf(Player.MIN).length == 0 ? -1 : 1;
        return new Report.Query(point, kept, interior, limit, centre, spread, worse, rows);
    }
}
