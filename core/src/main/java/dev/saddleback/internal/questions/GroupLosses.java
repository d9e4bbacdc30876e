package dev.saddleback.internal.questions;

import dev.saddleback.internal.lanes.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Sum the losses and slopes that {@link KeepLosses} kept, times their probabilities, over so many runs of scenarios. */
public record GroupLosses(int groups) implements Question<GroupLosses.Grouped> {
    public record Group(int number, double loss, double[] slopes) {}

    /** In rising order, without the groups that have no scenario of positive probability. */
    public record Grouped(List<Group> groups) implements Answer<Grouped> {
        @Override
        public Grouped plus(Grouped later) {
            List<Group> all = new ArrayList<>(groups);
            for (Group group : later.groups) {
                Group last = all.isEmpty() ? null : all.get(all.size() - 1);
                if (last != null && last.number == group.number) {
                    all.set(
                            all.size() - 1,
                            new Group(
                                    group.number, last.loss + group.loss, Vectors.plus(last.slopes, 1, group.slopes)));
                } else {
                    all.add(group);
                }
            }
            return new Grouped(all);
        }
    }

    public int groupOf(int scenario, int count) {
        return (int) ((long) scenario * groups / count);
    }

    /** The first scenario of a group; for {@code groups()} itself, their count. */
    public int start(int group, int count) {
        return (int) (((long) group * count + groups - 1) / groups);
    }

    @Override
    public Effect effect() {
        return Effect.QUERY;
    }

    @Override
    public Grouped none() {
        return new Grouped(List.of());
    }
}
