package dev.saddleback.internal.questions;

import dev.saddleback.internal.lanes.Lanes;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Take back what {@link ExportIterates} gave, with one array for each shard. */
public record ImportIterates(List<double[]> shards) implements Question<Built> {
    @Override
    public Effect effect() {
        return Effect.STEP;
    }

    @Override
    public Built none() {
        return Built.SOUND;
    }

    @Override
    public ImportIterates forShards(BitSet wanted) {
        return new ImportIterates(IntStream.range(0, shards.size())
                .mapToObj(shard -> wanted.get(shard) ? shards.get(shard) : Lanes.SHARED)
                .toList());
    }
}
