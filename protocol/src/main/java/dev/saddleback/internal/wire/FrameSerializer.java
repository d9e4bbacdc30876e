package dev.saddleback.internal.wire;

import dev.saddleback.events.NodeStatus;
import dev.saddleback.internal.protocol.Frame;
import java.io.NotSerializableException;
import java.util.function.Supplier;
import org.apache.pekko.serialization.SerializerWithStringManifest;

/** Pekko's way to and from the bytes of a {@link Frame}. */
public final class FrameSerializer extends SerializerWithStringManifest {
    @Override
    public int identifier() {
        return 0x5ADD1E;
    }

    @Override
    public String manifest(Object frame) {
        return frame.getClass().getSimpleName();
    }

    @Override
    public byte[] toBinary(Object frame) {
        return Output.toBytes(out -> write(out, (Frame) frame));
    }

    @Override
    public Frame fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
        Input in = Input.of(bytes);
        return switch (manifest) {
            case "Hello" -> new Frame.Hello(in.text());
            case "Roster" ->
                new Frame.Roster(
                        in.text(), in.text(), in.int32(), in.int64(), in.int64(), in.list(in::text), in.list(in::text));
            case "Enquiry" -> new Frame.Enquiry(in.text());
            case "Workload" -> readWorkload(in);
            case "Beat" -> new Frame.Beat(in.text(), in.int64(), in.int64(), in.flag(), in.int64(), in.int64());
            case "Piece" ->
                new Frame.Piece(in.text(), in.int64(), in.int64(), in.int64(), in.flag(), in.flag(), in.bytes());
            case "Progress" -> new Frame.Progress(in.text(), in.int64(), in.int64(), in.int32(), in.real(), in.real());
            case "Bye" -> new Frame.Bye(in.text(), in.int64());
            default -> throw new NotSerializableException("an unknown frame: " + manifest);
        };
    }

    private static void write(Output out, Frame frame) {
        out.text(frame.from());
        if (frame instanceof Frame.Linked linked) {
            out.int64(linked.link());
        }
        if (frame instanceof Frame.Roster roster) {
            out.text(roster.version()).int32(roster.workers()).int64(roster.memory());
            out.int64(roster.since()).list(roster.members(), out::text).list(roster.others(), out::text);
        } else if (frame instanceof Frame.Beat beat) {
            out.int64(beat.received()).flag(beat.opening()).int64(beat.number()).int64(beat.echo());
        } else if (frame instanceof Frame.Workload workload) {
            writeStatus(out, workload.status());
        } else if (frame instanceof Frame.Progress progress) {
            out.int64(progress.job()).int32(progress.iteration());
            out.real(progress.residual()).real(progress.objective());
        } else if (frame instanceof Frame.Piece piece) {
            out.int64(piece.received())
                    .int64(piece.sequence())
                    .flag(piece.last())
                    .flag(piece.receipt())
                    .bytes(piece.bytes());
        }
    }

    private static void writeStatus(Output out, NodeStatus node) {
        out.text(node.version()).int32(node.workers()).int64(node.heap()).int64(node.heapUsed());
        out.int64(node.heapBudget()).int64(node.heapReserved()).list(node.jobs(), job -> {
            out.int64(job.id()).text(job.coordinator()).text(job.state()).int64(job.heapReserved());
            out.int32(job.iteration()).real(job.residual()).real(job.objective());
        });
    }

    private static Frame.Workload readWorkload(Input in) {
        String from = in.text();
        Supplier<NodeStatus.JobStatus> job = () -> new NodeStatus.JobStatus(
                in.int64(), in.text(), in.text(), in.int64(), in.int32(), in.real(), in.real());
        return new Frame.Workload(
                from,
                new NodeStatus(
                        from, in.text(), in.int32(), in.int64(), in.int64(), in.int64(), in.int64(), in.list(job)));
    }
}
