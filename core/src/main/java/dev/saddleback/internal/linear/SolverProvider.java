package dev.saddleback.internal.linear;

import java.util.Optional;
import java.util.ServiceLoader;

/** Where {@link LinearSolver}s come from. It is a service of the module {@code saddleback-integers}. */
public interface SolverProvider {
    /** What has to be added to the class path before {@link #open} can work. It starts nothing. */
    Optional<String> missing();

    LinearSolver open();

    /** The dependency that this process lacks, if it lacks one. */
    static Optional<String> lacking() {
        return Installed.PROVIDER.isEmpty()
                ? Optional.of("dev.saddleback:saddleback-integers")
                : Installed.PROVIDER.get().missing();
    }

    /** A solver of the caller's own, or a {@link SolverFailure} if something is {@link #lacking}. */
    static LinearSolver solver() {
        lacking().ifPresent(dependency -> {
            throw new SolverFailure(
                    "The solver HiGHS is needed, and is not on the class path. Add the dependency " + dependency + ".");
        });
        return Installed.PROVIDER.orElseThrow().open();
    }

    /** Looked up when first needed. */
    final class Installed {
        private static final Optional<SolverProvider> PROVIDER = ServiceLoader.load(
                        SolverProvider.class, SolverProvider.class.getClassLoader())
                .findFirst();

        private Installed() {}
    }
}
