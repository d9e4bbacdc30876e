package dev.saddleback.internal.cluster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.saddleback.internal.protocol.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChannelTest {
    private final List<Frame> forth = new ArrayList<>();
    private final List<Frame> back = new ArrayList<>();
    private final Channel sender = new Channel("a:1", 1, forth::add);
    private final Channel receiver = new Channel("b:1", 1, back::add);
    private final List<List<byte[]>> delivered = new ArrayList<>();

    @Test
    void aLongMessageFlowsAWindowAtATimeWithoutWaitingForTicks() {
        sender.send(message(500));
        assertEquals(32, forth.size());

        while (!forth.isEmpty()) {
            exchange(new Random(0), 0);
        }

        assertArrayEquals(message(500).toArray(), delivered.get(0).toArray());
    }

    @Test
    void messagesArriveWholeOnceAndInOrderOverABadWire() {
        Random random = new Random(1);
        for (int size = 1; size <= 50; size++) {
            sender.send(message(size));
        }

        for (int tick = 0; tick < 5000; tick++) {
            sender.tick();
            receiver.tick();
            exchange(random, 0.1);
        }

        assertEquals(50, delivered.size());
        for (int size = 1; size <= 50; size++) {
            assertArrayEquals(message(size).toArray(), delivered.get(size - 1).toArray());
        }
    }

    @Test
    void anyFrameEndsASilence() {
        sender.tick();
        assertEquals(2, sender.tick());
        sender.receive(new Frame.Beat("b:1", 1, 0, false));
        assertEquals(1, sender.tick());
    }

    private void exchange(Random random, double trouble) {
        carry(forth, receiver, random, trouble);
        carry(back, sender, random, trouble);
    }

    private void carry(List<Frame> wire, Channel to, Random random, double trouble) {
        for (Frame frame : wire) {
            int copies = random.nextDouble() < trouble ? 2 * random.nextInt(2) : 1;
            for (int copy = 0; copy < copies; copy++) {
                List<byte[]> message = to.receive((Frame.Linked) frame);
                if (!message.isEmpty()) {
                    delivered.add(message);
                }
            }
        }
        wire.clear();
    }

    private static List<byte[]> message(int pieces) {
        return IntStream.range(0, pieces)
                .mapToObj(k -> new byte[] {(byte) pieces, (byte) k})
                .toList();
    }
}
