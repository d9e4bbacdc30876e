package dev.saddleback.internal.cluster;

import dev.saddleback.internal.protocol.Frame;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * One end of a link. It delivers messages whole, once and in order, over frames that may be lost. Only a few pieces
 * are ever under way, so a large table neither overflows Pekko's queue nor holds up the beats.
 */
final class Channel {
    private static final int WINDOW = 32;
    private static final int RECEIPT_EVERY = 8;
    private static final int RESEND_TICKS = 3;

    private record Part(boolean last, byte[] bytes) {}

    private final String self;
    private final long link;
    private final Consumer<Frame> wire;
    private final Deque<Part> waiting = new ArrayDeque<>();
    private final Deque<Part> underWay = new ArrayDeque<>();
    private List<byte[]> arriving = new ArrayList<>();

    /** How many pieces the other side has confirmed, how many this one has had, and of how many it has said so. */
    private long confirmed;

    private long received;
    private long announced;

    private boolean heard;
    private int silentTicks;
    private int stalledTicks;

    Channel(String self, long link, Consumer<Frame> wire) {
        this.self = self;
        this.link = link;
        this.wire = wire;
    }

    void send(List<byte[]> pieces) {
        for (int k = 0; k < pieces.size(); k++) {
            waiting.add(new Part(k == pieces.size() - 1, pieces.get(k)));
        }
        fillWindow();
    }

    /** Takes a beat or a piece, and gives the pieces of the message that it completes, or none. */
    List<byte[]> receive(Frame.Linked frame) {
        heard = true;
        silentTicks = 0;
        if (frame instanceof Frame.Beat beat) {
            confirm(beat.received());
        } else if (frame instanceof Frame.Piece piece) {
            confirm(piece.received());
            if (piece.sequence() == received) {
                return take(piece);
            }
        }
        return List.of();
    }

    /** Whether anything has come from the other side. */
    boolean heard() {
        return heard;
    }

    /** Beats, sends again what seems lost, and gives for how many ticks the other side has been silent. */
    int tick() {
        beat();
        stalledTicks = underWay.isEmpty() ? 0 : stalledTicks + 1;
        if (stalledTicks == RESEND_TICKS) {
            stalledTicks = 0;
            long sequence = confirmed;
            for (Part part : underWay) {
                transmit(part, sequence++);
            }
        }
        return ++silentTicks;
    }

    void beat() {
        announced = received;
        wire.accept(new Frame.Beat(self, link, received, !heard));
    }

    void close() {
        wire.accept(new Frame.Bye(self, link));
    }

    private List<byte[]> take(Frame.Piece piece) {
        arriving.add(piece.bytes());
        if (++received - announced >= RECEIPT_EVERY) {
            beat();
        }
        if (!piece.last()) {
            return List.of();
        }
        List<byte[]> message = arriving;
        arriving = new ArrayList<>();
        return message;
    }

    private void confirm(long count) {
        while (confirmed < count && underWay.poll() != null) {
            confirmed++;
            stalledTicks = 0;
        }
        fillWindow();
    }

    private void fillWindow() {
        while (underWay.size() < WINDOW && !waiting.isEmpty()) {
            Part part = waiting.remove();
            underWay.add(part);
            transmit(part, confirmed + underWay.size() - 1);
        }
    }

    private void transmit(Part part, long sequence) {
        announced = received;
        wire.accept(new Frame.Piece(self, link, received, sequence, part.last(), part.bytes()));
    }
}
