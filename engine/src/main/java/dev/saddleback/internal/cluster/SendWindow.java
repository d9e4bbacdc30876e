package dev.saddleback.internal.cluster;

/**
 * How many bytes a link may have under way. It grows while receipts come promptly and shrinks when they lag, so the
 * backlog in the network stays near a second at any speed, and beats are never long behind it.
 */
final class SendWindow {
    private static final int LEAST_BYTES = 16 << 10;
    private static final int FIRST_BYTES = 64 << 10;
    private static final int MOST_BYTES = 6 << 20;

    /** A link that slows down at a stroke must still carry a whole piece before it counts as silent. */
    private static final int MOST_PIECE_BYTES = 64 << 10;

    /** A receipt that takes this many ticks longer than the quickest one has waited in a backlog. */
    private static final int LAG_TICKS = 2;

    private int bytes = FIRST_BYTES;
    private long quickest = Long.MAX_VALUE;
    private long latest;

    int bytes() {
        return bytes;
    }

    int pieceBytes() {
        return Math.min(bytes / 4, MOST_PIECE_BYTES);
    }

    /** How many ticks the last receipt took. */
    long delay() {
        return latest;
    }

    /** A piece was confirmed after so many ticks. A window that held nothing back has not been tried, and stays. */
    void confirmed(int pieceBytes, long ticks, boolean heldBack) {
        latest = ticks;
        quickest = Math.min(quickest, ticks);
        if (ticks - quickest >= LAG_TICKS) {
            bytes = Math.max(LEAST_BYTES, bytes - pieceBytes / 2);
        } else if (heldBack) {
            bytes = Math.min(MOST_BYTES, bytes + pieceBytes);
        }
    }

    void lost() {
        bytes = Math.max(LEAST_BYTES, bytes / 2);
    }
}
