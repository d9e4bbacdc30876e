package dev.saddleback.internal.cluster;

import dev.saddleback.events.Event;
import dev.saddleback.internal.metrics.Metrics;
import dev.saddleback.internal.metrics.Metrics.Count;
import dev.saddleback.internal.protocol.Frame;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * One end of a link. It delivers messages whole, once and in order, over frames that may be lost.
 *
 * <p>No timer decides that a piece is lost. Frames keep their order, so a piece is lost once a later beat is known to
 * have arrived without it. A resend thus waits exactly as long as the link takes, and a slow link sees none.
 */
final class Channel {
    /** Pekko drops what does not fit its queue of 3,072 frames. */
    private static final int MOST_PIECES = 512;

    private static final int MOST_ALLOWANCE_TICKS = 60;

    /** A part that is under way, with the counts of beats and ticks at which it left. */
    private record Sent(Outbox.Part part, long beats, long tick) {}

    private final String self;
    private final long link;
    private final Consumer<Frame> wire;
    private final Metrics metrics;
    private final SendWindow window = new SendWindow();
    private final Outbox outbox = new Outbox();
    private final Deque<Sent> underWay = new ArrayDeque<>();
    private final Deque<Outbox.Part> lost = new ArrayDeque<>();
    private List<byte[]> arriving = new ArrayList<>();
    private int bytesUnderWay;

    /** How many pieces the other side has confirmed, and how many this one has had. */
    private long confirmed;

    private long received;

    /** How many beats this side has sent, and the number of the other side's last one. */
    private long beats;

    private long echo;

    private long ticks;
    private boolean heard;
    private int silentTicks;

    Channel(String self, long link, Consumer<Frame> wire, Metrics metrics) {
        this.self = self;
        this.link = link;
        this.wire = wire;
        this.metrics = metrics;
    }

    void send(long job, List<byte[]> message) {
        outbox.add(job, message);
        fillWindow();
    }

    /** Whether some message of the job is not yet known to have arrived. */
    boolean carrying(long job) {
        return outbox.holds(job)
                || underWay.stream().anyMatch(sent -> sent.part().job() == job)
                || lost.stream().anyMatch(part -> part.job() == job);
    }

    /** Gives up the messages of a job that has ended, so that they keep no other waiting. */
    void withdraw(long job) {
        outbox.withdraw(job);
    }

    /** Takes a beat or a piece, and gives the pieces of the message that it completes, or none. */
    List<byte[]> receive(Frame.Linked frame) {
        heard = true;
        silentTicks = 0;
        List<byte[]> message = List.of();
        if (frame instanceof Frame.Beat beat) {
            echo = Math.max(echo, beat.number());
            confirm(beat.received());
            if (!underWay.isEmpty() && underWay.element().beats() < beat.echo()) {
                goBack();
            }
        } else if (frame instanceof Frame.Piece piece) {
            confirm(piece.received());
            if (piece.sequence() == received) {
                message = take(piece);
            }
        }
        fillWindow();
        return message;
    }

    /** Whether anything has come from the other side. */
    boolean heard() {
        return heard;
    }

    /** Beats, and gives for how many ticks the other side has been silent beyond what the link's delay explains. */
    int tick() {
        ticks++;
        beat();
        return ++silentTicks - (int) Math.min(2 * Math.max(0, window.delay() - 1), MOST_ALLOWANCE_TICKS);
    }

    void beat() {
        wire.accept(new Frame.Beat(self, link, received, !heard, ++beats, echo));
    }

    /** Tells how far a job has come. That may be lost. */
    void show(long job, Event.Iteration latest) {
        wire.accept(new Frame.Progress(self, link, job, latest.iteration(), latest.residual(), latest.objective()));
    }

    void close() {
        wire.accept(new Frame.Bye(self, link));
    }

    private List<byte[]> take(Frame.Piece piece) {
        metrics.add(Count.BYTES_RECEIVED, piece.bytes().length);
        arriving.add(piece.bytes());
        received++;
        if (piece.receipt()) {
            beat();
        }
        if (!piece.last()) {
            return List.of();
        }
        List<byte[]> message = piece.bytes().length == 0 ? List.of() : arriving;
        arriving = new ArrayList<>();
        return message;
    }

    private void confirm(long count) {
        for (; confirmed < count && !underWay.isEmpty(); confirmed++) {
            Sent sent = underWay.remove();
            bytesUnderWay -= sent.part().bytes().length;
            window.confirmed(sent.part().bytes().length, ticks - sent.tick(), !outbox.isEmpty());
        }
        // Around a new connection, a piece can come after the beat that followed it.
        while (confirmed < count && lost.poll() != null) {
            confirmed++;
        }
    }

    /** The other side takes pieces in order alone, so all that followed a lost one must go again. */
    private void goBack() {
        while (!underWay.isEmpty()) {
            lost.addFirst(underWay.removeLast().part());
        }
        bytesUnderWay = 0;
        window.lost();
    }

    private void fillWindow() {
        while (bytesUnderWay < window.bytes()
                && underWay.size() < MOST_PIECES
                && !(lost.isEmpty() && outbox.isEmpty())) {
            Count count = lost.isEmpty() ? Count.BYTES_SENT : Count.BYTES_RESENT;
            Outbox.Part part = lost.isEmpty() ? outbox.next(window.pieceBytes()) : lost.remove();
            metrics.add(count, part.bytes().length);
            long sequence = confirmed + underWay.size();
            underWay.add(new Sent(part, beats, ticks));
            bytesUnderWay += part.bytes().length;
            boolean receipt = 2 * bytesUnderWay >= window.bytes() || 2 * underWay.size() >= MOST_PIECES;
            wire.accept(new Frame.Piece(self, link, received, sequence, part.last(), receipt, part.bytes()));
        }
    }
}
