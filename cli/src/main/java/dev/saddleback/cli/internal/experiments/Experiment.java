package dev.saddleback.cli.internal.experiments;

import dev.saddleback.cli.internal.plots.Figure;
import dev.saddleback.engine.Engine;
import java.util.function.Consumer;

/** Many solves of the paper's game, and what they show. */
public interface Experiment {
    /** The summary is for the terminal, and {@code unsolved} counts the runs that stopped short. */
    record Findings(String summary, String csv, Figure figure, long unsolved) {}

    /** The findings depend on the seed alone. {@code progress} is told a line before each solve. */
    Findings run(Engine engine, Consumer<String> progress);
}
