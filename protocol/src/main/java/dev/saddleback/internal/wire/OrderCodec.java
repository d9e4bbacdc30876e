package dev.saddleback.internal.wire;

import dev.saddleback.ScenarioCallback;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.protocol.Order;
import dev.saddleback.internal.questions.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/** The binary form of an {@link Order}. Of a table, a load carries the rows of its own shards and no others. */
public final class OrderCodec {
    private static final int LOAD = 0;
    private static final int ASK = 1;
    private static final int RELEASE = 2;
    private static final int DISMISS = 3;
    private static final int RESERVE = 4;

    private OrderCodec() {}

    /**
     * Gives the order's pieces.
     *
     * @throws Undeliverable if it holds a callback that cannot travel, or is too large
     */
    public static List<byte[]> encode(Order order) {
        return Undeliverable.guard(
                order.job(),
                order.round(),
                () -> Pieces.of(out -> write(out.int64(order.job()).int64(order.round()), order)));
    }

    /**
     * Gives the order back.
     *
     * @throws Undeliverable if it holds a callback whose classes the loader lacks, or is too large
     */
    public static Order decode(List<byte[]> pieces, ClassLoader loader) {
        Input in = Pieces.join(pieces);
        long job = in.int64();
        long round = in.int64();
        return Undeliverable.guard(job, round, () -> switch (in.int32()) {
            case LOAD -> readLoad(in, job, round, loader);
            case ASK ->
                new Order.Ask(job, round, in.int32(), in.ints(), RecordCodec.readQuestion(in), in.int64(), in.int64());
            case RELEASE -> new Order.Release(job, round, in.ints());
            case RESERVE -> new Order.Reserve(job, round, in.int32(), in.int64(), in.int64());
            case DISMISS -> new Order.Dismiss(job, round);
            default -> throw new IllegalArgumentException("an unknown order");
        });
    }

    private static void write(Output out, Order order) {
        if (order instanceof Order.Load load) {
            writeLoad(out.int32(LOAD), load);
        } else if (order instanceof Order.Ask ask) {
            RecordCodec.write(out.int32(ASK).int32(ask.site()).ints(ask.shards()), ask.question());
            out.int64(ask.before()).int64(ask.after());
        } else if (order instanceof Order.Release release) {
            out.int32(RELEASE).ints(release.shards());
        } else if (order instanceof Order.Reserve reserve) {
            out.int32(RESERVE).int32(reserve.site()).int64(reserve.bytes()).int64(reserve.scratch());
        } else {
            out.int32(DISMISS);
        }
    }

    private static void writeLoad(Output out, Order.Load load) {
        Recipe recipe = load.recipe();
        StageWriter.write(out, recipe.stage());
        out.ints(load.shards());
        out.flag(recipe.scenarios() instanceof Scenarios.Callback);
        if (recipe.scenarios() instanceof Scenarios.Callback code) {
            new CallbackWriter(out).write(code.callback());
        }
        Scenarios previous = null;
        for (int k = 0; k < load.shards().length; k++) {
            int shard = load.shards()[k];
            Scenarios slice = load.data().get(k).slice(recipe.start(shard), recipe.start(shard + 1));
            // A source that is not cut up gives itself as every slice.
            boolean repeat = slice.equals(previous);
            out.flag(repeat);
            if (!repeat) {
                ScenariosCodec.write(out, slice, callback -> {});
            }
            previous = slice;
        }

        out.int32(recipe.lanes()).int32(recipe.shards()).flag(recipe.redraw());
        out.int32(load.edition()).list(load.journal(), question -> RecordCodec.write(out, question));
        out.int64(load.state());
    }

    private static Order.Load readLoad(Input in, long job, long round, ClassLoader loader) {
        Stage stage = StageReader.read(in);
        int[] shards = in.ints();
        ScenarioCallback callback = in.flag() ? new CallbackReader(in, loader).read() : null;
        Supplier<ScenarioCallback> callbacks = () -> Objects.requireNonNull(callback);
        List<Scenarios> data = new ArrayList<>();
        for (int k = 0; k < shards.length; k++) {
            data.add(in.flag() ? data.get(k - 1) : ScenariosCodec.read(in, callbacks));
        }
        Recipe recipe = new Recipe(stage, data.get(0), in.int32(), in.int32(), in.flag());
        return new Order.Load(
                job, round, in.int32(), recipe, shards, data, in.list(() -> RecordCodec.readQuestion(in)), in.int64());
    }
}
