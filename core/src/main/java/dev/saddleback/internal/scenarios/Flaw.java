package dev.saddleback.internal.scenarios;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Status;
import dev.saddleback.internal.rounds.Stopped;
import dev.saddleback.internal.rounds.Tally;
import java.util.Optional;

/** A scenario that a method cannot take. It travels as a note, so that the first one is named whoever finds it. */
public final class Flaw extends RuntimeException {
    private static final long serialVersionUID = 1L;
    /** Notes of flaws outrank all others. */
    private static final double RANK = 1e12;

    /** How grave it is. */
    public enum Kind {
        /** W or B lacks full row rank, so it needs the interior method. */
        RANK(1),
        /** It is not strongly convex-concave, so it needs the interior method. */
        FLAT(2),
        /** A lower bound lies above its upper bound. */
        INFEASIBLE(3),
        /** It is not convex-concave. */
        INVALID(4);

        private final int gravity;

        Kind(int gravity) {
            this.gravity = gravity;
        }
    }

    private final Kind kind;
    private final int scenario;
    private final String detail;

    public Flaw(Kind kind, int scenario, String detail) {
        super(detail, null, false, false);
        this.kind = kind;
        this.scenario = scenario;
        this.detail = detail;
    }

    /** The gravest flaw in the tally of a round that loads scenarios, and of those the first. */
    public static Optional<Flaw> in(Tally tally) {
        if (!tally.notes().isEmpty()) {
            Tally.Note note = tally.notes().get(0);
            for (Kind kind : Kind.values()) {
                if (note.rank() == kind.gravity * RANK - note.scenario()
                        && note.text().startsWith(kind.name())) {
                    return Optional.of(new Flaw(
                            kind,
                            note.scenario(),
                            note.text().substring(kind.name().length())));
                }
            }
        }
        return Optional.empty();
    }

    /** Makes this the tally's only note. */
    public void noteIn(Tally tally) {
        tally.notes().clear();
        tally.note(kind.gravity * RANK - scenario, scenario, kind.name() + detail);
    }

    public Kind kind() {
        return kind;
    }

    public String detail() {
        return detail;
    }

    /** Such as {@code scenario 3 is not convex in u[2]}. */
    public String describe() {
        return "scenario " + (scenario + 1) + " " + detail;
    }

    /** Ends the job for this flaw. */
    public void end() {
        if (kind == Kind.INFEASIBLE) {
            throw new Stopped(
                    Status.INFEASIBLE, "The problem has no solution, because " + describe() + ". Correct one of them.");
        }
        throw new InvalidInputException(describe());
    }
}
