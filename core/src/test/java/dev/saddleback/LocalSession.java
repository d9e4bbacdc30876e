package dev.saddleback;

import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Snapshot;
import dev.saddleback.internal.job.Stepwise;
import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.Question;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.questions.Shard;
import dev.saddleback.internal.recourse.Shards;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Runs a program's rounds on the calling thread, with no actors. */
public class LocalSession implements Session {
    private final List<Shard> shards = new ArrayList<>();

    @Override
    public void open(Recipe recipe) {
        Shards factory = Shards.of(recipe);
        shards.clear();
        for (int shard = 0; shard < recipe.shards(); shard++) {
            shards.add(factory.open(shard, recipe.scenarios()));
        }
    }

    @Override
    public <A extends Answer<A>> A ask(Question<A> question) {
        List<Answer<?>> answers = new ArrayList<>();
        askEach(question, answers::add);
        return question.total(answers);
    }

    @Override
    public <A extends Answer<A>> void askEach(Question<A> question, Consumer<A> consumer) {
        for (Shard shard : shards) {
            Shard.Work work = shard.begin(question);
            while (!work.advance()) {
                poll();
            }
            consumer.accept(question.typed(work.answer()));
        }
    }

    @Override
    public <A extends Answer<A>, S extends Stepwise<A, S>> S iterate(S start) {
        S state = start;
        while (state.question().isPresent()) {
            state = state.step(ask(state.question().get()));
        }
        return state;
    }

    @Override
    public void poll() {}

    @Override
    public void reserve(long bytes) {}

    @Override
    public void started(Method method, int scenarios) {}

    @Override
    public void iterated(int iteration, double residual, double objective) {}

    @Override
    public void bounded(int iteration, double objective, double bound, double gap) {
        iterated(iteration, gap, objective);
    }

    @Override
    public Snapshot resumed() {
        return Snapshot.EMPTY;
    }

    @Override
    public boolean saveDue() {
        return false;
    }

    @Override
    public void save(Snapshot snapshot) {}
}
