package dev.saddleback.internal.questions;

/** How much heap would a scenario take under Algorithm 2? Nothing is drawn for it. */
public record WeighNewton() implements Question<WeighNewton.Storage> {
    /** The doubles that are kept for each scenario. */
    public record Storage(long doubles) implements Answer<Storage> {
        @Override
        public Storage plus(Storage later) {
            return later.doubles > doubles ? later : this;
        }
    }

    @Override
    public Effect effect() {
        return Effect.QUERY;
    }

    @Override
    public Storage none() {
        return new Storage(0);
    }
}
