package dev.saddleback.internal.wire;

import dev.saddleback.internal.protocol.Frame;
import java.io.NotSerializableException;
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
            case "Beat" -> new Frame.Beat(in.text(), in.int64(), in.int64(), in.flag());
            case "Piece" -> new Frame.Piece(in.text(), in.int64(), in.int64(), in.int64(), in.flag(), in.bytes());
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
            out.int64(beat.received()).flag(beat.opening());
        } else if (frame instanceof Frame.Piece piece) {
            out.int64(piece.received())
                    .int64(piece.sequence())
                    .flag(piece.last())
                    .bytes(piece.bytes());
        }
    }
}
