package dev.saddleback.internal.cluster;

import dev.saddleback.InvalidInputException;
import dev.saddleback.events.NodeStatus;
import dev.saddleback.internal.engine.ActorSystems;
import dev.saddleback.internal.protocol.Frame;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A gateway's open questions about how the nodes are. Each node is greeted first, since only one of this version knows the enquiry. */
final class StatusPoll {
    /** Is answered once all nodes have, or after so many ticks. */
    record Request(long ticks, CompletableFuture<List<NodeStatus>> reply) {}

    private record Open(Request request, long deadline, Map<String, NodeStatus> heard) {}

    /** A gateway that is up answers long before this, and one that is restarting never does. */
    private static final Duration SLACK = Duration.ofSeconds(5);

    private final Transport transport;
    private final AddressBook book;
    private final String version;
    private final Supplier<List<NodeStatus>> own;
    private final List<Open> open = new ArrayList<>();
    private long ticks;

    /** @param own the node that asks, if it is one, which comes first */
    StatusPoll(Transport transport, AddressBook book, String version, Supplier<List<NodeStatus>> own) {
        this.transport = transport;
        this.book = book;
        this.version = version;
        this.own = own;
    }

    /** Puts a request to a gateway and waits for the answer. There is none if the gateway has stopped. */
    static Optional<List<NodeStatus>> ask(Duration patience, Consumer<Request> gateway) {
        if (patience.isNegative() || patience.toHours() >= 24) {
            throw new InvalidInputException(
                    "The wait for the nodes' answers is " + patience.toSeconds() + " s. Give a time from 0 to a day.");
        }
        CompletableFuture<List<NodeStatus>> reply = new CompletableFuture<>();
        // The first tick may be about to come.
        gateway.accept(new Request(patience.isZero() ? 0 : patience.dividedBy(Transport.TICK) + 1, reply));
        ActorSystems.await(reply, patience.plus(patience.dividedBy(2)).plus(SLACK));
        return reply.isDone() ? Optional.of(reply.join()) : Optional.empty();
    }

    static NodeStatus silent(String address) {
        return new NodeStatus(address, "", 0, 0, 0, 0, 0, List.of());
    }

    void begin(Request request) {
        open.add(new Open(request, ticks + request.ticks(), new HashMap<>()));
        callTheMissing();
    }

    void tick() {
        ticks++;
        callTheMissing();
    }

    void met(Frame.Roster node) {
        if (!node.version().equals(version)) {
            heard(new NodeStatus(node.from(), node.version(), node.workers(), node.memory(), 0, 0, 0, List.of()));
        } else if (open.stream().anyMatch(call -> !call.heard().containsKey(node.from()))) {
            transport.gatewayAt(node.from()).tell(new Frame.Enquiry(transport.address()));
        }
    }

    void heard(NodeStatus node) {
        open.forEach(call -> call.heard().put(node.address(), node));
        open.removeIf(this::answered);
    }

    private void callTheMissing() {
        open.removeIf(this::answered);
        if (!open.isEmpty()) {
            others().stream()
                    .filter(node -> open.stream().anyMatch(call -> !call.heard().containsKey(node)))
                    .forEach(transport::greet);
        }
    }

    private boolean answered(Open call) {
        List<String> others = others();
        if (ticks < call.deadline() && !call.heard().keySet().containsAll(others)) {
            return false;
        }
        List<NodeStatus> all = new ArrayList<>(own.get());
        others.forEach(node -> all.add(call.heard().getOrDefault(node, silent(node))));
        call.request().reply().complete(List.copyOf(all));
        return true;
    }

    private List<String> others() {
        return book.all().stream()
                .filter(node -> !node.equals(transport.address()))
                .sorted()
                .toList();
    }
}
