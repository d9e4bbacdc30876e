package dev.saddleback.internal.questions;

import java.util.Optional;

/**
 * What loading the scenarios found.
 *
 * @param redrawn how many were drawn again
 * @param flaw the gravest, and of those the first
 */
public record Built(int redrawn, Optional<Flaw> flaw) implements Answer<Built> {
    public static final Built SOUND = new Built(0, Optional.empty());

    static Built of(Flaw flaw) {
        return new Built(0, Optional.of(flaw));
    }

    @Override
    public Built plus(Built later) {
        boolean graver = later.flaw.isPresent()
                && (flaw.isEmpty()
                        || later.flaw.get().kind().compareTo(flaw.get().kind()) > 0);
        return new Built(redrawn + later.redrawn, graver ? later.flaw : flaw);
    }
}
