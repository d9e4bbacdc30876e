package dev.saddleback.internal.cluster;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** The messages that a link has yet to send. They are cut to size as late as can be, since the right size changes. */
final class Outbox {
    /** Part of a job's message. A last part without bytes tells the other side to discard the message. */
    record Part(long job, boolean last, byte[] bytes) {}

    private record Message(long job, Deque<byte[]> chunks) {}

    private final Deque<Message> messages = new ArrayDeque<>();

    /** Whether a part of the first message has gone, and how much of its first chunk. */
    private boolean begun;

    private int offset;

    void add(long job, List<byte[]> chunks) {
        messages.add(new Message(job, new ArrayDeque<>(chunks)));
    }

    boolean isEmpty() {
        return messages.isEmpty();
    }

    boolean holds(long job) {
        return messages.stream().anyMatch(message -> message.job() == job);
    }

    Part next(int mostBytes) {
        Message message = messages.element();
        byte[] chunk = message.chunks().element();
        int end = Math.min(chunk.length, offset + mostBytes);
        byte[] bytes = end - offset == chunk.length ? chunk : Arrays.copyOfRange(chunk, offset, end);
        offset = end;
        if (end == chunk.length) {
            message.chunks().remove();
            offset = 0;
        }
        begun = !message.chunks().isEmpty();
        if (!begun) {
            messages.remove();
        }
        return new Part(message.job(), !begun, bytes);
    }

    /** Drops what is left of a job's messages. */
    void withdraw(long job) {
        boolean brokenOff = begun && messages.element().job() == job;
        messages.removeIf(message -> message.job() == job);
        if (brokenOff) {
            offset = 0;
            messages.addFirst(new Message(job, new ArrayDeque<>(List.of(new byte[0]))));
        }
    }
}
