package dev.saddleback.internal.wire;

import dev.saddleback.Sampling;
import dev.saddleback.ScenarioCallback;
import dev.saddleback.Shape;
import dev.saddleback.internal.model.Scenarios;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The binary form of a source of scenarios. The caller says how a callback is written. */
final class ScenariosCodec {
    private enum Kind {
        DRAWN,
        ENUMERATED,
        TABLE,
        CALLBACK
    }

    private ScenariosCodec() {}

    static void write(Output out, Scenarios scenarios, Consumer<ScenarioCallback> callbacks) {
        out.int32(scenarios.count());
        if (scenarios instanceof Scenarios.Drawn drawn) {
            out.symbol(Kind.DRAWN).int64(drawn.seed()).symbol(drawn.sampling());
            out.int32(drawn.stream()).int32(drawn.batches());
        } else if (scenarios instanceof Scenarios.Enumerated enumerated) {
            out.symbol(Kind.ENUMERATED).list(enumerated.factors(), out::reals);
        } else if (scenarios instanceof Scenarios.Table table) {
            out.symbol(Kind.TABLE).int32(table.first());
            out.list(Arrays.asList(table.columns()), out::reals)
                    .reals(table.probabilities())
                    .list(table.labels(), out::text);
        } else {
            Scenarios.Callback code = (Scenarios.Callback) scenarios;
            out.symbol(Kind.CALLBACK);
            callbacks.accept(code.callback());
            Shape shape = code.shape();
            out.int32(shape.minVariables()).int32(shape.maxVariables());
            out.int32(shape.minRows()).int32(shape.maxRows());
            out.int32(shape.minEqualities()).int32(shape.maxEqualities()).flag(shape.smooth());
            out.int32(code.firstMin()).int32(code.firstMax());
            out.int32(code.first()).reals(code.probabilities());
        }
    }

    static Scenarios read(Input in, Supplier<ScenarioCallback> callbacks) {
        int count = in.int32();
        return switch (in.symbol(Kind.class)) {
            case DRAWN -> new Scenarios.Drawn(count, in.int64(), in.symbol(Sampling.class), in.int32(), in.int32());
            case ENUMERATED -> new Scenarios.Enumerated(count, in.list(in::reals));
            case TABLE ->
                new Scenarios.Table(
                        count, in.int32(), in.list(in::reals).toArray(double[][]::new), in.reals(), in.list(in::text));
            case CALLBACK ->
                new Scenarios.Callback(
                        count,
                        callbacks.get(),
                        new Shape(in.int32(), in.int32(), in.int32(), in.int32(), in.int32(), in.int32(), in.flag()),
                        in.int32(),
                        in.int32(),
                        in.int32(),
                        in.reals());
        };
    }
}
