package dev.saddleback.internal.job;

import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.Question;
import dev.saddleback.internal.questions.Recipe;
import java.util.function.Consumer;

/** A job's scenarios as a method sees them. Without a second stage, every round has an empty answer. */
public final class Workers {
    private static final int MOST_LANES = 256;
    private static final int MOST_SHARDS = 256;
    private static final int FEWEST_SHARDS = 8;

    /** A stage of this size costs about as much in one lane as in a few, so few such scenarios share two blocks. */
    private static final int LONG = 5000;

    private static final int FEW_LANES = 8;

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
        int narrowest = size < LONG ? 1 : Math.min(FEW_LANES, (count + 1) / 2);
        int lanes = session.resumed()
                .lanes()
                .orElse(Math.max(
                        Math.max(1, narrowest), Math.min(widest, (count + FEWEST_SHARDS - 1) / FEWEST_SHARDS)));
        long linked = 1L + Inequality.linked(stage).length;
        long shards = Math.max(FEWEST_SHARDS, Math.min(MOST_SHARDS, (1 << 20) / (linked * linked)));
        recipe = new Recipe(
                stage, problem.source(), lanes, (int) Math.min(shards, (count + lanes - 1L) / lanes), redraw);
        reopen();
    }

    /** Gives the workers new, empty shards of these scenarios, in the place of whichever they have. */
    public void reopen() {
        if (recipe.shards() > 0) {
            session.open(recipe);
        }
    }

    public Session session() {
        return session;
    }

    public Recipe recipe() {
        return recipe;
    }

    public <A extends Answer<A>> A ask(Question<A> question) {
        session.poll();
        return recipe.shards() == 0 ? question.none() : session.ask(question);
    }

    /** Runs a method to its end. */
    public <A extends Answer<A>, S extends Stepwise<A, S>> S iterate(S start) {
        if (recipe.shards() > 0) {
            return session.iterate(start);
        }
        S state = start;
        while (state.question().isPresent()) {
            state = state.step(ask(state.question().get()));
        }
        return state;
    }

    public <A extends Answer<A>> void askEach(Question<A> question, Consumer<A> consumer) {
        if (recipe.shards() > 0) {
            session.askEach(question, consumer);
        }
    }

    /** Makes room for the scenarios in the workers' heap, at this many doubles each. */
    public void reserve(long doublesEach) {
        // Each lane array has a header and a reference, and the collector needs room to work.
        double needed = 1.15
                * doublesEach
                * (8 + 24.0 / recipe.lanes())
                * recipe.scenarios().count();
        if (recipe.shards() > 0) {
            session.reserve((long) needed);
        }
    }
}
