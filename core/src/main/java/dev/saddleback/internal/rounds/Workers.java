package dev.saddleback.internal.rounds;

import dev.saddleback.InvalidInputException;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import java.util.function.Consumer;

/** A job's scenarios as a method sees them. Without a second stage, every round has an empty answer. */
public final class Workers {
    private static final int MOST_LANES = 256;
    private static final int MOST_SHARDS = 256;
    private static final int FEWEST_SHARDS = 8;

    private final Session session;
    private final Recipe recipe;

    public Workers(Session session, TwoStage problem, boolean redraw) {
        this.session = session;
        int count = problem.scenarios();
        Stage stage = problem.second();
        long size = 1L
                + stage.size()
                + stage.rows().size()
                + stage.objective().products().size();
        for (Row row : stage.rows()) {
            size += row.own().size() + row.linking().size();
        }
        // Wide blocks vectorise well, but a block must be short work, and there must be enough to share out.
        int widest = (int) Math.max(8, Math.min(MOST_LANES, (1 << 21) / size));
        int lanes = Math.max(1, Math.min(widest, (count + FEWEST_SHARDS - 1) / FEWEST_SHARDS));
        long linked = 1L + Inequality.linked(stage).length;
        long shards = Math.max(FEWEST_SHARDS, Math.min(MOST_SHARDS, (1 << 20) / (linked * linked)));
        recipe = new Recipe(
                stage, problem.source(), lanes, (int) Math.min(shards, (count + lanes - 1L) / lanes), redraw);
        if (count > 0) {
            session.open(recipe);
        }
    }

    public Session session() {
        return session;
    }

    public Recipe recipe() {
        return recipe;
    }

    public Tally ask(Operation operation, Effect effect, double[]... values) {
        return ask(Request.of(operation, effect, values));
    }

    public Tally ask(Request request) {
        session.poll();
        return recipe.shards() == 0 ? new Tally() : session.ask(request);
    }

    public void askEach(Request request, Consumer<Tally> consumer) {
        if (recipe.shards() > 0) {
            session.askEach(request, consumer);
        }
    }

    /** Refuses a job whose scenarios, at this many doubles each, cannot fit into the workers' heap. */
    public void reserve(long doublesEach) {
        // Each lane array has a header and a reference, and the collector needs room to work.
        double needed = 1.15
                        * doublesEach
                        * (8 + 24.0 / recipe.lanes())
                        * recipe.scenarios().count()
                + 24e6;
        if (recipe.shards() > 0 && needed > session.memory()) {
            long megabytes = (long) Math.ceil(needed / (1 << 20));
            throw new InvalidInputException(recipe.scenarios().count() + " scenarios need about " + megabytes
                    + " MB of heap, and the limit is " + (session.memory() >> 20)
                    + " MB. Use fewer scenarios, more nodes, or a larger heap (JAVA_OPTS=-Xmx"
                    + (megabytes + megabytes / 4) + "m).");
        }
    }
}
