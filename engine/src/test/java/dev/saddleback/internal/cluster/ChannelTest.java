package dev.saddleback.internal.cluster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.internal.metrics.Metrics;
import dev.saddleback.internal.protocol.Frame;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChannelTest {
    private static final int PIECE = 20_000;

    private final List<Frame> forth = new ArrayList<>();
    private final List<Frame> back = new ArrayList<>();
    private final Channel sender = new Channel("a:1", 1, forth::add, Metrics.NONE);
    private final Channel receiver = new Channel("b:1", 1, back::add, Metrics.NONE);
    private final List<List<byte[]>> delivered = new ArrayList<>();

    @Test
    void aLongMessageFlowsAWindowAtATimeWithoutWaitingForTicks() {
        sender.send(1, message(200));
        assertTrue(forth.size() < 10);

        while (!forth.isEmpty()) {
            exchange(new Random(0), 0);
        }

        assertArrayEquals(joined(message(200)), joined(delivered.get(0)));
    }

    /** The wire carries 50 kB a tick, and holds back the rest. */
    @Test
    void aSlowWireCarriesNothingTwiceAndIsNeverTakenForSilent() {
        sender.send(1, message(200));
        int budget = 0;
        int ticks = 0;
        for (; delivered.isEmpty(); ticks++) {
            assertTrue(Math.max(sender.tick(), receiver.tick()) <= 3);
            for (budget += 50_000; budget > 0 && !forth.isEmpty(); ) {
                Frame frame = forth.remove(0);
                budget -= frame instanceof Frame.Piece piece ? piece.bytes().length : 0;
                carry(new ArrayList<>(List.of(frame)), receiver, new Random(0), 0);
                carry(back, sender, new Random(0), 0);
            }
        }

        assertEquals(200 * PIECE / 50_000.0, ticks, 1);
    }

    @Test
    void theMessageOfAJobThatHasEndedIsBrokenOff() {
        sender.send(1, message(200));
        sender.send(2, message(3));
        sender.withdraw(1);

        while (!forth.isEmpty()) {
            exchange(new Random(0), 0);
        }

        assertEquals(1, delivered.size());
        assertArrayEquals(joined(message(3)), joined(delivered.get(0)));
    }

    @Test
    void messagesArriveWholeOnceAndInOrderOverABadWire() {
        Random random = new Random(1);
        for (int size = 1; size <= 50; size++) {
            sender.send(1, message(size));
        }

        for (int tick = 0; tick < 5000; tick++) {
            sender.tick();
            receiver.tick();
            exchange(random, 0.1);
        }

        assertEquals(50, delivered.size());
        for (int size = 1; size <= 50; size++) {
            assertArrayEquals(joined(message(size)), joined(delivered.get(size - 1)));
        }
    }

    @Test
    void anyFrameEndsASilence() {
        sender.tick();
        assertEquals(2, sender.tick());
        sender.receive(new Frame.Beat("b:1", 1, 0, false, 1, 0));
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
        Random random = new Random(pieces);
        return IntStream.range(0, pieces)
                .mapToObj(k -> {
                    byte[] bytes = new byte[PIECE];
                    random.nextBytes(bytes);
                    return bytes;
                })
                .toList();
    }

    private static byte[] joined(List<byte[]> pieces) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        pieces.forEach(all::writeBytes);
        return all.toByteArray();
    }
}
