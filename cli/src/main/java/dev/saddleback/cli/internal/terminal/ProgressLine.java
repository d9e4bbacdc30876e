package dev.saddleback.cli.internal.terminal;

import dev.saddleback.events.Event;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows a solve: keeps what the progress line shows, and tells at once of anything out of the ordinary. */
public final class ProgressLine implements Consumer<Event> {
    private final Terminal terminal;
    private volatile String phase = "preparing the scenarios";
    private volatile Event.@Nullable Iteration latest;

    public ProgressLine(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void accept(Event event) {
        if (event instanceof Event.Iteration iteration) {
            latest = iteration;
        } else if (event instanceof Event.Started started) {
            phase = started.method().label();
            if (started.resumed()) {
                terminal.tell("Resuming from the checkpoint.");
            }
        } else if (event instanceof Event.Round round) {
            terminal.tell("Round " + round.round() + ": " + Notation.counted(round.scenarios(), "scenario")
                    + ", objective " + Notation.rounded(round.objective(), 7) + ", gap bound "
                    + Summaries.gapBound(round.gapBound(), round.objective()));
        } else if (event instanceof Event.WorkerFailed failed) {
            terminal.tell("Lost " + failed.worker() + ": " + failed.reason());
        } else if (event instanceof Event.Reassigned moved) {
            terminal.tell(moved.node() + " takes over " + Notation.counted(moved.shards(), "shard") + ".");
        } else if (event instanceof Event.Queued queued) {
            terminal.tell(
                    "Waiting for heap on " + queued.site() + ", at place " + queued.position() + " in its queue.");
        } else if (event instanceof Event.Waiting waiting) {
            terminal.tell("Waiting up to " + Notation.seconds(waiting.seconds()) + " for nodes: " + waiting.nodes()
                    + " of " + waiting.wanted() + " are up.");
        }
    }

    public String line() {
        Event.Iteration last = latest;
        if (last != null && !Double.isNaN(last.bound())) {
            return phase + "  best " + Notation.rounded(last.objective(), 7) + "  bound "
                    + Notation.rounded(last.bound(), 7)
                    + (Double.isFinite(last.gap()) ? "  gap " + Notation.percent(last.gap()) : "");
        }
        return last == null
                ? phase
                : phase + "  iteration " + last.iteration() + "  residual " + Notation.rounded(last.residual(), 2)
                        + "  objective " + Notation.rounded(last.objective(), 7);
    }
}
