package dev.saddleback.internal.shards;

import dev.saddleback.Method;
import dev.saddleback.internal.rounds.Recipe;
import dev.saddleback.internal.rounds.Request;
import dev.saddleback.internal.rounds.Session;
import dev.saddleback.internal.rounds.Shard;
import dev.saddleback.internal.rounds.Snapshot;
import dev.saddleback.internal.rounds.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Runs a program's rounds on the calling thread, with no actors: for tests and benchmarks. */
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
    public Tally ask(Request request) {
        Tally total = new Tally();
        askEach(request, total::add);
        return total;
    }

    @Override
    public void askEach(Request request, Consumer<Tally> consumer) {
        for (int shard = 0; shard < shards.size(); shard++) {
            Shard.Work work = shards.get(shard).begin(request.forShard(shard));
            while (!work.advance()) {
                poll();
            }
            consumer.accept(work.tally());
        }
    }

    @Override
    public void poll() {}

    @Override
    public long memory() {
        return Runtime.getRuntime().maxMemory();
    }

    @Override
    public void started(Method method, int scenarios) {}

    @Override
    public void iterated(int iteration, double residual, double objective) {}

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
