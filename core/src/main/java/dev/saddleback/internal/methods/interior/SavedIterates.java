package dev.saddleback.internal.methods.interior;

import dev.saddleback.internal.job.Snapshot;
import dev.saddleback.internal.questions.ExportIterates;
import dev.saddleback.internal.questions.ImportIterates;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.questions.Scale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The interior method's part of a checkpoint. */
final class SavedIterates {
    private static final String FIRST = "interior";

    private SavedIterates() {}

    /** The attempt that wrote the snapshot's iterates, if it has any. */
    static Optional<Attempt> attemptOf(Snapshot snapshot) {
        double[] layout = snapshot.state().get(Snapshot.LAYOUT);
        return Stream.of(Attempt.values())
                .filter(attempt -> layout != null && attempt.layout == layout[0])
                .findFirst();
    }

    static Snapshot of(NewtonSystem system, Attempt attempt) {
        List<double[]> shards = new ArrayList<>();
        system.workers.askEach(new ExportIterates(), iterates -> shards.add(joined(iterates.arrays())));
        return new Snapshot(Map.of(FIRST, joined(system.at.saved()), Snapshot.LAYOUT, layout(system, attempt)), shards);
    }

    /** Takes up the snapshot's iterates, if it has any that fit. If not, the path begins again. */
    static boolean restore(NewtonSystem system, Attempt attempt, Snapshot snapshot) {
        double[] saved = snapshot.state().get(FIRST);
        if (saved == null || !Arrays.equals(snapshot.state().get(Snapshot.LAYOUT), layout(system, attempt))) {
            return false;
        }
        List<double[]> arrays = system.at.saved();
        for (int k = 0; k < saved.length; k++) {
            arrays.get(k)[0] = saved[k];
        }
        system.workers.ask(new ImportIterates(snapshot.shards()));
        return true;
    }

    /** What saved iterates depend on beyond the problem. */
    private static double[] layout(NewtonSystem system, Attempt attempt) {
        Recipe recipe = system.workers.recipe();
        Scale scale = system.at.kkt.scale;
        return new double[] {
            attempt.layout,
            recipe.lanes(),
            recipe.shards(),
            system.form.size,
            system.form.bounds.size(),
            scale.objective(),
            Arrays.hashCode(scale.units())
        };
    }

    private static double[] joined(List<double[]> arrays) {
        int size = 0;
        for (double[] array : arrays) {
            size += array.length;
        }
        double[] all = new double[size];
        int next = 0;
        for (double[] array : arrays) {
            System.arraycopy(array, 0, all, next, array.length);
            next += array.length;
        }
        return all;
    }
}
